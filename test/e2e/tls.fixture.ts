import { get, type RequestOptions } from "node:https";
import { Pod, Secret, StatefulSet } from "@gnmic-ts/controller-runtime";
import { expect } from "vitest";
import type { Lab } from "./support/index.ts";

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
