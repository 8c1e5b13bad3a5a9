// gNMIc converts nothing: "true" is no flag, and 1 is no text. It does cut a fraction off an integer.
import { parseDuration } from "@gnmic-ts/controller-runtime/resource";
import { regexProblem } from "./go-regex.ts";
import { templateProblem } from "./go-template.ts";
import { jqProblem } from "./jq.ts";
import type { Scalar } from "./shape.ts";

const BARE_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)$/;
const DURATION_FORM = "a duration in ns, us, ms, s, m or h, like 1m30s";

/** Why gNMIc could not decode a value of this type as the setting, if so. */
export function typeFault(value: unknown, scalar: Scalar): string | undefined {
  switch (scalar) {
    case "any":
      return undefined;
    case "flag":
      return typeof value === "boolean" ? undefined : "must be true or false, without quotes";
    case "integer":
    case "number":
    case "count":
      if (typeof value !== "number") return "must be a number, without quotes";
      return scalar === "count" && value < 0 ? "must not be negative" : undefined;
    case "duration":
      if (typeof value === "string" || typeof value === "number") return undefined;
      return `must be ${DURATION_FORM}`;
    default:
      if (typeof value === "string") return undefined;
      return typeof value === "object"
        ? "must be one string, not a list or a map"
        : "must be a string: put it in quotes";
  }
}

/** Why gNMIc could not parse or compile this text, if so. The answer may quote part of it. */
export function textFault(text: string, scalar: Scalar): string | undefined {
  switch (scalar) {
    case "duration":
      if (parseDuration(text) !== undefined) return undefined;
      return BARE_NUMBER.test(text)
        ? `is missing its unit: write ${text}s if it is in seconds`
        : `must be ${DURATION_FORM}`;
    case "regex":
      return regexProblem(text);
    case "jq":
      return jqProblem(text);
    case "template":
      return templateProblem(text);
    default:
      return undefined;
  }
}
