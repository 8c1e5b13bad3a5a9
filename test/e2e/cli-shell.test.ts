// The command at a prompt: as kubectl's plugin, completed, and watching.
import { mkdirSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { TetheredProcess } from "@gnmic-ts/controller-runtime/testing";
import { expect, onTestFinished } from "vitest";
import manifest from "../../packages/gnmic-operator/package.json" with { type: "json" };
import { BIN } from "../sandbox/operator-process.ts";
import { sandboxTest, type Lab } from "./support/index.ts";
import { runIn } from "./support/project.ts";

const test = sandboxTest();

/** A PATH with kubectl, and the command under each name that npm gives it. */
async function prompt({ namespace, sandbox: { plane } }: Lab) {
  const folder = join(plane.folder, namespace);
  mkdirSync(folder);
  for (const name of Object.keys(manifest.bin)) symlinkSync(BIN, join(folder, name));
  const PATH = [
    folder,
    dirname(plane.kubectlPath),
    dirname(process.execPath),
    process.env.PATH,
  ].join(delimiter);
  return runIn(folder, {
    PATH,
    HOME: folder,
    KUBECONFIG: await plane.kubeconfigFor(plane.token, namespace),
  });
}

test("kubectl runs it and completes it, and never starts an operator by mistake", async ({
  lab,
  until,
}) => {
  await until.running(2);
  const run = await prompt(lab);
  await expect
    .poll(() => run("kubectl", "gnmic", "why", "device-1"))
    .toContain("device-1 is streaming");
  await expect(run("kubectl", "gnmic")).rejects.toThrow("Usage: kubectl gnmic");
  expect(await run("kubectl", "__complete", "gnmic", "why", "dev")).toBe(
    "device-0\ndevice-1\n:4\n",
  );
});

test("bash completes commands, flags, values and names", async ({ lab, until }) => {
  await until.running(2);
  const run = await prompt(lab);
  const script = `source <(gnmic-operator completion bash)
    COMP_WORDS=(gnmic-operator "$@"); COMP_CWORD=$#
    _gnmic_operator gnmic-operator; echo -n "\${COMPREPLY[*]}"`;
  const after = (line: string) => run("bash", "-c", script, "bash", ...line.split(" "));
  expect(await after("")).toBe("run crds import plan status why ui completion help");
  expect(await after("ui --no")).toBe("--no-open");
  expect(await after("plan -o m")).toBe("mermaid");
  expect(await after("plan -f ")).toBe("");
  expect(await after("status ")).toBe("main");
  expect(await after("why d")).toBe("device-0 device-1");
  expect(await after("why -n default d")).toBe("");
});

test("so does zsh, at a terminal", async ({ lab, until, skip }) => {
  const run = await prompt(lab);
  skip(!(await run("sh", "-c", "command -v zsh || true")), "zsh is not installed");
  await until.running(1);
  const script = `zmodload zsh/zpty; zpty shell zsh -f
    zpty -w shell 'autoload -U compinit; compinit -u; source <(gnmic-operator completion zsh); echo re$((1))dy'
    zpty -r shell seen '*re1dy*'
    zpty -w shell $'gnmic-operator wh\\t--o\\tj\\td\\t; echo do$((1))ne'
    zpty -r shell seen '*do1ne*'; print -r -- $seen`;
  expect(await run("zsh", "-c", script)).toContain('"name": "device-0"');
});

test("status --watch prints each change, and ends at Ctrl-C", async ({ lab, until }) => {
  const [device] = await until.running(2);
  const flags = ["-n", lab.namespace, `--kubeconfig=${lab.sandbox.plane.kubeconfigPath}`];
  const watch = new TetheredProcess(process.execPath, [BIN, "status", "main", "--watch", ...flags]);
  onTestFinished(() => watch.kill().then(() => {}));
  await expect.poll(() => watch.output).toContain("2 of 2 targets streaming");
  await device!.setBehaviour("down");
  await expect
    .poll(() => watch.output)
    .toMatch(/2 of 2 targets[^]*1 of 2 targets streaming[^]*device-0/);
  watch.signal("SIGINT");
  expect(await watch.exited).toBe(0);
});
