import type { LiveFlags } from "../flags.ts";
import { painterFor, printableJson, type Painter } from "../terminal.ts";
import { connected } from "./connect.ts";
import type { Reader } from "./reader.ts";

/** Reads a report from the cluster that the flags name, and prints it. */
export async function answer<Report>(
  flags: LiveFlags,
  read: (reader: Reader) => Promise<Report>,
  asText: (report: Report, paint: Painter) => string,
): Promise<void> {
  const report = await connected(flags, read);
  const { stdout } = process;
  stdout.write(
    flags.output === "json" ? printableJson(report) : asText(report, painterFor(stdout)),
  );
}
