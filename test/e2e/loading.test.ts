import { readFile, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { expect } from "vitest";
import { type Lab, sandboxTest } from "./support/index.ts";
import { ROOT, runIn } from "./support/project.ts";
import { streamFromInventory } from "./support/smoke.ts";

const test = sandboxTest({ operator: false });
const OPERATOR = join(ROOT, "packages/gnmic-operator");

/** The executable, made to note each file that it loads, and the packages that those are made of. */
async function traced(lab: Lab) {
  const hook = join(lab.sandbox.plane.folder, `${lab.namespace}.cjs`);
  await writeFile(
    hook,
    `const fs = require("node:fs");
    require("node:module").registerHooks({ load(url, context, next) {
      fs.appendFileSync(__filename + ".log", url + "\\n");
      return next(url, context);
    } })`,
  );
  const packages = async () => {
    const chunks = JSON.parse(await readFile(join(OPERATOR, "dist/bundle/.chunks.json"), "utf8"));
    const files = (await readFile(`${hook}.log`, "utf8")).split("\n");
    const modules: string[] = files.flatMap((url) => chunks[basename(url)] ?? []);
    return [...new Set(modules.flatMap((path) => /^\/packages\/([^/]+)/.exec(path)?.[1] ?? []))];
  };
  return { words: ["--require", hook, join(OPERATOR, "bin/gnmic-operator.js")], packages };
}

test.for([["run"], ["--leader-elect=false"]])(
  "the operator loads nothing of gnmic-tools: %s",
  async (words, { lab, until }) => {
    const executable = await traced(lab);
    await lab.sandbox.startOperator({
      command: [process.execPath, ...executable.words, ...words],
      args: [`--watch-namespaces=${lab.namespace}`],
    });
    await streamFromInventory(lab, until);
    expect(await executable.packages()).toContain("gnmic-fleet");
    expect(await executable.packages()).not.toContain("gnmic-tools");
  },
);

test("plan loads gnmic-tools, and not the fleet", async ({ lab }) => {
  const { words, packages } = await traced(lab);
  await runIn(ROOT)(process.execPath, ...words, "plan", "-f", "examples/quickstart");
  expect(await packages()).toContain("gnmic-tools");
  expect(await packages()).not.toContain("gnmic-fleet");
});

test("the bundle has none of the framework's generated types, commands or test helpers", async () => {
  const chunks = await readFile(join(OPERATOR, "dist/bundle/.chunks.json"), "utf8");
  expect(chunks).toContain("controller-runtime/dist/cache/");
  expect(chunks).not.toMatch(/controller-runtime\/dist\/(kubernetes|cli|testing)\/|fast-check/);
});
