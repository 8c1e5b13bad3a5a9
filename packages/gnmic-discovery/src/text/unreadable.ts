import { MAX_DEPTH } from "./limits.ts";

/** Input that cannot be read at all, as opposed to a manifest that is read and found wrong. */
export class Unreadable extends Error {
  readonly file: string;
  readonly line: number | undefined;

  constructor(file: string, message: string, line?: number) {
    super(message);
    this.file = file;
    this.line = line;
  }
}

/** Input that is past one of the limits. */
export class TooLarge extends Unreadable {}

export function tooDeep(file: string, line?: number): TooLarge {
  return new TooLarge(file, `is nested more than ${MAX_DEPTH} deep`, line);
}
