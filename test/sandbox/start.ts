import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { controlPlaneBinaries } from "@gnmic-ts/controller-runtime/testing";
import { Command } from "commander";
import { describeCollector, findCollector } from "./kubelet/collector-choice.ts";
import { Sandbox } from "./sandbox.ts";
import { runSession } from "./start/session.ts";

const QUICKSTART = fileURLToPath(new URL("../../examples/quickstart", import.meta.url));

const { filename = [QUICKSTART], stay = process.stdout.isTTY } = new Command("npm start --")
  .description("Runs the operator on a real Kubernetes API server, with simulated devices.")
  .option(
    "-f, --filename <path...>",
    "manifest files or folders, or a gnmic.yaml (default: examples/quickstart)",
  )
  .option("--stay", "stay up until Ctrl-C (default: only on a terminal)")
  .parse()
  .opts<{ filename?: string[]; stay?: boolean }>();

const interrupt = new AbortController();

/** npm cannot pass on a SIGKILL, but its death shows as a change of parent. */
function endWithNpm(): void {
  if (process.env.npm_lifecycle_event !== "start") return;
  const npm = process.ppid;
  setInterval(() => process.ppid === npm || process.kill(process.pid, "SIGTERM"), 500).unref();
}

async function main(): Promise<number> {
  endWithNpm();
  // npm runs scripts at the root, and keeps the user's own folder in INIT_CWD.
  const paths = filename.map((path) => resolve(process.env.INIT_CWD ?? ".", path));
  const missing = paths.find((path) => !existsSync(path));
  if (missing) throw new Error(`There is no file or folder ${missing}`);
  const collector = findCollector();
  console.log(`Collector: ${describeCollector(collector)}`);
  await controlPlaneBinaries();

  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => interrupt.abort());
  // A reader that has left, such as `head`, must not cut the clean-up short.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  console.log("Starting etcd, the API server and the controller manager…");
  const sandbox = await Sandbox.start({ collector });
  try {
    interrupt.signal.throwIfAborted();
    return await runSession(sandbox, { paths, stay, signal: interrupt.signal });
  } finally {
    await sandbox.stop();
  }
}

process.exitCode = await main().catch((error: unknown) => {
  if (interrupt.signal.aborted) return stay ? 0 : 130;
  console.error(error instanceof Error ? error.message : error);
  return 1;
});
