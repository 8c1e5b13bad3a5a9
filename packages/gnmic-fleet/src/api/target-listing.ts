// A pod can only list all of its targets, and nearly all are as they were at the last read. So the
// reply is cut into its entries, and only those whose bytes have changed are parsed.
import { crc32 } from "node:zlib";
import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import type { KnownDigests, ListedTarget, ReportedTarget } from "./collector-api.ts";

const QUOTE = 0x22;
const OPENING = '{"name":"';
/** It cannot occur inside a string, where quotes are escaped. */
const BOUNDARY = Buffer.from(`},${OPENING}`);

/** Reads the reply to `GET /targets`. Throws a SyntaxError if it is not one. */
export function parseListing(body: Buffer, known: KnownDigests = () => undefined): ListedTarget[] {
  try {
    if (body.toString("latin1", 0, 1 + OPENING.length) === `[${OPENING}`) return cut(body, known);
  } catch {
    // An entry has a list of named things in it, as none has so far, or the reply is broken.
  }
  const reports: unknown = JSON.parse(body.toString());
  if (!Array.isArray(reports)) throw new SyntaxError("It is not a list of targets");
  return reports.map(checked).map((report) => ({ name: report.name, digest: undefined, report }));
}

function cut(body: Buffer, known: KnownDigests): ListedTarget[] {
  const listed: ListedTarget[] = [];
  for (let start = 1; ;) {
    const boundary = body.indexOf(BOUNDARY, start);
    const end = boundary < 0 ? body.lastIndexOf("]") : boundary + 1;
    listed.push(readEntry(body.subarray(start, Math.max(start, end)), known));
    if (boundary < 0) return listed;
    start = end + 1;
  }
}

function readEntry(entry: Buffer, known: KnownDigests): ListedTarget {
  const name = entry.toString("latin1", OPENING.length, entry.indexOf(QUOTE, OPENING.length));
  // Signed, as V8 then needs no box for it.
  const digest = crc32(entry) | 0;
  if (digest === known(name)) return { name, digest, report: undefined };
  const report = checked(JSON.parse(entry.toString()));
  return { name: report.name, digest, report };
}

/** As far as the link relies on it. Go writes null for what is empty. */
function checked(report: unknown): ReportedTarget {
  const isText = (value: unknown): boolean => typeof (value ?? "") === "string";
  const isList = (value: unknown): boolean =>
    (value ?? null) === null || (Array.isArray(value) && value.every(isText));
  if (isRecord(report) && typeof report.name === "string") {
    const { config, state } = report;
    // Before 0.44 the state is a word.
    const stateIsSound =
      !isRecord(state) || (isText(state["failed-reason"]) && isRecord(state.subscriptions ?? {}));
    const configIsSound =
      !isRecord(config) || (isList(config.tags) && isList(config.subscriptions));
    if (configIsSound && stateIsSound) return report as unknown as ReportedTarget;
  }
  throw new SyntaxError("An entry is not a target");
}
