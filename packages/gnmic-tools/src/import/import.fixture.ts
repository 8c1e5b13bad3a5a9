import { Readable, Writable } from "node:stream";
import { parseDocuments } from "@gnmic-ts/gnmic-discovery/text";
import { runImport } from "./run-import.ts";

/** Enough for a file to run. */
export const BASE = {
  insecure: true,
  targets: { leaf1: null },
  subscriptions: { ports: { paths: ["/interfaces"] } },
  outputs: { prom: { type: "prometheus" } },
};

/** Imports text, or `BASE` with these changes. */
export async function imported(config: string | object, flags = {}) {
  const text =
    typeof config === "string" ? config : JSON.stringify({ ...BASE, ...config }, null, 1);
  const printed = { out: "", err: "" };
  const into = (key: "out" | "err") =>
    new Writable({ write: (chunk, _, done) => ((printed[key] += chunk), done()) });
  const code = await runImport(
    { filename: "-", name: "main", image: "gnmic:0.47.0", secrets: true, ...flags },
    { stdin: Readable.from([Buffer.from(text)]), stdout: into("out"), stderr: into("err") },
  );
  const objects: any[] = parseDocuments("out", printed.out).documents.map(({ value }) => value);
  /** The specs, or for Secrets the values, by name. */
  const all = (kind: string) =>
    Object.fromEntries(
      objects
        .filter((it) => it.kind === kind)
        .map((it) => [it.metadata.name, it.spec ?? it.stringData]),
    );
  return { code, ...printed, objects, all };
}
