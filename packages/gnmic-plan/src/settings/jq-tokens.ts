/** A word of a jq program. A string with `\(…)` in it is `open`, the inner tokens, and `close`. */
export interface JqToken {
  kind: "string" | "value" | "field" | "word" | "format" | "operator" | "open" | "close" | "mark";
  text: string;
}

const WORDS: readonly (readonly [JqToken["kind"] | "space", RegExp])[] = [
  ["space", /[ \t\r\n]+|#[^\r\n]*/y],
  ["value", /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|\$[a-z_]\w*(?:::[a-z_]\w*)*/iy],
  ["field", /\.\.|\.(?:[a-z_]\w*)?/iy],
  ["word", /[a-z_]\w*(?:::[a-z_]\w*)*/iy],
  ["format", /@\w+/y],
  ["operator", /\?\/\/|\/\/=?|[|+\-*/%=<>]=?|!=|,/y],
  ["open", /[([{]/y],
  ["close", /[)\]}]/y],
  ["mark", /[?:;]/y],
];
// From a quote, or the end of an interpolation, to the next quote or interpolation.
const STRING_PART = /[")](?:[^"\\]|\\["/\\bfnrt]|\\u[\da-fA-F]{4})*("|\\\(|\\|$)/y;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const INTERPOLATION = "interpolation";
const CURES: Readonly<Record<string, string>> = {
  "'": "has a single quote: write strings in double quotes",
  "&": 'has an "&": write "and"',
  "!": 'has a "!" that is not in "!=": write "| not" after the test',
  "~": 'has a "~": match with | test("…")',
};

/** The tokens so far, and what must close each bracket or interpolation that is open. */
interface Scan {
  tokens: JqToken[];
  awaited: string[];
}

/** The tokens of a program whose strings and brackets are sound, or what is wrong with them. */
export function jqTokens(program: string): JqToken[] | string {
  const scan: Scan = { tokens: [], awaited: [] };
  for (let at = 0; at < program.length;) {
    const resumes = program[at] === ")" && scan.awaited.at(-1) === INTERPOLATION;
    const read = resumes || program[at] === '"' ? readString : readWord;
    const length = read(program, at, scan);
    if (typeof length === "string") return length;
    at += length;
  }
  if (scan.awaited.length === 0) return scan.tokens;
  return "has a bracket that is not closed: pair the brackets";
}

/** Gives the length that it read, or a fault. */
function readString(program: string, at: number, { tokens, awaited }: Scan): number | string {
  STRING_PART.lastIndex = at;
  const [text = "", end] = STRING_PART.exec(program) ?? [];
  if (!end) return "has a string that does not end: add the closing quote";
  if (end === "\\") return "has an unknown escape in a string: double the backslash";
  const resumes = text.startsWith(")");
  if (resumes) awaited.pop();
  if (end !== '"') awaited.push(INTERPOLATION);
  tokens.push(...stringTokens(text, resumes, end === '"'));
  return text.length;
}

function readWord(program: string, at: number, { tokens, awaited }: Scan): number | string {
  const word = wordAt(program, at);
  if (!word) {
    const stray = "has a character that jq allows only in a string: put it in double quotes";
    return CURES[program.charAt(at)] ?? stray;
  }
  const [kind, text] = word;
  if (kind === "open") awaited.push(CLOSERS[text] ?? "");
  if (kind === "close" && awaited.pop() !== text) {
    return `has a "${text}" that closes nothing: pair the brackets`;
  }
  if (kind !== "space") tokens.push({ kind, text });
  return text.length;
}

function stringTokens(text: string, resumes: boolean, ends: boolean): JqToken[] {
  if (!resumes) return [ends ? { kind: "string", text } : { kind: "open", text: '"' }];
  return [ends ? { kind: "close", text: '"' } : { kind: "mark", text: ";" }];
}

function wordAt(program: string, at: number): [JqToken["kind"] | "space", string] | undefined {
  for (const [kind, pattern] of WORDS) {
    pattern.lastIndex = at;
    const text = pattern.exec(program)?.[0];
    if (text) return [kind, text];
  }
  return undefined;
}
