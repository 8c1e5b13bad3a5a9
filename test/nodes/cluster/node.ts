import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { CONTAINED } from "../namespaces.ts";
import type { Network } from "./network.ts";
import { KERNEL_SETTINGS, nodeFiles, type NodeLayout } from "./node-files.ts";
import { Processes, run } from "./processes.ts";
import { nodePrograms } from "./programs/programs.ts";

/** A machine with containerd, a kubelet and kube-proxy, made of namespaces. */
export class Node {
  readonly name: string;
  readonly #layout: NodeLayout;
  readonly #network: Network;
  readonly #processes = new Processes();
  #pid = 0;

  constructor(layout: NodeLayout, network: Network) {
    this.name = `node-${layout.number}`;
    this.#layout = layout;
    this.#network = network;
  }

  /** `peers` are the numbers of the other nodes. Resolves once `isReady` says so. */
  async start(kubeconfig: string, peers: number[], isReady: () => Promise<boolean>): Promise<void> {
    const { folder, number, addresses } = this.#layout;
    for (const [name, text] of Object.entries(nodeFiles(this.#layout))) {
      await mkdir(dirname(join(folder, name)), { recursive: true });
      await writeFile(join(folder, name), text, { mode: 0o755 });
    }
    await this.#boot();
    await this.#network.plug(number, this.#pid);
    await this.#script([
      "ip link set lo up",
      "ip link set eth0 up",
      `ip address add ${addresses.node(number)}/24 dev eth0`,
      `ip route add default via ${addresses.hub}`,
      ...peers.map((peer) => `ip route add ${addresses.podsOn(peer)} via ${addresses.node(peer)}`),
      "echo 1 >/proc/sys/net/ipv4/ip_forward",
    ]);

    this.#daemon("containerd", ["containerd", `--config=${folder}/containerd.toml`]);
    await this.#processes.until("containerd", () => this.#run("ctr", "version"));
    const identity = [`--kubeconfig=${kubeconfig}`, `--hostname-override=${this.name}`];
    this.#daemon("kubelet", [
      `${folder}/bin/kubelet`,
      ...identity,
      `--config=${folder}/kubelet.json`,
      `--node-ip=${addresses.node(number)}`,
      `--node-labels=topology.kubernetes.io/zone=zone-${number}`,
    ]);
    this.#daemon("kube-proxy", [
      `${folder}/bin/kube-proxy`,
      ...identity,
      `--cluster-cidr=${addresses.pods}`,
      // These would have it write settings of the kernel.
      "--iptables-localhost-nodeports=false",
      "--conntrack-max-per-core=0",
      "--conntrack-tcp-timeout-established=0",
      "--conntrack-tcp-timeout-close-wait=0",
    ]);
    await this.#processes.until(`${this.name} to be ready`, isReady);
    await this.#processes.until("kube-proxy's rules", async () =>
      (await this.#run("iptables-save")).includes(addresses.apiService),
    );
  }

  /** Signals a container. The id is the one in its pod's status. */
  async signal(containerId: string, signal: NodeJS.Signals): Promise<void> {
    const id = containerId.replace("containerd://", "");
    await this.#run("ctr", "--namespace=k8s.io", "tasks", "kill", `--signal=${signal}`, id);
  }

  /** As a power cut: the cable goes first, so that no connection is closed. */
  async die(): Promise<void> {
    await this.#network.unplug(this.#layout.number);
    await this.stop();
  }

  stop(): Promise<void> {
    return this.#processes.kill();
  }

  async #boot(): Promise<void> {
    const { folder } = this.#layout;
    const flags = [...CONTAINED, "--net", "--uts", "--ipc"];
    const init = ["sh", "-c", "echo booted; sleep infinity; exit"];
    const holder = this.#processes.start("init", "unshare", [...flags, ...init]);
    await this.#processes.until(`${this.name} to boot`, () => holder.output.includes("booted"));
    this.#pid = holder.pid ?? 0;
    await mkdir(join(folder, "bin"));
    await this.#script([
      `[ ! -e /etc/resolv.conf ] || mount -n --bind ${folder}/resolv.conf /etc/resolv.conf`,
      "mount -n -t tmpfs node /run",
      `mount --bind '${await nodePrograms()}' ${folder}/bin`,
      ...["/var/lib", "/var/log", "/tmp"].map((path) => `mount -t tmpfs node ${path}`),
      // Of the kernel's settings, only those of the network are the node's own.
      "mount --bind /proc/sys/net /proc/sys/net",
      "mount --rbind /proc/sys /proc/sys",
      "mount -o remount,bind,ro /proc/sys",
      ...Object.keys(KERNEL_SETTINGS).map((it) => `mount --bind ${folder}/${it} /proc/sys/${it}`),
      "mount -o remount,bind,ro /",
      "mount --make-rshared /",
    ]);
  }

  #inside(command: string[]): string[] {
    const pids = `--pid=/proc/${this.#pid}/ns/pid_for_children`;
    return [`--target=${this.#pid}`, "--mount", "--net", "--uts", "--ipc", pids, ...command];
  }

  #run(...command: string[]): Promise<string> {
    return run("nsenter", ...this.#inside(command));
  }

  #script(lines: string[]): Promise<string> {
    return this.#run("sh", "-ec", lines.join("\n"));
  }

  #daemon(name: string, command: string[]): void {
    this.#processes.start(`${name} of ${this.name}`, "nsenter", this.#inside(command));
  }
}
