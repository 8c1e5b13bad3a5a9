// Does all that needs the package registries, and then leaves the machine's network.
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { controlPlaneBinaries } from "@gnmic-ts/controller-runtime/testing";
import { certManagerCrds } from "../sandbox/cert-manager/crds.ts";
import { helmBinary } from "../sandbox/helm/helm.ts";
import { nodePrograms } from "./cluster/programs/programs.ts";
import { buildImages } from "./images/build.ts";
import { runUnshared } from "./namespaces.ts";
import { SCRATCH } from "./scratch.ts";

if (process.ppid !== 1) throw new Error("Run this by `npm run test:nodes`.");

function mount(type: string, options: string, folder: string): void {
  execFileSync("mount", ["--no-mtab", "-t", type, "-o", options, "scratch", folder]);
}

function scratchFolder(name: string): string {
  mkdirSync(join(SCRATCH, name));
  return join(SCRATCH, name);
}

mount("tmpfs", "size=75%", SCRATCH);
process.env.TMPDIR = scratchFolder("tmp");

try {
  console.log(`Collector: ${process.env.GNMIC_BIN || "the simulator"}`);
  await controlPlaneBinaries();
  await nodePrograms();
  await helmBinary();
  await certManagerCrds();
  // buildah keeps a cache there, wherever its store is.
  const layers = `upperdir=${scratchFolder("var-lib")},workdir=${scratchFolder("var-lib-work")}`;
  mount("overlay", `lowerdir=/var/lib,${layers}`, "/var/lib");
  await buildImages();
} catch (error) {
  console.error((error as Error).message);
  process.exit(1);
}

const seal = [process.execPath, join(import.meta.dirname, "seal.ts")];
process.exit(await runUnshared(["--net", "--mount"], [...seal, ...process.argv.slice(2)]));
