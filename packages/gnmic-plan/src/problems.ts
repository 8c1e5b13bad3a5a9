import { compare } from "@gnmic-ts/controller-runtime/internal";
import {
  kindInfo,
  validate,
  type Kind,
  type KubeObject,
  type ValidationProblem,
} from "@gnmic-ts/controller-runtime/resource";
import type { Problem } from "./cluster-plan.ts";
import { Memo } from "./util/memory.ts";

/** One of our resources. */
export type Resource = KubeObject & { spec: unknown };

/** Takes note of a problem. */
export type Report = (problem: Problem) => void;

export function namespaceOf(resource: KubeObject): string {
  return resource.metadata.namespace ?? "default";
}

export function error(culprit: KubeObject, reason: string, message: string): Problem {
  const { kind, metadata } = culprit;
  const namespace = namespaceOf(culprit);
  return { severity: "error", kind, namespace, name: metadata.name, reason, message };
}

export function warning(culprit: KubeObject, reason: string, message: string): Problem {
  return { ...error(culprit, reason, message), severity: "warning" };
}

/** `Output "kafka"`. A message names its culprit, as other resources repeat it in their status. */
export function describe(resource: KubeObject): string {
  return `${resource.kind} ${JSON.stringify(resource.metadata.name)}`;
}

export function invalid(culprit: KubeObject, cause: string): Problem {
  return error(culprit, "InvalidSpec", `${describe(culprit)} is invalid: ${cause}`);
}

/** `field` of the culprit names something that is not there. */
export function notFound(culprit: KubeObject, field: string, kind: Kind, name: string): Problem {
  const missing = kindInfo(kind).kind;
  return error(
    culprit,
    `${missing}NotFound`,
    `${missing} ${JSON.stringify(name)} does not exist: create it, or correct ${field} of ${describe(culprit)}`,
  );
}

const verdicts = new Memo<ValidationProblem[]>();

/** What the API server would refuse the resource for. */
export function violationsOf(kind: Kind, resource: Resource): readonly ValidationProblem[] {
  const { apiVersion, spec, metadata } = resource;
  const { name } = metadata;
  // Without its labels, which change apart from its spec.
  return verdicts.get(spec, [kind, name], () =>
    validate(kind, { apiVersion, kind: resource.kind, metadata: { name }, spec }),
  );
}

/** The resource's violations as one problem, leaving aside the fields that match `ignored`. */
export function specProblem(kind: Kind, resource: Resource, ignored?: RegExp): Problem | undefined {
  const causes = violationsOf(kind, resource)
    .filter(({ path }) => !ignored?.test(path))
    .map(({ path, message }) => `${path} ${message}`);
  return causes.length > 0 ? invalid(resource, causes.join("; ")) : undefined;
}

/** Each problem once, errors first, in an order that does not depend on how they were found. */
export function distinct(problems: Iterable<Problem>): Problem[] {
  const byText = new Map<string, Problem>();
  for (const problem of problems) {
    const { severity, kind, name, reason, message } = problem;
    byText.set([severity, kind, name, reason, message].join("\n"), problem);
  }
  return [...byText].sort(([a], [b]) => compare(a, b)).map(([, problem]) => problem);
}
