import type { Readable, Transform } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createBrotliDecompress, createUnzip } from "node:zlib";
import { MIB } from "./limits.ts";

export const ACCEPT_ENCODING = "gzip, br";

const DECOMPRESSORS = new Map<string, () => Transform>([
  ["gzip", createUnzip],
  ["x-gzip", createUnzip],
  ["deflate", createUnzip],
  ["br", createBrotliDecompress],
]);

/** A reply past the limit, of which a smaller page may not be. */
export class Oversized extends Error {}

/** Reads and decompresses a body, and gives up as soon as either form passes `maxBytes`. */
export async function readBody(
  body: Readable,
  headers: Headers,
  maxBytes: number,
): Promise<Buffer> {
  const check = (size: number): void => {
    if (size > maxBytes) throw new Oversized(`the reply is larger than ${maxBytes / MIB} MiB`);
  };
  async function* limited(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
    let size = 0;
    for await (const chunk of chunks) {
      check((size += chunk.length));
      yield chunk;
    }
  }
  const kept: Buffer[] = [];
  async function keep(chunks: AsyncIterable<Buffer>): Promise<void> {
    for await (const chunk of chunks) kept.push(chunk);
  }

  check(Number(headers.get("content-length")));
  const encoding = headers.get("content-encoding")?.trim().toLowerCase() || "identity";
  const decompressor = DECOMPRESSORS.get(encoding);
  if (decompressor) await pipeline(limited(body), decompressor(), limited, keep);
  else if (encoding === "identity") await keep(limited(body));
  else throw new Error("the reply has a Content-Encoding other than gzip, deflate or br");
  return Buffer.concat(kept);
}
