/** What the executable tells its caller. */
export const ExitCode = {
  ok: 0,
  /** It ran, and failed or found errors. */
  failed: 1,
  /** The arguments or the files could not be read. */
  badInput: 2,
} as const;

/** Control characters, line separators, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Spells out whatever in a user's text could steer a terminal or forge a line. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
