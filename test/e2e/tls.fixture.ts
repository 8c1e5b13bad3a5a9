import { get, type RequestOptions } from "node:https";
import { Pod, Secret, StatefulSet } from "@gnmic-ts/controller-runtime";
import { Cluster, REQUESTED_AT_ANNOTATION } from "@gnmic-ts/gnmic-api";
import { podDnsName } from "@gnmic-ts/gnmic-plan";
import { expect } from "vitest";
import type { KeyPair } from "../sandbox/devices/self-signed.ts";
import type { Lab } from "./support/index.ts";

export const OWN_CA = { api: { tls: {} } };
export const REFUSED = expect.stringMatching(/^ERR_SSL_.*ALERT|^ECONNRESET$/);

export function bundle(name: string, ...roots: string[]) {
  const data = { "ca.crt": roots.join("\n") };
  return { apiVersion: "v1", kind: "ConfigMap", metadata: { name }, data };
}

/** The PEM files of one of the Cluster's certificates. */
export async function issued(lab: Lab, role: string) {
  const { data = {} } = (await lab.get(Secret, `gnmic-main-${role}-tls`))!;
  return { cert: atob(data["tls.crt"]!), key: atob(data["tls.key"]!), ca: atob(data["ca.crt"]!) };
}

/** The status of a pod's health route, or the code of the error that stood in the way. */
export function knock(options: RequestOptions) {
  return new Promise<unknown>((resolve) => {
    get({ port: 7890, path: "/api/v1/healthz", agent: false, ...options }, (reply) =>
      resolve(reply.resume().statusCode),
    ).on("error", (error: NodeJS.ErrnoException) => resolve(error.code));
  });
}

export const podName = (lab: Lab) =>
  podDnsName({ namespace: lab.namespace, name: "main" }, 0, "cluster.local");

export const knockAtPod = (lab: Lab, ca: string, client?: KeyPair) =>
  knock({ host: lab.pod(0).ip, servername: podName(lab), ca, ...client });

/** The Secret that a Cluster's first pod serves. */
export async function editionOfPod(lab: Lab, cluster = "main") {
  const { spec } = (await lab.get(Pod, `gnmic-${cluster}-0`))!;
  return spec!.volumes!.find(({ name }) => name === "tls-certs")!.secret!.secretName!;
}

export const secretNames = async (lab: Lab) =>
  (await lab.list(Secret))
    .map(({ metadata }) => metadata.name)
    .filter((name) => name.includes("-api-"));

export const requestRenewal = (lab: Lab) =>
  lab.patch(Cluster, "main", {
    metadata: { annotations: { [REQUESTED_AT_ANNOTATION]: crypto.randomUUID() } },
  });

export const podUids = async (lab: Lab) =>
  (await lab.list(Pod)).map(({ metadata }) => metadata.uid);

export const template = async (lab: Lab) =>
  (await lab.get(StatefulSet, "gnmic-main"))?.spec?.template;

/** Makes a change, and waits until every pod has been replaced by a ready one. */
export async function rolls(lab: Lab, change: () => Promise<unknown>) {
  const before = await podUids(lab);
  await change();
  const fresh = async () =>
    (await lab.list(Pod)).map(
      ({ metadata, status }) =>
        !before.includes(metadata.uid) && status?.containerStatuses?.[0]?.ready,
    );
  await expect.poll(fresh).toEqual(before.map(() => true));
}
