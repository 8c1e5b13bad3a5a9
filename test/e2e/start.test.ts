import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { stack, target } from "./support/index.ts";

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "start-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the script of `npm start`, with a temporary folder that marks all that it starts. */
function start(...args: string[]) {
  const folder = scratch();
  const env = { ...process.env, TMPDIR: folder };
  const child = spawn(process.execPath, ["test/sandbox/start.ts", ...args], { env });
  onTestFinished(() => void child.kill("SIGKILL"));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  return {
    child,
    output: () => output,
    exited: once(child, "close").then(([code]) => code),
    files: () => readdirSync(folder).filter((name) => name !== "node-compile-cache"),
    processes: () => readdirSync("/proc").filter((pid) => environmentOf(pid).includes(folder)),
  };
}

function environmentOf(pid: string) {
  try {
    return /^\d+$/.test(pid) ? readFileSync(`/proc/${pid}/environ`, "utf8") : "";
  } catch {
    return "";
  }
}

function manifests(...objects: object[]) {
  const file = join(scratch(), "manifests.yaml");
  writeFileSync(file, objects.map((object) => JSON.stringify(object)).join("\n---\n"));
  return file;
}

const withoutSecret = () =>
  manifests(
    ...stack().filter(({ kind }) => kind !== "Secret"),
    target({ name: "leaf", address: "127.0.0.1:57401" }),
  );

test("a gnmic.yaml runs as it is, with a device on loopback for each of its addresses", async () => {
  const run = start("-f", "examples/import/gnmic.yaml");

  expect(await run.exited, run.output()).toBe(0);
  expect(run.output()).toMatch(/^leaf1 +leaf1:57400 +gnmic-main-0 +1 +Streaming$/m);
  expect(run.output()).toMatch(/^spine-1 +192.0.2.1:57400 +gnmic-main-0 +2 +Streaming$/m);
  expect(run.files()).toEqual([]);
});

test("the quickstart streams 12 devices from 3 pods, exits, and leaves nothing", async () => {
  const run = start();

  expect(await run.exited, run.output()).toBe(0);

  const rows = [...run.output().matchAll(/^\w+ +\S+ +gnmic-quickstart-(\d) +1 +Streaming$/gm)];
  const loads = ["0", "1", "2"].map((pod) => rows.filter((row) => row[1] === pod).length);
  expect(loads, run.output()).toEqual([4, 4, 4]);
  expect(run.output()).toContain("export KUBECONFIG=");
  await expect.poll(run.processes).toEqual([]);
  expect(run.files()).toEqual([]);
});

test("a missing Secret is the cause of a failure", async () => {
  const run = start("-f", withoutSecret());

  expect(await run.exited, run.output()).toBe(1);

  expect(run.output()).toMatch(/Target leaf: .*Secret.*credentials/);
});

test("with --stay, its directions work, a late Secret heals it, and Ctrl-C ends it", async () => {
  const run = start("--stay", "-f", withoutSecret());
  await expect.poll(run.output).toContain("Ctrl-C");
  const exports = run
    .output()
    .match(/export .*/g)
    ?.join("\n");
  const create = "kubectl create secret generic credentials --from-literal=password=x";

  await promisify(execFile)("sh", ["-c", `${exports}\n${create} --from-literal=username=y`]);

  await expect.poll(run.output).toContain("1 of 1 devices are streaming");
  const metrics = /curl (\S+)/.exec(run.output())![1]!;
  await expect.poll(async () => (await fetch(metrics)).text()).toContain('source="default/leaf"');
  const page = /See it live: (\S+)/.exec(run.output())![1]!;
  expect(await (await fetch(`${page}why?device=leaf`)).json()).toMatchObject({
    targets: [{ name: "leaf" }],
  });
  run.child.kill("SIGINT");
  expect(await run.exited).toBe(0);
  await expect.poll(run.processes).toEqual([]);
  expect(run.files()).toEqual([]);
});

test("no process outlives a SIGKILL", async () => {
  const run = start("--stay");
  await expect.poll(run.output).toContain("Ctrl-C");
  expect(run.processes().length).toBeGreaterThan(4);

  run.child.kill("SIGKILL");

  await expect.poll(run.processes).toEqual([]);
});

test("a path that does not exist is named", async () => {
  const run = start("-f", "no-such-folder");
  expect(await run.exited).toBe(1);
  expect(run.output()).toMatch(/^There is no file or folder .*no-such-folder\n$/);
});
