import { STATUS_CODES } from "node:http";
import { ApiError } from "./api-error.ts";

/** What a call does, for its errors. */
export interface Subject {
  /** Such as `patch Secret default/login`. */
  action: string;
  /** The request holds data that the server may quote when it refuses. */
  confidential?: boolean;
}

/** The body of a refusal. */
export interface Status {
  kind?: string;
  code?: number;
  reason?: string;
  message?: string;
  details?: { causes?: { field?: string; reason?: string }[] };
}

/** The server words these itself, from names alone. */
const NEVER_QUOTING = new Set([401, 404, 409, 429]);

export function refusal(subject: Subject, code: number, status: Status = {}): ApiError {
  const phrase = STATUS_CODES[code] ?? "Unknown";
  let detail = status.message || `${code} ${phrase}`;
  if (subject.confidential && mayQuote(code, detail)) {
    // An admission policy's cause has nothing but a message.
    const causes = (status.details?.causes ?? [])
      .map(({ field, reason }) => [field, reason].filter(Boolean).join(": "))
      .filter(Boolean);
    detail = `${[`${code} ${phrase}`, ...causes].join(", ")} (the server's message may quote the data, and is withheld)`;
  }
  const reason = status.reason || phrase.replaceAll(" ", "");
  return new ApiError(code, reason, `${subject.action}: ${detail}`);
}

function mayQuote(code: number, message: string): boolean {
  const deniedByRbac = code === 403 && /is forbidden: User ".*" cannot /.test(message);
  return !deniedByRbac && !NEVER_QUOTING.has(code);
}

/** Any other body comes from something on the way, and is not repeated. */
export function parseStatus(text: string): Status | undefined {
  try {
    const status = JSON.parse(text) as Status;
    return status.kind === "Status" ? status : undefined;
  } catch {
    return undefined;
  }
}

/** The parser's own error would quote the text. */
export function parseReply<T>(subject: Subject, text: string): T {
  try {
    return JSON.parse(text) as T;
  } catch {
    throw new Error(`${subject.action}: the reply is not JSON`);
  }
}

const NEWLINE = 0x0a;

/** The lines of a stream, as many at a time as have come. A last one that was cut short is dropped. */
export async function* linesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<string[]> {
  let partial: Buffer[] = [];
  for await (const chunk of chunks) {
    const lines: string[] = [];
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
      const line =
        partial.length === 0
          ? chunk.toString("utf8", start, end)
          : Buffer.concat([...partial, chunk.subarray(start, end)]).toString();
      partial = [];
      start = end + 1;
      if (line) lines.push(line);
    }
    if (start < chunk.length) partial.push(chunk.subarray(start));
    if (lines.length > 0) yield lines;
  }
}

/** Each line, converted. An async generator would cost several promises for every one. */
export function eachLine<T>(
  batches: AsyncIterable<string[]>,
  convert: (line: string) => T,
): AsyncIterableIterator<T> {
  const source = batches[Symbol.asyncIterator]();
  let lines: string[] = [];
  let at = 0;
  const end = async (): Promise<IteratorResult<T>> => {
    lines = [];
    await source.return?.();
    return { done: true, value: undefined };
  };
  const iterator: AsyncIterableIterator<T> = {
    [Symbol.asyncIterator]: () => iterator,
    return: end,
    async next() {
      if (at >= lines.length) {
        lines = [];
        const batch = await source.next();
        if (batch.done) return end();
        [lines, at] = [batch.value, 0];
      }
      try {
        return { value: convert(lines[at++] ?? "") };
      } catch (error) {
        await end();
        throw error;
      }
    },
  };
  return iterator;
}
