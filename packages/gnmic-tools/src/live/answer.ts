import { HttpClient } from "@gnmic-ts/controller-runtime";
import type { LiveFlags } from "../flags.ts";
import { painterFor, printableJson, type Painter } from "../terminal.ts";
import { Reader } from "./reader.ts";

/** Someone is waiting at a terminal. */
const TIMEOUT_MS = 15_000;

/** Reads a report from the cluster that the flags name, and prints it. */
export async function answer<Report>(
  flags: LiveFlags,
  read: (reader: Reader) => Promise<Report>,
  asText: (report: Report, paint: Painter) => string,
): Promise<void> {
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
    const report = await read(new Reader(client, namespace));
    const { stdout } = process;
    stdout.write(
      flags.output === "json" ? printableJson(report) : asText(report, painterFor(stdout)),
    );
  } finally {
    await client.close();
  }
}
