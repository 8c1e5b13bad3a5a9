import { RE2JS } from "re2js";

const GROUP_NAME = /(?<!\\)\(\?P?<\w+>/g;
const UNICODE_CLASS = /\\p\{\^?[\w -]+\}/gi;

/** Why Go would refuse this regular expression, if it would. */
export function regexProblem(pattern: string): string | undefined {
  try {
    compile(pattern);
    return undefined;
  } catch (cause) {
    const detail = cause instanceof Error ? cause.message : String(cause);
    return `must be a regular expression in Go's syntax (${detail})`;
  }
}

/** Whether a valid regular expression matches anywhere in the text. */
export function regexMatches(pattern: string, text: string): boolean {
  return compile(pattern).matcher(text).find();
}

function compile(pattern: string): RE2JS {
  try {
    return RE2JS.compile(pattern);
  } catch {
    // Go lets two groups have one name, and knows more names for Unicode classes than the library.
    return RE2JS.compile(pattern.replaceAll(GROUP_NAME, "(").replaceAll(UNICODE_CLASS, "\\pL"));
  }
}
