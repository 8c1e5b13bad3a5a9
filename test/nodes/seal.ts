// Puts the machine's settings out of reach, and runs the tests.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { networkInterfaces } from "node:os";
import { SEALED } from "./scratch.ts";

if (Object.keys(networkInterfaces()).length > 0) {
  throw new Error("Run this by `npm run test:nodes`.");
}

// These hold the cgroups, and the parameters of the kernel's modules.
const mounts = readFileSync("/proc/self/mounts", "utf8").match(/(?<= )\/sys(\/\S+)?(?= )/g) ?? [];
for (const path of mounts) execFileSync("mount", ["--no-mtab", "-o", "remount,bind,ro", path]);

execFileSync("ip", ["link", "set", "lo", "up"]);
writeFileSync(SEALED, "");

// No proxy can be reached from here, and none may be asked for our own addresses.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/_proxy$/i.test(name)),
);
const words = ["run", "--project", "nodes", ...process.argv.slice(2)];
const { status, error } = spawnSync("vitest", words, { stdio: "inherit", env });
if (error) throw error;
process.exit(status ?? 1);
