import { Unreadable } from "./unreadable.ts";

/** What YAML forbids: the control characters, but for tab and the line ends. */
const NOT_TEXT = /[^\P{Cc}\t\n\r\u0085]/u;

/** Decodes a manifest, which may hold no control characters. */
export function decode(file: string, bytes: Uint8Array): string {
  const text = decodeText(file, bytes);
  const control = text.search(NOT_TEXT);
  if (control >= 0) {
    const message = "holds a control character: remove it, or save the file as UTF-8";
    throw new Unreadable(file, message, lineAt(text, control));
  }
  return text;
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and ends each line with LF. */
export function decodeText(file: string, bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lossy = new TextDecoder(encoding).decode(bytes);
    const message = `is not valid ${encoding.toUpperCase()}: save it as UTF-8`;
    throw new Unreadable(file, message, lineAt(lossy, lossy.indexOf("\ufffd")));
  }
  // Files that were joined with `cat` have a mark at the start of each.
  return text.replace(/\r\n?/g, "\n").replace(/^\ufeff/gm, "");
}

/** What copying from a web page leaves in a line, and a parser's own words would not reveal. */
export function pasteFault(text: string, line: number): string | undefined {
  const source = text.split("\n", line).at(-1) ?? "";
  if (source.startsWith("```")) return "remove the Markdown fence";
  if (/^ *\t/.test(source)) return "indent with spaces, not tabs";
  return source.includes("\u00a0") ? "replace the no-break space with a plain one" : undefined;
}

/** A file starts with a mark or with ASCII, so its first two bytes tell. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

/** The number of the line that an offset is in. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}
