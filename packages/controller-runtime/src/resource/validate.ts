import { isRecord } from "../json.ts";
import { findUnknownFields, problemsIn, stored, type ValidationProblem } from "./judge.ts";
import { kindInfo, type Kind } from "./kind.ts";
import { isSubdomain, labelProblem } from "./names.ts";
import type { KubeObject } from "./object.ts";
import { resourceShape } from "./resource.ts";

/** What {@link validate} looks for. */
export interface ValidateOptions {
  /** Also reports fields that the schema lacks, as `kubectl apply` does. Default: false. */
  unknownFields?: boolean;
}

/** Why the API server would refuse to create this object; empty if it would not. Ignores status. */
export function validate(
  kind: Kind,
  object: unknown,
  options: ValidateOptions = {},
): ValidationProblem[] {
  const shape = resourceShape(kind);
  if (!isRecord(object)) return [{ path: "", message: "must be an object" }];
  const judged = { ...object, status: undefined };
  const problems = problemsIn(shape, stored(shape, judged));
  problems.push(...identityProblems(kind, object));
  if (options.unknownFields) findUnknownFields(shape, judged, "", problems);
  return problems;
}

/**
 * The object as the API server would store it: defaults filled in, nulls and unknown fields
 * dropped. The original is not changed, but its metadata and schemaless parts are shared.
 */
export function withDefaults<T extends KubeObject>(kind: Kind<T>, object: T): T {
  return stored(resourceShape(kind), object) as T;
}

function* identityProblems(
  kind: Kind,
  object: Record<string, unknown>,
): Generator<ValidationProblem> {
  const info = kindInfo(kind);
  for (const path of ["apiVersion", "kind"] as const) {
    if (object[path] !== info[path]) yield { path, message: `must be ${info[path]}` };
  }
  const { name, generateName, labels } = isRecord(object.metadata) ? object.metadata : {};
  if (!name) {
    if (!generateName) yield { path: "metadata.name", message: "is required" };
  } else if (typeof name !== "string" || !isSubdomain(name)) {
    const message =
      'must be at most 253 lower-case letters, digits, "-" or ".", with a letter or digit at each end';
    yield { path: "metadata.name", message };
  }
  yield* labelsProblems(labels ?? {});
}

function* labelsProblems(labels: unknown): Generator<ValidationProblem> {
  const path = "metadata.labels";
  if (!isRecord(labels)) return yield { path, message: "must be an object" };
  for (const [key, value] of Object.entries(labels)) {
    const problem = labelProblem(key, [value ?? ""]);
    if (problem) yield { path, message: `are invalid: ${problem}` };
  }
}
