import { lineAt } from "./decode.ts";
import { MAX_DEPTH } from "./limits.ts";
import { tooDeep, Unreadable } from "./unreadable.ts";

const SLASH_COMMENT = /(?<=^|[,{[][ \t]?)[ \t]{0,200}\/[/*]/m;

/** YAML would take one for a part of the next key. */
export function refuseSlashComments(text: string): void {
  const comment = text.search(SLASH_COMMENT);
  if (comment >= 0)
    throw new Unreadable("", "is not valid JSON: remove the comment", lineAt(text, comment));
}

/** One value, or one on each line. */
export function parseJson(text: string): { value: unknown } | undefined {
  checkDepth(text);
  const lines = (): string[] => text.split("\n").filter((line) => line.trim());
  return attempt(() => JSON.parse(text)) ?? attempt(() => lines().flatMap((l) => JSON.parse(l)));
}

function attempt(parse: () => unknown): { value: unknown } | undefined {
  try {
    return { value: parse() };
  } catch {
    return undefined;
  }
}

/** `JSON.parse` takes any depth, and whatever then walks the result would run out of stack. */
function checkDepth(text: string): void {
  let depth = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') quoted = !quoted;
    else if (quoted) at += character === "\\" ? 1 : 0;
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > MAX_DEPTH) throw tooDeep("");
  }
}
