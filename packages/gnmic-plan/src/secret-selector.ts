import { requirementsOf } from "@gnmic-ts/controller-runtime/internal";
import { matchesSelector, Secret, selectorProblem } from "@gnmic-ts/controller-runtime/resource";
import type { KubeObject, Selector } from "@gnmic-ts/controller-runtime/resource";
import type { Problem } from "./cluster-plan.ts";
import type { ClusterInputs } from "./inputs.ts";
import { describe, error, notFound } from "./problems.ts";

type Requirement = ReturnType<typeof requirementsOf>[number];

export const SECRET_NOT_ALLOWED = "SecretNotAllowed";

const EXISTENCE = /^(!?)\s*([\w./-]+)$/;
const COMPARISON = /^([\w./-]+)\s*(==?|!=)\s*([\w.-]*)$/;
const MEMBERSHIP = /^([\w./-]+)\s+(in|notin)\s*\(([^()]+)\)$/;

/** Reads a selector as kubectl takes it. Empty text is none. */
export function parseSecretSelector(text = ""): Selector | undefined {
  if (text.trim() === "") return undefined;
  const terms = text.split(/,(?![^(]*\))/).map((term) => requirementOf(term.trim()));
  const matchExpressions = terms.filter((term) => term !== undefined);
  const problem =
    matchExpressions.length < terms.length
      ? "write it as for kubectl, such as telemetry=yes"
      : selectorProblem({ matchExpressions });
  if (problem) throw new Error(`--secret-selector cannot take ${JSON.stringify(text)}: ${problem}`);
  return { matchExpressions };
}

/** Why a Secret may not be used, if it may not. */
export function secretRefusal({ metadata }: KubeObject, selector?: Selector): string | undefined {
  if (!selector || matchesSelector(selector, metadata.labels)) return undefined;
  const wanted = requirementsOf(selector).map(textOf).join(",");
  return `Secret ${JSON.stringify(metadata.name)} does not match the operator's --secret-selector: label it to match ${wanted}`;
}

/** The Secret that a field of a resource names, or why it cannot be had. */
export function secretFor(
  user: KubeObject,
  field: string,
  name: string,
  { secrets, secretSelector }: ClusterInputs,
): Secret | Problem {
  const secret = secrets.get(name);
  if (!secret) return notFound(user, field, Secret, name);
  const refusal = secretRefusal(secret, secretSelector);
  if (!refusal) return secret;
  return error(user, SECRET_NOT_ALLOWED, `${refusal}, or correct ${field} of ${describe(user)}`);
}

function requirementOf(term: string): Requirement | undefined {
  const [, not, bare] = EXISTENCE.exec(term) ?? [];
  if (bare) return { key: bare, operator: not ? "DoesNotExist" : "Exists" };
  const [, key, sign, list = ""] = COMPARISON.exec(term) ?? MEMBERSHIP.exec(term) ?? [];
  if (!key) return undefined;
  const values = list.split(",").map((value) => value.trim());
  return { key, operator: sign === "!=" || sign === "notin" ? "NotIn" : "In", values };
}

function textOf({ key, operator, values = [] }: Requirement): string {
  if (operator === "Exists") return key;
  if (operator === "DoesNotExist") return `!${key}`;
  if (values.length === 1) return `${key}${operator === "In" ? "=" : "!="}${values.join()}`;
  return `${key} ${operator.toLowerCase()} (${values.join()})`;
}
