import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { parseAllDocuments } from "yaml";
import { FRAMEWORK_CLI, initProject, ROOT, runIn, type Run } from "./support/project.ts";

const scratch = mkdtempSync(join(tmpdir(), "tutorial-"));
const project = join(scratch, "team-operator");
let run: Run;

beforeAll(async () => {
  run = await initProject(project);
}, 600_000);
afterAll(() => rm(scratch, { recursive: true, force: true }));

const init = (...args: string[]) =>
  runIn(scratch)(process.execPath, FRAMEWORK_CLI, "init", ...args);

test("a new project builds and passes untouched", async () => {
  expect(await run("npm", "test")).toMatch(/pass 2\n.*fail 0/);
  await run("npm", "run", "build");
  const manifests = await run(process.execPath, "bundle/main.mjs", "manifests", "example/team:1");
  expect(manifests).toBe(await run("npm", "run", "--silent", "manifests", "--", "example/team:1"));
  expect(parseAllDocuments(manifests).map((it) => it.get("kind"))).toEqual(
    expect.arrayContaining(["CustomResourceDefinition", "ClusterRole", "Deployment"]),
  );
});

test("it passes with the tutorial's files, and its test", async () => {
  const readme = readFileSync(join(ROOT, "packages/controller-runtime/README.md"), "utf8");
  for (const [, code = ""] of readme.matchAll(/^```ts\n(.*?)^```/gms)) {
    const name = /^\/\/ (src\/\S+)\n/.exec(code)?.[1];
    expect(name, "each block starts with the name of its file").toBeDefined();
    writeFileSync(join(project, name!), code);
  }
  expect(await run("npm", "test")).toMatch(/pass 3\n.*fail 0/);
});

test("a project takes the names that it is given", async () => {
  await init("vlans", "--group=net.example.org", "--kind=Vlan");
  expect(readFileSync(join(scratch, "vlans/example.yaml"), "utf8")).toContain(
    "net.example.org/v1\nkind: Vlan",
  );
  expect(readFileSync(join(scratch, "vlans/src/vlan-controller.ts"), "utf8")).not.toMatch(/team/i);
});

test.each([
  [["team-operator"], "is not empty"],
  [["My Operator"], "lower-case letters"],
  [["a", "--kind=team"], "one CamelCase word"],
  [["a", "--kind=ConfigMap"], "choose another --kind"],
  [["a", "--group=demo"], "must be a domain"],
])("init %j is refused", async (args, reason) => {
  await expect(init(...args)).rejects.toThrow(reason);
});
