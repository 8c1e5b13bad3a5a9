import { kindInfo, validate, withDefaults } from "@gnmic-ts/controller-runtime/resource";
import type { Kind, ValidationProblem } from "@gnmic-ts/controller-runtime/resource";
import { API_GROUP, API_VERSION, KINDS } from "@gnmic-ts/gnmic-api";
import { distance } from "fastest-levenshtein";
import { builtinProblems, metadataProblems, storedBuiltin } from "./builtins.ts";
import type { Entry } from "./catalog.ts";
import { error, problemAt, type FileProblem, type Manifest } from "./manifest.ts";
import { nearest, suggesting } from "./nearest.ts";
import { fieldsAt, isDurationAt, statusProblems, UNKNOWN_FIELD } from "./schema.ts";

const OUR_KINDS = new Map(KINDS.map((kind) => [kindInfo(kind).kind, kind]));
const BUILTIN_KINDS = new Set(["ConfigMap", "Pod", "Secret", "Service"]);

/** Judges a manifest as the API server would. Kinds that play no part in a plan give nothing. */
export function admit(manifest: Manifest, problems: FileProblem[]): Entry | undefined {
  const { object, outline } = manifest;
  const report = ({ path, message }: ValidationProblem, reason = "Invalid"): void => {
    problems.push(problemAt(manifest, stepsOf(path), error(reason, `${path} ${message}`)));
  };

  if (object.apiVersion === "v1" && BUILTIN_KINDS.has(object.kind)) {
    const found = [...metadataProblems(outline.value), ...builtinProblems(object)];
    for (const problem of found) report(problem);
    return { ...manifest, stored: found.length > 0 ? undefined : storedBuiltin(object) };
  }
  if (!isMeantForUs(object.apiVersion, object.kind)) return undefined;

  const kind = OUR_KINDS.get(object.kind);
  if (!kind) {
    const message = `must be one of ${[...OUR_KINDS.keys()].join(", ")}`;
    const meant = nearest(object.kind, OUR_KINDS.keys());
    report(
      { path: "kind", message: meant ? suggesting("is unknown", meant) : message },
      "UnknownKind",
    );
    return undefined;
  }

  let usable = true;
  const found = validate(kind, outline.value, { unknownFields: true });
  for (const problem of [
    ...found,
    ...metadataProblems(outline.value),
    ...statusProblems(kind, outline.value),
  ]) {
    if (problem.message.startsWith(UNKNOWN_FIELD)) {
      report(withSuggestion(kind, problem), "UnknownField");
    } else {
      report(withUnit(kind, outline.value, problem));
      usable = false;
    }
  }
  return { ...manifest, stored: usable ? withDefaults(kind, object) : undefined };
}

/** Other projects have a Cluster too, but a slip in our apiVersion must not hide an object. */
function isMeantForUs(apiVersion: string, kind: string): boolean {
  if (apiVersion === API_VERSION) return true;
  const [group = ""] = apiVersion.split("/");
  if (distance(group.toLowerCase(), API_GROUP) <= 2) return true;
  return OUR_KINDS.has(kind) && (!group.includes(".") || group.includes("gnmic"));
}

/** `spec.labels[a.b]` is spec, labels and a.b. */
export function stepsOf(path: string): string[] {
  return Array.from(path.matchAll(/\[([^\]]*)\]|[^.[]+/g), ([step, key]) => key ?? step);
}

// Told only that 10 must be a string, one would write "10", which is no better.
function withUnit(kind: Kind, object: unknown, problem: ValidationProblem): ValidationProblem {
  const steps = stepsOf(problem.path);
  const value = steps.reduce<unknown>((parent, step) => Object(parent)[step], object);
  const text = typeof value === "number" || typeof value === "string" ? String(value) : "";
  if (!/^\d+(\.\d+)?$/.test(text) || value === "0" || !isDurationAt(kind, steps)) return problem;
  return { ...problem, message: `is missing its unit: write ${text}s if it is in seconds` };
}

function withSuggestion(kind: Kind, problem: ValidationProblem): ValidationProblem {
  const steps = stepsOf(problem.path);
  const field = steps.pop() ?? "";
  const meant = nearest(field, fieldsAt(kind, steps));
  return meant ? { ...problem, message: suggesting(UNKNOWN_FIELD, meant) } : problem;
}
