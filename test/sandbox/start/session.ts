import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "@gnmic-ts/controller-runtime/testing";
import { Cluster, Target } from "@gnmic-ts/gnmic-api";
import type { OperatorProcess } from "../operator-process.ts";
import type { Sandbox } from "../sandbox.ts";
import { UiProcess } from "../ui.ts";
import { imported, isGnmicConfig } from "./imported.ts";
import { type Picture, takePicture } from "./picture.ts";
import { directions, summary, table } from "./report.ts";
import { TargetDevices } from "./target-devices.ts";

/** How long a picture must stay the same to be the last word. */
const SETTLED_MS: Record<Picture["verdict"], number> = {
  streaming: 500,
  faulty: 3000,
  waiting: 60_000,
};
const FIRST_REPORT_DEADLINE_MS = 180_000;

export interface SessionOptions {
  paths: readonly string[];
  /** Go on, reporting each change, until the signal aborts. */
  stay: boolean;
  signal: AbortSignal;
}

/** Applies manifests to a sandbox and reports what becomes of them. Returns the exit code. */
export async function runSession(sandbox: Sandbox, options: SessionOptions): Promise<number> {
  const { paths, stay, signal } = options;
  const applied = await apply(sandbox, paths);
  console.log(`Applied ${applied.trim().split("\n").length} objects. Starting the operator…`);
  if (!stay && (await sandbox.client.list(Cluster)).items.length === 0) {
    throw new Error("The manifests have no Cluster, so nothing would collect.");
  }

  const devices = new TargetDevices(sandbox, { anyAddress: paths.some(isGnmicConfig) });
  await startDevices(sandbox, devices);
  const metrics = `127.0.0.1:${await freePort()}`;
  const operator = await sandbox.startOperator({ args: [`--metrics-bind-address=${metrics}`] });
  const pictures = settledPictures(sandbox, { devices, operator, signal });

  const { value: first } = await pictures.next();
  console.log(`\n${table(first)}\n`);
  (first.verdict === "streaming" ? console.log : console.error)(summary(first));
  console.log(`\n${await directions(sandbox)}\n`);
  if (!stay) {
    console.log("Stopping, as this is not a terminal. With --stay, the sandbox stays up.");
    return first.verdict === "streaming" ? 0 : 1;
  }
  const ui = await UiProcess.start([
    "--no-open",
    "--all-namespaces",
    `--kubeconfig=${sandbox.plane.kubeconfigPath}`,
    `--metrics-url=http://${metrics}/metrics`,
  ]);
  try {
    console.log(`See it live: ${ui.address}\n\nCtrl-C stops it.`);
    for await (const picture of pictures) console.log(`\n${table(picture)}\n\n${summary(picture)}`);
    return 0;
  } finally {
    await ui.kill();
  }
}

/** Returns the names of the objects. */
async function apply(sandbox: Sandbox, paths: readonly string[]): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), "gnmic-import-"));
  try {
    const files = paths.map((path, index) => {
      if (!isGnmicConfig(path)) return `--filename=${path}`;
      const file = join(folder, `${index}.yaml`);
      writeFileSync(file, imported(path));
      return `--filename=${file}`;
    });
    return await sandbox.plane.kubectl(["apply", "--recursive", "-o=name", ...files]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function startDevices(sandbox: Sandbox, devices: TargetDevices): Promise<void> {
  for (const { metadata, spec } of (await sandbox.client.list(Target)).items) {
    await devices.ensure(metadata.name, spec.address);
  }
}

async function* settledPictures(
  sandbox: Sandbox,
  watched: { devices: TargetDevices; operator: OperatorProcess; signal: AbortSignal },
): AsyncGenerator<Picture, never> {
  const { devices, operator, signal } = watched;
  const deadline = Date.now() + FIRST_REPORT_DEADLINE_MS;
  let seen = { text: "", since: 0 };
  let reported: string | undefined;
  for (;;) {
    if (!operator.running) throw new Error(`The operator exited:\n${operator.tail()}`);
    await startDevices(sandbox, devices);
    const picture = await takePicture(sandbox.client, devices);
    const text = JSON.stringify(picture);
    if (text !== seen.text) seen = { text, since: Date.now() };
    const settled = Date.now() - seen.since >= SETTLED_MS[picture.verdict];
    const overdue = reported === undefined && Date.now() > deadline;
    if ((settled && text !== reported) || overdue) {
      reported = text;
      yield picture;
    }
    await sleep(reported === undefined ? 250 : 1000, undefined, { signal });
  }
}
