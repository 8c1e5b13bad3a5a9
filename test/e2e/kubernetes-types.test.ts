import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  crdFor,
  CustomResource,
  Field,
  HttpClient,
  IntOrString,
  kindInfo,
  MapOf,
  Nested,
  Optional,
  Resource,
  toYaml,
  validate,
  type Kind,
} from "@gnmic-ts/controller-runtime";
import { PodTemplateSpec, ResourceRequirements } from "@gnmic-ts/controller-runtime/kubernetes";
import { startControlPlane, type ControlPlane } from "@gnmic-ts/controller-runtime/testing";
import { rolldown } from "rolldown";
import { beforeAll, expect, test } from "vitest";
import * as kinds from "../../packages/controller-runtime/src/kubernetes/kinds.ts";
import * as schemas from "../../packages/controller-runtime/src/kubernetes/schemas.ts";
import { generate } from "../../scripts/generate/generators.ts";
import { kubernetes } from "../../scripts/generate/kubernetes.ts";
import { FRAMEWORK_CLI, ROOT, runIn } from "./support/project.ts";

class AppSpec {
  @Optional() @Nested(PodTemplateSpec) template?: PodTemplateSpec;
  @Optional() @Nested(ResourceRequirements) resources?: ResourceRequirements;
  @Optional() @Nested(IntOrString) port?: IntOrString;
  @Optional() @MapOf([String]) headers?: Record<string, string[]>;
}

@Resource({ group: "demo.dev", version: "v1" })
class App extends CustomResource {
  @Field() spec!: AppSpec;
}

const scratch = join(ROOT, ".examples/kubernetes-types");
const run = runIn(scratch);
let plane: ControlPlane;
let client: HttpClient;

beforeAll(async () => {
  mkdirSync(scratch, { recursive: true });
  plane = await startControlPlane({ crds: [crdFor(App)], controllerManager: false });
  client = new HttpClient({ kubeconfigPath: plane.kubeconfigPath, qps: Infinity });
  return () => client.close().then(() => plane.stop());
});

test("the generated files are what the API server describes", async () => {
  for (const [path, text] of await generate(kubernetes)) {
    expect(
      readFileSync(join(ROOT, path), "utf8") === text,
      `run generate:kubernetes for ${path}`,
    ).toBe(true);
  }
});

test("every stable kind of the API server has a token", async () => {
  const served = (await plane.kubectl(["api-resources", "--no-headers"]))
    .trim()
    .split("\n")
    .map((line) => line.split(/ +/).slice(-3).join(" "))
    .filter((line) => /\bv\d+ /.test(line) && !line.startsWith("demo.dev"));
  const ours = Object.values<Kind>(kinds)
    .map(kindInfo)
    .map((it) => `${it.apiVersion} ${it.namespaced} ${it.kind}`);
  expect(ours.sort()).toEqual(served.sort());
});

test("the API server takes every schema in a CRD", async () => {
  const all = Object.entries(schemas);
  expect(all.length).toBeGreaterThan(150);
  // Together they are more than one request may hold.
  while (all.length > 0) {
    class Everything extends CustomResource {}
    for (const [name, type] of all.splice(0, 25)) {
      for (const decorate of [Optional(), Nested<unknown>(type)])
        decorate(Everything.prototype, `a${name}`);
    }
    Resource({ group: "demo.dev", version: "v1" })(Everything);
    await plane.kubectl(
      ["create", "--dry-run=server", "-f", "-"],
      JSON.stringify(crdFor(Everything)),
    );
  }
});

const pod = (container: object) => ({
  template: { metadata: { labels: { a: "b" } }, spec: { containers: [container] } },
});

test.each([
  [{ port: 80, headers: { accept: ["a", "b"] } }, true],
  [{ port: "http", resources: { limits: { cpu: 2, memory: "1Gi" } } }, true],
  [pod({ name: "a", ports: [{ containerPort: 80, protocol: "UDP" }] }), true],
  [{ port: true }, false],
  [{ headers: { accept: "a" } }, false],
  [{ resources: { limits: { memory: "much" } } }, false],
  [pod({ image: "nameless" }), false],
  [pod({ name: "a", imagePullPolicy: "Sometimes" }), false],
])("%j is valid: %s, for the API server and for validate", async (spec, isValid) => {
  const app = {
    apiVersion: "demo.dev/v1",
    kind: "App",
    metadata: { namespace: "default", name: "a" },
    spec,
  } as App;
  const stored = await client.create(App, app, { dryRun: true }).catch((error) => error.code);
  if (isValid) expect(stored.spec).toMatchObject(spec);
  else expect(stored).toBe(422);
  expect(validate(App, app).length === 0).toBe(isValid);
});

test("a bundle has only the kinds and types that it uses", async () => {
  const input = join(scratch, "entry.js");
  const from = "@gnmic-ts/controller-runtime/kubernetes";
  writeFileSync(input, `export { Job, ResourceRequirements } from "${from}";`);
  const { output } = await (await rolldown({ input, platform: "node" })).generate();
  const has = (word: string) => output[0].code.includes(`"${word}"`);
  expect(["jobs", "ResourceRequirements", "ingresses", "PodSpec"].map(has)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test("`kinds` writes types for someone else's CRD, which compile and work", async () => {
  writeFileSync(join(scratch, "crds.yaml"), await plane.kubectl(["get", "crd", "-o=yaml"]));
  writeFileSync(
    join(scratch, "kinds.ts"),
    await run(process.execPath, FRAMEWORK_CLI, "kinds", "crds.yaml"),
  );
  writeFileSync(
    join(scratch, "use.ts"),
    `import { HttpClient } from "@gnmic-ts/controller-runtime";
    import { App } from "./kinds.js";
    const app = { apiVersion: "demo.dev/v1", kind: "App", metadata: { namespace: "default", name: "b" } };
    // @ts-expect-error -- a list is wanted
    ({ ...app, spec: { headers: { accept: "a" } } }) satisfies App;
    const client = new HttpClient({ kubeconfigPath: process.argv[2] });
    const made = await client.create(App, { ...app, spec: { headers: { accept: ["a"] } } });
    console.log(made.spec.headers?.accept?.join());
    await client.close();`,
  );
  writeFileSync(
    join(scratch, "tsconfig.json"),
    readFileSync(join(ROOT, "examples/cronjob/tsconfig.build.json")),
  );
  await run(join(ROOT, "node_modules/.bin/tsc"));
  expect(await run(process.execPath, "use.js", plane.kubeconfigPath)).toBe("a\n");

  writeFileSync(
    join(scratch, "none.yaml"),
    toYaml([{ apiVersion: "v1", kind: "Pod", metadata: { name: "a" } }]),
  );
  await expect(run(process.execPath, FRAMEWORK_CLI, "kinds", "none.yaml")).rejects.toThrow(
    "has no CustomResourceDefinition",
  );
});
