// The table of compilers and runtimes in docs/framework.md.
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startControlPlane, TetheredProcess } from "@gnmic-ts/controller-runtime/testing";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { initProject, OUTSIDE_ENV, type Run } from "./support/project.ts";

const scratch = mkdtempSync(join(tmpdir(), "runtimes-"));
const project = join(scratch, "team-operator");
const tool = (name: string) => join(project, "node_modules/.bin", name);
const CRD = "name: teams.demo.example.com";
let run: Run;

beforeAll(async () => {
  run = await initProject(project, "tsx@4", "bun@1", "esbuild@0");
  await run(tool("tsc"));
}, 600_000);
afterAll(() => rm(scratch, { recursive: true, force: true }));

test("Bun runs an operator from its source", async () => {
  const plane = await startControlPlane({ controllerManager: false });
  onTestFinished(() => plane.stop());
  await plane.kubectl(["apply", "-f", "-"], await run(tool("bun"), "src/main.ts", "manifests"));
  await plane.kubectl(["wait", "--for=condition=Established", "--timeout=2m", "crd", "--all"]);
  const env = { ...OUTSIDE_ENV, KUBECONFIG: plane.kubeconfigPath, DO_NOT_TRACK: "1" };
  const operator = new TetheredProcess(tool("bun"), ["src/main.ts"], { cwd: project, env });
  onTestFinished(async ({ task }) => {
    await operator.kill();
    if (task.result?.state === "fail") console.error(operator.output);
  });
  const size = () =>
    plane.kubectl(["get", "configmap/example-settings", "-o=jsonpath={.data.size}"]);
  await plane.kubectl(["apply", "-f", join(project, "example.yaml")]);
  await expect.poll(size).toBe("3");
  await plane.kubectl(["patch", "team/example", "--type=merge", '-p={"spec":{"size":4}}']);
  await expect.poll(size).toBe("4");
  expect(await operator.stop()).toBe(0);
});

test("tsx is told that it emits no metadata", async () => {
  await expect(run(tool("tsx"), "src/main.ts", "manifests")).rejects.toThrow(
    "tsx and esbuild never emit it",
  );
});

test("standard decorators are told what to set", async () => {
  const compilerOptions = {
    experimentalDecorators: false,
    emitDecoratorMetadata: false,
    target: "es2024",
    noCheck: true,
    outDir: "standard",
  };
  writeFileSync(
    join(project, "standard.json"),
    JSON.stringify({ extends: "./tsconfig.json", compilerOptions }),
  );
  await run(tool("tsc"), "-p", "standard.json");
  await expect(run(process.execPath, "standard/main.js")).rejects.toThrow(
    'set "experimentalDecorators": true',
  );
});

test.each([
  ["with the framework", []],
  ["without the framework", ["--packages=external"]],
])("minified %s, a kind keeps its name or is refused", async (_name, more) => {
  const minified = async (...flags: string[]) => {
    const banner =
      'import{createRequire as $r}from"node:module";const require=$r(import.meta.url);';
    const common = [
      "--bundle",
      "--minify",
      "--platform=node",
      "--format=esm",
      `--banner:js=${banner}`,
    ];
    await run(tool("esbuild"), "dist/main.js", ...common, "--outfile=min.mjs", ...more, ...flags);
    return run(process.execPath, "min.mjs", "manifests");
  };
  expect(await minified()).toContain(CRD);

  const file = join(project, "dist/team.js");
  const named = readFileSync(file, "utf8");
  onTestFinished(() => writeFileSync(file, named));
  writeFileSync(file, named.replace('kind: "Team",', ""));
  await expect(minified()).rejects.toThrow("a minifier may have renamed this class");
  expect(await minified("--keep-names")).toContain(CRD);
});
