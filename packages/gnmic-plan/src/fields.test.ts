// No field is accepted and then ignored: each field of each CRD needs a case in fields.fixture.ts.
import { crdFor, kindInfo, validate, type Kind } from "@gnmic-ts/controller-runtime/resource";
import { KINDS, TargetSource } from "@gnmic-ts/gnmic-api";
import { describe, expect, test } from "vitest";
import { CASES, world } from "./fields.fixture.ts";
import { planCluster } from "./plan-cluster.ts";
import { podConfig } from "./pod-config.ts";
import { inputsWith, stored } from "./resources.fixture.ts";

/** The fields that hold a value, as `env.0.name`. A map of values is one field. */
function leaves(schema: any, path: string[] = []): string[] {
  const inner = schema.items ?? schema.additionalProperties;
  if (inner?.properties) return leaves(inner, [...path, "0"]);
  if (!schema.properties) return [path.join(".")];
  return Object.entries(schema.properties).flatMap(([name, field]) =>
    leaves(field, [...path, name]),
  );
}

function withField(parent: any, [step, ...rest]: string[], value: unknown): unknown {
  if (step === undefined) return value;
  const inner = withField(parent?.[step], rest, value);
  return step === "0" ? [inner] : { ...parent, [step]: inner };
}

/** All that leaves the plan, when the world's first resource of this kind has these fields. */
function outcome(kind: Kind, ...fields: [string, unknown][]): string {
  const resources = world();
  const subject = resources.find((resource) => resource.kind === kindInfo(kind).kind);
  const spec = fields.reduce(
    (at, [path, value]) => withField(at, path.split("."), value),
    subject.spec,
  );
  // Or else any value would do, as it would raise a problem.
  expect(validate(kind, { ...subject, spec })).toEqual([]);
  const plan = planCluster({
    ...inputsWith(...resources, stored({ ...subject, spec })),
    tls: { secrets: new Map(), bundles: new Map() },
  });
  const { objects, capacity, failoverAfterMs, balancesLoad } = plan;
  const problems = plan.tlsPending ? [...plan.problems, plan.tlsPending] : plan.problems;
  expect(problems.map(({ reason }) => reason)).not.toContain("InvalidSpec");
  const config = podConfig(plan, [...plan.targets.keys()]);
  return JSON.stringify({ config, objects, problems, capacity, failoverAfterMs, balancesLoad });
}

// A TargetSource makes Targets, and is no part of a plan.
describe.each(KINDS.filter((kind) => kind !== TargetSource))("$name", (kind) => {
  const cases = CASES[kindInfo(kind).kind] ?? {};

  test("has a case for every field, and no other", () => {
    const schema: any = crdFor(kind).spec.versions[0]!.schema!.openAPIV3Schema;
    expect(Object.keys(cases).sort()).toEqual(leaves(schema.properties.spec).sort());
  });

  test.each(Object.entries(cases))("%s takes effect", (field, [value, effect, context = {}]) => {
    const given = Object.entries(context);
    expect(outcome(kind, ...given)).not.toMatch(effect);
    expect(outcome(kind, ...given, [field, value])).toMatch(effect);
  });
});
