import type { Readable } from "node:stream";
import { finished } from "node:stream/promises";

/** A larger body gets a buffer of its own, which is not kept. */
const LARGEST_KEPT = 8 * 2 ** 20;

let kept = Buffer.alloc(0);

/**
 * Lends a whole body to `use`, which must keep no part of the buffer. With a new one for each poll,
 * V8 would collect the whole heap every few rounds, which costs more than the polls do.
 */
export async function withBody<T>(body: Readable, use: (bytes: Buffer) => T): Promise<T> {
  const chunks: Buffer[] = [];
  await finished(body.on("data", (chunk: Buffer) => chunks.push(chunk)));
  const size = chunks.reduce((sum, { length }) => sum + length, 0);
  if (size > LARGEST_KEPT) return use(Buffer.concat(chunks.splice(0)));
  if (size > kept.length) kept = Buffer.alloc(Math.min(2 * size, LARGEST_KEPT));
  let at = 0;
  for (const chunk of chunks.splice(0)) at += chunk.copy(kept, at);
  return use(kept.subarray(0, size));
}
