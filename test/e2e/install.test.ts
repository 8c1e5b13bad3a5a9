import { existsSync, globSync, mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect } from "vitest";
import { CHROMIUM } from "../sandbox/ui.ts";
import { type Lab, sandboxTest, type Steps } from "./support/index.ts";
import { MACHINE_ENV, packTarballs, ROOT, runIn } from "./support/project.ts";
import { streamFromInventory } from "./support/smoke.ts";
import { headline, startUi, useChromium } from "./ui.fixture.ts";

const test = sandboxTest({ operator: false });
const open = useChromium();

/** Unlike npx, this does not put the `node` package's binary first on the PATH. */
const LAUNCHER = "node_modules/.bin/gnmic-operator";
const QUICKSTART = join(ROOT, "examples/quickstart");

const scratch = mkdtempSync(join(tmpdir(), "install-"));
const machineNode = (
  await runIn(scratch, MACHINE_ENV)("node", "-p", "process.versions.node")
).trim();
const isTooOld = machineNode.localeCompare("22.19", "en", { numeric: true }) < 0;

let tarballs: string[];
beforeAll(async () => {
  console.info(`Installing under Node ${machineNode}`);
  tarballs = await packTarballs(scratch);
});
afterAll(() => rm(scratch, { recursive: true, force: true }));

/** Runs `npm install` in an empty folder, under the machine's own Node. */
async function install(...args: string[]) {
  const folder = mkdtempSync(join(scratch, "project-"));
  const quiet = { npm_config_audit: "false", npm_config_prefer_offline: "true" };
  const run = runIn(folder, { ...MACHINE_ENV, ...quiet });
  // Or npm would look for a project in the folders above.
  await run("npm", "init", "--yes");
  await run("npm", "install", ...args);
  return { folder, run };
}

async function expectWorking(
  { folder, run }: Awaited<ReturnType<typeof install>>,
  lab: Lab,
  until: Steps,
) {
  const plan = await run("npx", "--no", "gnmic-operator", "plan", "-f", QUICKSTART, "-o", "json");
  expect(Object.keys(JSON.parse(plan).clusters)).toHaveLength(1);
  expect(await run(LAUNCHER, "plan", "-f", QUICKSTART, "-o", "json")).toBe(plan);
  expect(globSync("node_modules/**/THIRD-PARTY-LICENSES.txt", { cwd: folder })).toHaveLength(1);
  expect(await run("node_modules/.bin/kubectl-gnmic", "--help")).toContain("Usage: kubectl gnmic");
  const ui = await startUi(
    ["-f", QUICKSTART],
    ["env", `PATH=${MACHINE_ENV.PATH}`, join(folder, LAUNCHER)],
  );
  if (CHROMIUM) await expect.poll(headline(await open(ui.address))).toContain("All 12 devices");

  await lab.sandbox.startOperator({
    command: ["env", "-C", folder, "npx", "--no", "gnmic-operator", "run"],
    env: { PATH: MACHINE_ENV.PATH },
  });
  await streamFromInventory(lab, until);
}

test("the tarballs give a working command", async ({ lab, until }) => {
  await expectWorking(await install(...tarballs), lab, until);
});

describe.skipIf(!existsSync(join(ROOT, ".git")))("the last commit, installed from git,", () => {
  const url = async () =>
    `git+${pathToFileURL(ROOT).href}#${(await runIn(ROOT)("git", "rev-parse", "HEAD")).trim()}`;

  test("gives a working command", { timeout: 600_000 }, async ({ lab, until }) => {
    await expectWorking(await install(await url()), lab, until);
  });

  test("names the flag that a global install needs", async () => {
    const installed = install("--global", `--prefix=${join(scratch, "global")}`, await url());
    await expect(installed).rejects.toThrow("add --install-links");
  });
});

test.skipIf(!isTooOld).for(["--omit=optional", "--ignore-scripts"])(
  "after %s on an old Node, one line says what to run, and that works",
  async (flag) => {
    const { run } = await install(flag, ...tarballs);
    const failure = await run("npx", "--no", "gnmic-operator", "crds").catch((error) => error);
    expect(failure).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/^gnmic-operator cannot run: it needs Node 22\.19 .*\n$/),
    });

    await run("npm", .../`npm (.*)`/.exec(failure.stderr)![1]!.split(" "));
    expect(await run(LAUNCHER, "crds")).toContain("targets.operator.gnmic.dev");
  },
);
