#!/usr/bin/env node
// Starts the bundle. This file alone runs on a Node that is too old for the rest.
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const OLDEST_NODE = "22.19";
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR2"];
const HANDED_OVER = "GNMIC_OPERATOR_HANDED_OVER";
// Left alone, V8 sizes its heap by the machine, and takes several times what is live.
const HEAP_FLAGS = ["--min-semi-space-size=8", "--max-semi-space-size=8"];
// Set at run time, where it would be no error if a later V8 lacked it.
const HEAP_GROWTH = "--heap-growing-percent=15";
// glibc otherwise gives each of V8's helper threads a heap of its own, which never shrinks, and
// stops returning large buffers to the system once it has seen one freed.
const MALLOC_SETTINGS = { MALLOC_ARENA_MAX: "1", MALLOC_MMAP_THRESHOLD_: "131072" };

// An import of Node's own modules would load much more of them.
const require = createRequire(import.meta.url);
const bundle = new URL("../dist/bundle/main.js", import.meta.url);
const handedOver = HANDED_OVER in process.env;
delete process.env[HANDED_OVER];

// It is installed under kubectl's two names for a plugin as well.
const name = basename(process.argv[1] ?? "");
if (name.startsWith("kubectl")) process.env.GNMIC_OPERATOR_IS_PLUGIN = "1";
if (name === "kubectl_complete-gnmic" && process.argv[2] !== "__complete") {
  process.argv.splice(2, 0, "__complete", "--for-kubectl", "--");
}

if (!require("node:fs").existsSync(bundle)) {
  fail(
    "it has not been built. In a checkout, run `npm run build`. If it was installed from git, " +
      "uninstall it, and install it again with `--ignore-scripts=false`.",
  );
} else if (process.versions.node.localeCompare(OLDEST_NODE, "en", { numeric: true }) >= 0) {
  if (handedOver) dieWithLauncher();
  else takeHeapFlags();
  require("node:v8").setFlagsFromString(HEAP_GROWTH);
  import(bundle.href).catch((error) => fail(`its bundle failed to load: ${error.message}`));
} else {
  handOver(handedOver ? undefined : packagedNode());
}

/** V8 reads them only as it starts, so this process becomes a Node that has them. The user's win. */
function takeHeapFlags() {
  const { execPath, execArgv, argv, platform } = process;
  if (execArgv.includes(HEAP_FLAGS[0]) || platform === "win32" || process.channel) return;
  const words = [execPath, ...HEAP_FLAGS, ...execArgv, ...argv.slice(1)];
  process.execve(execPath, words, { ...MALLOC_SETTINGS, ...process.env });
}

/** The binary that the `node` package installs, if the package is there. */
function packagedNode() {
  try {
    const manifest = require.resolve("node/package.json");
    return join(dirname(manifest), require(manifest).bin.node);
  } catch {
    return undefined;
  }
}

function handOver(node) {
  if (!node) return askForNewerNode("npm install node@24 --include=optional");
  const child = require("node:child_process").spawn(
    node,
    [...HEAP_FLAGS, fileURLToPath(import.meta.url), ...process.argv.slice(2)],
    {
      env: { ...MALLOC_SETTINGS, ...process.env, [HANDED_OVER]: "1" },
      stdio: ["inherit", "inherit", "inherit", "ipc"],
      // In our process group, it would get each Ctrl-C twice: from the terminal, and from us.
      detached: process.platform !== "win32",
    },
  );
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  // The package is there, but not the binary that its install script fetches.
  child.on("error", () => askForNewerNode("npm rebuild node"));
  child.on("exit", (code, signal) => {
    process.exitCode = code ?? 1;
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
  });
}

/** SIGKILL cannot be passed on, but it closes the channel. */
function dieWithLauncher() {
  const die = () => process.kill(process.pid, "SIGKILL");
  if (process.connected === false) die();
  process.on("disconnect", die);
  process.channel?.unref();
}

function askForNewerNode(command) {
  fail(
    `it needs Node ${OLDEST_NODE} or later, and this is ${process.versions.node}. ` +
      `Install a newer Node, or run \`${command} --ignore-scripts=false\` ` +
      "where gnmic-operator is installed.",
  );
}

function fail(reason) {
  console.error(`gnmic-operator cannot run: ${reason}`);
  process.exitCode = 2;
}
