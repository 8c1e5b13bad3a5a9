import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, it, onTestFinished } from "vitest";

const IDLE = 'setInterval(() => {}, 1000); console.log("up");';

/** Starts a copy of the launcher, over the given bundle, on a Node that claims to be `version`. */
function launch({ version = "20.20.2", packaged = true, bundle = "" }, ...args: string[]) {
  const root = mkdtempSync(join(tmpdir(), "launcher-"));
  const write = (path: string, content: string) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  };
  cpSync(new URL("../../bin", import.meta.url), join(root, "bin"), { recursive: true });
  write("package.json", '{"type": "module"}');
  write("version.cjs", `Object.defineProperty(process.versions, "node", { value: "${version}" })`);
  if (bundle) write("dist/bundle/main.js", bundle);
  if (packaged) {
    write("node_modules/node/package.json", '{"bin": {"node": "node"}}');
    symlinkSync(process.execPath, join(root, "node_modules/node/node"));
  }
  const argv = ["--require", "./version.cjs", "bin/gnmic-operator.js", ...args];
  const child = spawn(process.execPath, argv, { cwd: root, env: {} });
  onTestFinished(() => {
    child.kill("SIGKILL");
    rmSync(root, { recursive: true });
  });
  return child;
}

it("runs in place on a Node that is new enough", async () => {
  const child = launch({ version: "22.19.0", bundle: "console.log(`${process.pid}`)" });
  expect(await text(child.stdout)).toBe(`${child.pid}\n`);
});

it.each(["22.19.0", "20.20.2"])(
  "bounds the heap's growth, silently, from Node %s",
  async (version) => {
    const child = launch({
      version,
      bundle:
        "console.log(process.execArgv.join(), process.env.MALLOC_ARENA_MAX, process.env.MALLOC_MMAP_THRESHOLD_)",
    });
    expect(await Promise.all([text(child.stdout), text(child.stderr)])).toEqual([
      expect.stringMatching(/--max-semi-space-size=8\S* 1 131072\n/),
      "",
    ]);
  },
);

it("hands arguments over, and the exit code back", async () => {
  const bundle = "console.log(process.versions.node, process.argv[2]); process.exitCode = 7";
  const child = launch({ version: "22.9.0", bundle }, "a b");
  expect(await Promise.all([text(child.stdout), once(child, "exit")])).toEqual([
    `${process.versions.node} a b\n`,
    [7, null],
  ]);
});

it("passes a signal on", async () => {
  const child = launch({ bundle: `process.on("SIGTERM", () => process.exit(5)); ${IDLE}` });
  await once(child.stdout, "data");
  child.kill("SIGTERM");
  expect(await once(child, "close")).toEqual([5, null]);
});

it.each(["SIGINT", "SIGKILL"] as const)("ends by %s, and leaves nothing behind", async (signal) => {
  const child = launch({ bundle: IDLE });
  await once(child.stdout, "data");
  child.kill(signal);
  // The pipes close only once the second Node, which shares them, has gone too.
  expect(await once(child, "close")).toEqual([null, signal]);
});

it.each([
  [{ bundle: IDLE, packaged: false }, /^.*needs Node 22\.19 or later.*npm install node@24.*\n$/],
  [{}, /^.*npm run build.*\n$/],
])("says in one line what to do, given %o", async (options, message) => {
  const child = launch(options);
  const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, "exit")]);
  expect(stderr).toMatch(message);
  expect(code).toBe(2);
});
