import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { Environment, EvaluationError, Optional, ParseError } from "@marcbachmann/cel-js";
import { UnsignedInt } from "@marcbachmann/cel-js/evaluator";
import { addExtensions } from "./cel-extensions.ts";
import { DocumentError } from "./document.ts";

/** A string literal of any kind, or else a call of `matches`. */
const LITERAL_OR_MATCHES =
  /\/\/.*|\b[bB]?[rR]("""|'''|"|').*?\1|("""|'''|"|')(?:\\[^]|[^\\])*?\2|\b(matches)(?=\s*\()/g;

/** What an expression sees: the document, and one item of its list. */
export interface Variables {
  self: unknown;
  item: unknown;
}

/** Gives plain data, with null for an absent optional. Throws a `DocumentError`. */
export type Expression = (variables: Variables) => unknown;

const environment = new Environment({
  enableOptionalTypes: true,
  homogeneousAggregateLiterals: false,
})
  .registerVariable("self", "dyn")
  .registerVariable("item", "dyn");
addExtensions(environment);

/** Compiles the expression in a field of the spec. */
export function compile(field: string, source: string): Expression {
  // The library's `matches` takes JavaScript's syntax and cannot be replaced, so ours has another name.
  const text = source.replace(LITERAL_OR_MATCHES, (token, _raw, _quote, call) =>
    call ? "matchRe" : token,
  );
  const { error } = environment.check(text);
  if (error) {
    const summary = error instanceof ParseError ? error.summary : error.message.split("\n")[0];
    const problem = summary?.replaceAll("matchRe", "matches");
    throw new DocumentError("InvalidSpec", `${field} is not valid CEL: ${problem}`);
  }
  const evaluate = environment.parse(text);
  return (variables) => {
    try {
      return plain(evaluate(variables), 1);
    } catch (cause) {
      throw new DocumentError("MappingError", `${field} failed: ${explain(cause, source)}`);
    }
  };
}

/** Unwraps optionals, down to the values of a map of labels. */
function plain(value: unknown, depth: number): unknown {
  if (value instanceof Optional) return plain(value.orValue(null), depth);
  if (value instanceof UnsignedInt) return value.valueOf();
  if (value instanceof Date) return value.toISOString();
  if (!isRecord(value) || depth === 0) return value;
  const pairs = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(pairs.map(([key, part]) => [key, plain(part, depth - 1)]));
}

/** The library's messages may quote the document, so this quotes only the expression. */
function explain(cause: unknown, source: string): string {
  if (!(cause instanceof EvaluationError))
    return "a function was given a value that it cannot take";
  const what = cause.code.replaceAll("_", " ");
  const where = cause.range && source.slice(cause.range.start, cause.range.end).slice(0, 80);
  return where ? `${what} in ${where}` : what;
}
