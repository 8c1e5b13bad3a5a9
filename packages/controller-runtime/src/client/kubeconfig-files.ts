// Reads kubeconfig files, and merges them as kubectl does.
import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { parse } from "yaml";
import { decodeText } from "../decode-text.ts";
import { isRecord, type JsonObject } from "../json.ts";

const SECTIONS = { clusters: "cluster", users: "user", contexts: "context" } as const;
const PATHS = ["certificate-authority", "client-certificate", "client-key", "tokenFile"];

/** The entries of each section, by name, with their paths made absolute. */
export type MergedConfig = Record<keyof typeof SECTIONS, Map<string, JsonObject>> & {
  currentContext: string;
};

/** The first file to have a name, or a current context, wins. */
export function mergeFiles(files: readonly string[]): MergedConfig {
  const merged = { clusters: new Map(), users: new Map(), contexts: new Map(), currentContext: "" };
  for (const file of files) {
    const document = read(file);
    const current = document["current-context"];
    if (typeof current === "string") merged.currentContext ||= current;
    for (const section of Object.keys(SECTIONS) as (keyof typeof SECTIONS)[]) {
      for (const entry of [document[section]].flat().filter(isRecord)) {
        const [name, body] = [entry.name, entry[SECTIONS[section]]];
        if (merged[section].has(name)) continue;
        merged[section].set(name, located(isRecord(body) ? body : {}, dirname(file)));
      }
    }
  }
  return merged;
}

function read(file: string): JsonObject {
  try {
    const text = decodeText(readFileSync(file));
    const document: unknown =
      parse(text, { logLevel: "error", uniqueKeys: false, merge: true }) ?? {};
    if (isRecord(document)) return document;
    throw new Error("it is not a map of clusters, users and contexts");
  } catch (error) {
    // After its first line, a YAML error quotes the file, credentials included.
    const [reason] = (error as Error).message.split("\n");
    throw new Error(`Cannot read the kubeconfig ${file}: ${reason}`);
  }
}

function located(entry: JsonObject, folder: string): JsonObject {
  const whole = { ...entry };
  for (const field of PATHS) {
    if (typeof entry[field] === "string" && entry[field])
      whole[field] = resolve(folder, entry[field]);
  }
  const { exec } = entry;
  // A bare name is looked for on the PATH.
  if (isRecord(exec) && typeof exec.command === "string" && /[/\\]/.test(exec.command)) {
    const beside = resolve(folder, exec.command);
    const command = existsSync(beside) || !existsSync(exec.command) ? beside : exec.command;
    whole.exec = { ...exec, command };
  }
  return whole;
}
