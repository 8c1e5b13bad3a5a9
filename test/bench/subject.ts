import { globSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { freePort } from "@gnmic-ts/controller-runtime/testing";
import { parseAllDocuments } from "yaml";
import { certManagerCrds } from "../sandbox/cert-manager/crds.ts";
import type { OperatorOptions } from "../sandbox/operator-process.ts";
import type { Sandbox } from "../sandbox/sandbox.ts";

const RATE = ["--kube-api-qps=1000", "--kube-api-burst=1000"];
const HOSTS_REFRESH_MS = 200;

/** An operator to measure. */
export interface Subject {
  name: string;
  /** Default: ours. */
  crds?: readonly object[];
  /** How to run it in this sandbox. */
  options(sandbox: Sandbox): Promise<OperatorOptions>;
}

export const OURS: Subject = { name: "Ours", options: () => Promise.resolve({ args: RATE }) };

/** As the chart runs it. */
export const UNLIMITED: Subject = { name: "Ours", options: () => Promise.resolve({}) };

/** A ready-built Go operator, with its CRDs from a file or a folder. */
export async function peer(binary: string, crdPath: string): Promise<Subject> {
  const files = statSync(crdPath).isDirectory() ? globSync(join(crdPath, "*.yaml")) : [crdPath];
  const crds = files
    .flatMap((file) => parseAllDocuments(readFileSync(file, "utf8")))
    .flatMap((document) => (document.toJS() as object | null) ?? []);
  return {
    name: "Go operator",
    crds: [...crds, ...(await certManagerCrds())],
    options: async (sandbox) => ({
      command: [...withPodNames(sandbox), resolve(binary)],
      args: [...RATE, `--api-bind-address=127.0.0.1:${await freePort()}`],
      env: { ENABLE_WEBHOOKS: "false", CLUSTER_DOMAIN: "cluster.local" },
      // It needs other rights than our chart grants.
      kubeconfigPath: sandbox.plane.kubeconfigPath,
    }),
  };
}

/** It finds pods by DNS name, so it gets a hosts file of its own, and no name server off loopback. */
function withPodNames({ plane, kubelet }: Sandbox): [string, ...string[]] {
  const [hosts, resolver] = [join(plane.folder, "hosts"), join(plane.folder, "resolv.conf")];
  let written = "";
  const refresh = (): void => {
    const lines = kubelet.pods().map(({ ip, name, namespace }) => {
      return `${ip} ${name}.${name.replace(/-\d+$/, "")}.${namespace}.svc.cluster.local\n`;
    });
    const text = `127.0.0.1 localhost\n${lines.join("")}`;
    if (text !== written && lines.length > 0) writeFileSync(hosts, (written = text));
  };
  writeFileSync(hosts, "");
  writeFileSync(resolver, "nameserver 127.0.0.1\n");
  setInterval(refresh, HOSTS_REFRESH_MS).unref();
  const script =
    'mount --bind "$1" /etc/hosts && mount --bind "$2" /etc/resolv.conf && shift 2 && exec "$@"';
  return ["unshare", "--map-root-user", "--mount", "sh", "-c", script, "sh", hosts, resolver];
}
