import { join } from "node:path";
import { CNI_PLUGINS, onPath } from "../requirements.ts";
import type { Addresses } from "./addresses.ts";
import { image, REGISTRY, REGISTRY_PORT } from "./registry.ts";

export interface NodeLayout {
  folder: string;
  number: number;
  addresses: Addresses;
}

/** What a kubelet would write to /proc/sys. It is shown files that already say so. */
export const KERNEL_SETTINGS: Record<string, string> = {
  "vm/overcommit_memory": "1",
  "vm/panic_on_oom": "0",
  "kernel/panic": "10",
  "kernel/panic_on_oops": "1",
  "kernel/keys/root_maxkeys": "1000000",
  "kernel/keys/root_maxbytes": "25000000",
};

/** A node's settings, by their paths in its folder. The cgroups are the machine's, so it uses none. */
export function nodeFiles(layout: NodeLayout): Record<string, string> {
  const { number, addresses } = layout;
  const registry = `http://${addresses.hub}:${REGISTRY_PORT}`;
  const bridge = {
    type: "bridge",
    isDefaultGateway: true,
    hairpinMode: true,
    ipam: { type: "host-local", subnet: addresses.podsOn(number) },
  };
  return {
    ...KERNEL_SETTINGS,
    "containerd.toml": containerd(layout),
    "kubelet.json": JSON.stringify(kubelet(layout)),
    "cni/pods.conflist": JSON.stringify({ cniVersion: "0.4.0", name: "pods", plugins: [bridge] }),
    [`registries/${REGISTRY}/hosts.toml`]: `server = "${registry}"\n[host]\n`,
    // In place of the machine's, whose name server is not ours to ask.
    "resolv.conf": "nameserver 127.0.0.1\n",
    // In this mode runc does without the cgroups that it cannot make.
    runc: `#!/bin/sh\nexec ${onPath("runc")} --rootless=true "$@"\n`,
  };
}

function containerd({ folder }: NodeLayout): string {
  const cri = 'plugins."io.containerd.grpc.v1.cri"';
  return `
    version = 2
    disabled_plugins = ["io.containerd.internal.v1.opt"]
    [${cri}]
    sandbox_image = "${image("pause")}"
    disable_cgroup = true
    disable_apparmor = true
    restrict_oom_score_adj = true
    [${cri}.registry]
    config_path = "${folder}/registries"
    [${cri}.cni]
    bin_dir = "${CNI_PLUGINS}"
    conf_dir = "${folder}/cni"
    [${cri}.containerd.runtimes.runc]
    runtime_type = "io.containerd.runc.v2"
    [${cri}.containerd.runtimes.runc.options]
    BinaryName = "${folder}/runc"
  `;
}

function kubelet({ folder, addresses }: NodeLayout): object {
  return {
    apiVersion: "kubelet.config.k8s.io/v1beta1",
    kind: "KubeletConfiguration",
    authentication: { anonymous: { enabled: true }, webhook: { enabled: false } },
    authorization: { mode: "AlwaysAllow" },
    // Has it put up with limits that it may not set.
    featureGates: { KubeletInUserNamespace: true },
    cgroupsPerQOS: false,
    enforceNodeAllocatable: [],
    failCgroupV1: false,
    failSwapOn: false,
    localStorageCapacityIsolation: false,
    evictionHard: { "memory.available": "1Mi" },
    imageGCHighThresholdPercent: 100,
    // One test's withheld image must not hold up another's.
    serializeImagePulls: false,
    registryPullQPS: 0,
    volumePluginDir: join(folder, "volume-plugins"),
    // Nothing answers there: the operator dials pods by their addresses.
    clusterDNS: [addresses.hub],
    clusterDomain: "cluster.local",
    resolvConf: "",
  };
}
