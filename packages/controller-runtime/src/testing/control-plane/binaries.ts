import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { GoTools } from "./go-build.ts";
import { goTools, type BinariesOptions } from "./go-tools.ts";

const BINARIES = ["etcd", "kube-apiserver", "kube-controller-manager", "kubectl"];

export const CONTROL_PLANE: GoTools = {
  name: "control-plane",
  title: "the control plane",
  module: fileURLToPath(new URL("../../../control-plane", import.meta.url)),
  binaries: Object.fromEntries(BINARIES.map((name) => [name, name === "etcd" ? "server" : name])),
  minutes: 7,
  wayOut: `set KUBEBUILDER_ASSETS to a folder that holds ${BINARIES.join(", ")}`,
  stamps(goMod) {
    const [, version, major, minor] = /k8s\.io\/kubernetes (v(\d+)\.(\d+)\S*)/.exec(goMod) ?? [];
    return {
      "k8s.io/component-base/version.gitVersion": version,
      "k8s.io/component-base/version.gitMajor": major,
      "k8s.io/component-base/version.gitMinor": minor,
    };
  },
};

/**
 * The folder that holds etcd, kube-apiserver, kube-controller-manager and kubectl:
 * `KUBEBUILDER_ASSETS` if set, else one in the user's cache, which the first call builds with Go.
 */
export async function controlPlaneBinaries(options: BinariesOptions = {}): Promise<string> {
  const { KUBEBUILDER_ASSETS } = options.env ?? process.env;
  return KUBEBUILDER_ASSETS ? resolve(KUBEBUILDER_ASSETS) : goTools(CONTROL_PLANE, options);
}

/** The path of one binary, or an error that says how to get it. */
export function binaryIn(folder: string, name: string): string {
  const path = join(folder, name);
  if (existsSync(path)) return path;
  throw new Error(
    `${folder} has no ${name}. Point KUBEBUILDER_ASSETS at a folder with ${BINARIES.join(", ")}, ` +
      "or unset it to have them built with Go.",
  );
}
