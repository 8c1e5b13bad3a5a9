import { HttpClient } from "@gnmic-ts/controller-runtime";
import type { ClusterFlags } from "../flags.ts";
import { Reader } from "./reader.ts";

/** Someone is waiting at a terminal. */
const TIMEOUT_MS = 15_000;

/** Does some work on the cluster and the namespace that the flags name. */
export async function connected<T>(
  flags: ClusterFlags,
  work: (reader: Reader, client: HttpClient) => Promise<T>,
): Promise<T> {
  const client = new HttpClient({
    kubeconfigPath: flags.kubeconfig,
    context: flags.context,
    userAgent: "gnmic-operator-cli",
    timeoutMs: TIMEOUT_MS,
  });
  try {
    const namespace = flags.allNamespaces
      ? undefined
      : (flags.namespace ?? client.defaultNamespace);
    return await work(new Reader(client, namespace), client);
  } finally {
    await client.close();
  }
}
