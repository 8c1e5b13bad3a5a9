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

/** The tokens of a program whose strings and brackets are sound, or what is wrong with them. */
export function jqTokens(program: string): JqToken[] | string {
  const tokens: JqToken[] = [];
  const awaited: string[] = [];
  for (let at = 0; at < program.length;) {
    const resumes = program[at] === ")" && awaited.at(-1) === INTERPOLATION;
    if (resumes || program[at] === '"') {
      STRING_PART.lastIndex = at;
      const [text = "", end] = STRING_PART.exec(program) ?? [];
      if (!end) return "has a string that does not end: add the closing quote";
      if (end === "\\") return "has an unknown escape in a string: double the backslash";
      if (resumes) awaited.pop();
      if (end !== '"') awaited.push(INTERPOLATION);
      tokens.push(...stringTokens(text, resumes, end === '"'));
      at += text.length;
      continue;
    }
    const [kind, text] = wordAt(program, at) ?? [];
    if (!kind || !text) {
      const stray = "has a character that jq allows only in a string: put it in double quotes";
      return CURES[program.charAt(at)] ?? stray;
    }
    if (kind === "open") awaited.push(CLOSERS[text] ?? "");
    if (kind === "close" && awaited.pop() !== text) {
      return `has a "${text}" that closes nothing: pair the brackets`;
    }
    if (kind !== "space") tokens.push({ kind, text });
    at += text.length;
  }
  return awaited.length > 0 ? "has a bracket that is not closed: pair the brackets" : tokens;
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
