import { randomUUID } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { controlPlaneBinaries } from "@gnmic-ts/controller-runtime/testing";
// By path, as the package does not export these.
import { etcdArguments } from "../../../packages/controller-runtime/src/testing/control-plane/arguments.ts";
import {
  kubeconfigFor,
  runKubectl,
} from "../../../packages/controller-runtime/src/testing/control-plane/kubectl.ts";
import { sign } from "../../sandbox/cert-manager/authority.ts";
import { generateSelfSigned } from "../../sandbox/devices/self-signed.ts";
import type { Addresses } from "./addresses.ts";
import type { Processes } from "./processes.ts";
import { nodePrograms } from "./programs/programs.ts";

const API_PORT = 6443;

/** A whole control plane: every controller and admission plugin, and the scheduler. */
export class Plane {
  readonly folder: string;
  readonly kubeconfigPath: string;
  readonly #addresses: Addresses;
  #binaries = "";

  constructor(folder: string, addresses: Addresses) {
    this.folder = folder;
    this.kubeconfigPath = join(folder, "kubeconfig");
    this.#addresses = addresses;
  }

  kubectl(args: readonly string[], stdin?: string): Promise<string> {
    const kubectlPath = join(this.#binaries, "kubectl");
    return runKubectl({ kubectlPath, kubeconfigPath: this.kubeconfigPath }, args, stdin);
  }

  async start(processes: Processes): Promise<void> {
    this.#binaries = await controlPlaneBinaries();
    const start = (name: string, args: string[], folder = this.#binaries): void =>
      void processes.start(name, join(folder, name), args);
    await this.#writeCredentials();

    // Below the ports that the kernel hands out, and apart for each cluster.
    const etcdPort = 2379 + 2 * this.#addresses.slot;
    const layout = { folder: this.folder, etcdPort, etcdPeerPort: etcdPort + 1, apiPort: API_PORT };
    start("etcd", etcdArguments(layout));
    start("kube-apiserver", this.#apiServerArguments(etcdPort));
    await processes.until("the API server", () => this.kubectl(["get", "--raw=/readyz"]));

    const client = [
      `--kubeconfig=${this.kubeconfigPath}`,
      "--leader-elect=false",
      "--secure-port=0",
    ];
    start("kube-scheduler", client, await nodePrograms());
    start("kube-controller-manager", [
      ...client,
      `--root-ca-file=${this.#file("ca.crt")}`,
      `--service-account-private-key-file=${this.#file("api.key")}`,
      `--flex-volume-plugin-dir=${this.#file("volume-plugins")}`,
      "--kube-api-qps=200",
      "--kube-api-burst=400",
    ]);
  }

  #file(name: string): string {
    return join(this.folder, name);
  }

  async #writeCredentials(): Promise<void> {
    const { hub, apiService } = this.#addresses;
    const authority = await generateSelfSigned();
    const server = await sign(authority, {
      commonName: "kubernetes",
      ipAddresses: [hub, apiService],
      usages: ["server auth"],
    });
    const token = randomUUID();
    const files = {
      "ca.crt": authority.cert,
      "api.crt": server.cert,
      "api.key": server.key,
      "tokens.csv": `${token},admin,admin,system:masters\n`,
      kubeconfig: kubeconfigFor(
        { url: `https://${hub}:${API_PORT}`, caPem: authority.cert },
        token,
      ),
    };
    for (const [name, text] of Object.entries(files)) await writeFile(this.#file(name), text);
  }

  #apiServerArguments(etcdPort: number): string[] {
    const { hub, services } = this.#addresses;
    return [
      `--etcd-servers=http://127.0.0.1:${etcdPort}`,
      `--bind-address=${hub}`,
      `--advertise-address=${hub}`,
      `--secure-port=${API_PORT}`,
      `--tls-cert-file=${this.#file("api.crt")}`,
      `--tls-private-key-file=${this.#file("api.key")}`,
      `--service-cluster-ip-range=${services}`,
      "--authorization-mode=RBAC",
      `--token-auth-file=${this.#file("tokens.csv")}`,
      "--service-account-issuer=https://kubernetes.default.svc",
      `--service-account-key-file=${this.#file("api.crt")}`,
      `--service-account-signing-key-file=${this.#file("api.key")}`,
      "--enable-admission-plugins=OwnerReferencesPermissionEnforcement",
      // No name resolves here.
      "--kubelet-preferred-address-types=InternalIP",
    ];
  }
}
