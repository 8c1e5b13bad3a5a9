import { createReadStream } from "node:fs";
import { readdir, realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { getSystemErrorMessage } from "node:util";
import { MAX_MANIFESTS_MIB, Unreadable } from "@gnmic-ts/gnmic-discovery/text";

const MANIFEST_NAME = /\.(ya?ml|json)$/i;
const STDIN = "-";

/** One file, read whole. */
export interface InputFile {
  file: string;
  bytes: Buffer;
  /** Asked for by name, rather than found in a folder. */
  named: boolean;
}

/** Reads files, folders and `-`, each file once. Nothing is parsed until all is known to fit. */
export async function readFiles(paths: readonly string[], stdin: Readable): Promise<InputFile[]> {
  const files: InputFile[] = [];
  const seen = new Set<string>();
  let room = MAX_MANIFESTS_MIB * 2 ** 20;
  for (const path of new Set(paths)) {
    for await (const found of path === STDIN ? [path] : walk(path, seen)) {
      const file = found === STDIN ? "<stdin>" : found;
      const stream = found === STDIN ? stdin : createReadStream(found);
      const bytes = await readUpTo(room, stream, file).catch(blame(file));
      room -= bytes.length;
      files.push({ file, bytes, named: found === path });
    }
  }
  if (files.length === 0) {
    throw new Unreadable(paths.join(", "), "holds no .yaml, .yml or .json file");
  }
  return files;
}

async function* walk(path: string, seen: Set<string>): AsyncGenerator<string> {
  const stats = await stat(path).catch(blame(path));
  // A pipe, as in `-f <(helm template …)`, has no real path.
  const identity = await realpath(path).catch(() => path);
  if (seen.has(identity)) return;
  seen.add(identity);
  if (!stats.isDirectory()) return yield path;

  for (const name of (await readdir(path).catch(blame(path))).toSorted()) {
    if (name.startsWith(".") || name === "node_modules") continue;
    const child = join(path, name);
    const entry = await stat(child).catch(() => undefined);
    // A manifest that cannot be looked at is walked too, so that it is reported.
    const isManifest = MANIFEST_NAME.test(name) && (entry?.isFile() ?? true);
    if (isManifest || entry?.isDirectory()) yield* walk(child, seen);
  }
}

async function readUpTo(limit: number, stream: Readable, file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > limit)
      throw new Unreadable(file, `the input is larger than ${MAX_MANIFESTS_MIB} MiB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function blame(file: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    throw new Unreadable(file, error.errno ? getSystemErrorMessage(error.errno) : error.message);
  };
}
