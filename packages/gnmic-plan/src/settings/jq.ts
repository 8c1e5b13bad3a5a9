// No library for Node has the grammar of gojq, which gNMIc uses, and a false error would stop a
// Pipeline. So this finds only what no version of jq accepts.
import { jqTokens, type JqToken } from "./jq-tokens.ts";

const KEYWORDS = new Set(
  "and as break catch def elif else end foreach if import include label module or reduce then try".split(
    " ",
  ),
);
// Whether a backslash continues a comment depends on the version, and a NUL may end the program.
const UNCERTAIN = /\0|#[^\r\n]*\\/;

/** What is certainly wrong with a jq program, and its cure. */
export function jqProblem(program: string): string | undefined {
  if (UNCERTAIN.test(program)) return undefined;
  const tokens = jqTokens(program.replaceAll("\u0085", " ").trim());
  const cause = typeof tokens === "string" ? tokens : (gapIn(tokens) ?? unevenIf(tokens));
  return cause && `is not valid jq, as it ${cause}`;
}

function gapIn(tokens: readonly JqToken[]): string | undefined {
  for (const [index, token] of tokens.entries()) {
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    if (token.kind === "operator" && lacksOperand(before, token, after)) {
      return `has a "${token.text}" with nothing on one side: complete it, and write "==", "and" and "or" in a test`;
    }
    if (!after && /^(and|or)$/.test(token.text)) return `ends in "${token.text}": complete it`;
    if (after && endsValue(token) && startsValue(after) && !takesString(token, after)) {
      return 'has two values with no operator between them: add one, such as "|", "and" or "or"';
    }
  }
  return undefined;
}

function lacksOperand(before: JqToken | undefined, { text }: JqToken, after?: JqToken): boolean {
  // An object may end in a comma.
  if (!after || (after.kind === "close" && !(text === "," && after.text === "}"))) return true;
  const signs = text === "+" || text === "-";
  return !signs && (!before || before.kind === "operator" || before.kind === "open");
}

function startsValue({ kind, text }: JqToken): boolean {
  return kind === "word" ? !KEYWORDS.has(text) : kind === "string" || kind === "value";
}

function endsValue(token: JqToken): boolean {
  return startsValue(token) || token.kind === "field" || token.kind === "close";
}

function takesString({ text }: JqToken, after: JqToken): boolean {
  return text === "." && after.kind === "string";
}

function unevenIf(tokens: readonly JqToken[]): string | undefined {
  // In an object, a keyword may be a key.
  const count = (word: string): number =>
    tokens.filter(({ text }, index) => {
      const key = /^[{,]$/.test(tokens[index - 1]?.text ?? "");
      return text === word && !(key && /^[:,}]$/.test(tokens[index + 1]?.text ?? ""));
    }).length;
  const ifs = count("if");
  if (ifs === count("end") && ifs + count("elif") === count("then")) return undefined;
  return 'has an "if" that is not whole: write if … then … else … end';
}
