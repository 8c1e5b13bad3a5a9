// By path, as the package does not export these.
import { CONTROL_PLANE } from "../../../../packages/controller-runtime/src/testing/control-plane/binaries.ts";
import { goTools } from "../../../../packages/controller-runtime/src/testing/control-plane/go-tools.ts";
import { resolve } from "node:path";

const NAMES = ["kubelet", "kube-proxy", "kube-scheduler"];

/** The folder with the programs that the control plane lacks, which the first call builds. */
export async function nodePrograms(): Promise<string> {
  if (process.env.NODE_ASSETS) return resolve(process.env.NODE_ASSETS);
  const tools = {
    ...CONTROL_PLANE,
    name: "node-programs",
    title: "the kubelet, kube-proxy and the scheduler",
    // A module of its own, so that the other suites need not build these.
    module: import.meta.dirname,
    binaries: Object.fromEntries(NAMES.map((name) => [name, name])),
    minutes: 2,
    wayOut: `set NODE_ASSETS to a folder that holds ${NAMES.join(", ")}`,
  };
  return goTools(tools, {});
}
