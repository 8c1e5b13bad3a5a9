import { printable } from "@gnmic-ts/controller-runtime/internal";
import type { LiveFlags } from "../flags.ts";
import { changesOf } from "../live/changes.ts";
import { connected } from "../live/connect.ts";
import { LiveCopy } from "../live/live-copy.ts";
import { interruption, painterFor, printableJson } from "../terminal.ts";
import { readStatus, STATUS_KINDS } from "./report.ts";
import { statusText } from "./text.ts";

const CLEAR_SCREEN = "\u001b[H\u001b[2J";

/** `status --watch`: on a terminal it redraws, and elsewhere it appends. */
export function watchStatus(cluster: string | undefined, flags: LiveFlags): Promise<void> {
  return connected(flags, async (reader, client) => {
    // The name may say which namespace is meant, or be mistyped.
    const { namespace } = cluster ? await readStatus(reader, cluster) : reader;
    const copy = await LiveCopy.open(client, namespace ?? undefined, STATUS_KINDS);
    const redraws = process.stdout.isTTY && flags.output === "text";
    let last: string | undefined;
    for await (const _ of changesOf(copy, interruption())) {
      const text = await textOf(copy, cluster, flags);
      if (text !== last) process.stdout.write(redraws ? CLEAR_SCREEN + text : `${text}\n`);
      last = text;
    }
    await copy.close();
  });
}

async function textOf(
  copy: LiveCopy,
  cluster: string | undefined,
  { output }: LiveFlags,
): Promise<string> {
  try {
    const report = await readStatus(copy.reader, cluster);
    if (copy.loss)
      report.warnings.unshift("The connection to the cluster is lost, so this may be out of date");
    return output === "json"
      ? printableJson(report)
      : statusText(report, painterFor(process.stdout));
  } catch (error) {
    // The Cluster has been deleted, and may come back.
    const { message } = error as Error;
    return output === "json" ? printableJson({ error: message }) : `${printable(message)}\n`;
  }
}
