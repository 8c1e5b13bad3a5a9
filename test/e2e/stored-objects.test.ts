import { crdFor } from "@gnmic-ts/controller-runtime/resource";
import { KINDS } from "@gnmic-ts/gnmic-api";
import { beforeAll, describe, expect, test } from "vitest";
import { releases } from "../../scripts/compat/releases.ts";
import { schemasOf } from "../../scripts/compat/schema.ts";
import { withStore } from "../../scripts/compat/store.ts";
import { releasedFixture, storageBreaks } from "../../scripts/compat/stored-objects.ts";

test.each(releases())("the CRDs keep what %s stored, as it stored it", async (release) => {
  const fixture = releasedFixture(release);

  expect(await withStore(KINDS.map(crdFor), (store) => storageBreaks(store, fixture))).toEqual([]);
});

describe("with CRDs that break with a release", () => {
  const crds = structuredClone(KINDS.map(crdFor)).filter((it) => it.spec.names.kind !== "Input");
  const at = (kind: string, ...path: string[]): any =>
    path.reduce(
      (schema, key) => schema.properties![key]!,
      schemasOf(crds).find((it) => it.kind === kind)!.schema,
    );
  const addRule = (schema: any, rule: string, message: string) =>
    (schema["x-kubernetes-validations"] ??= []).push({ rule, message });

  delete at("Cluster", "spec", "podTemplate").properties.priorityClassName;
  delete at("Cluster", "status", "pods").items.properties.streaming;
  at("Cluster", "spec", "replicas").default = 2;
  at("Cluster", "spec", "disruptionBudget").default = true;
  delete at("Output", "spec", "service", "type").default;
  delete at("Output", "spec", "config")["x-kubernetes-preserve-unknown-fields"];
  at("Output", "spec", "type").enum = at("Output", "spec", "type").enum.filter(
    (it: string) => it !== "udp",
  );
  at("Target", "status", "clusters").default = 7;
  addRule(at("TargetProfile", "spec", "timeout"), "self != '1s'", "too short");
  addRule(at("Processor", "spec"), "self.type != oldSelf.type", "must change");
  addRule(at("Pipeline", "status"), "!has(self.status)", "no summary");

  let found: string;
  beforeAll(async () => {
    const { schemas, objects } = releasedFixture("58348d4");
    // TargetSources are a third of the objects, and their CRD is as it was.
    const fixture = { schemas, objects: objects.filter(({ kind }) => kind !== "TargetSource") };
    found = (await withStore(crds, (store) => storageBreaks(store, fixture))).join("\n");
  });

  test.each([
    /^Input create is refused: 404/m,
    /^Cluster spec.podTemplate.priorityClassName: is pruned/m,
    /^Cluster status.pods\[\].streaming: is pruned/m,
    /^Cluster spec.replicas: the default went from 1 to 2/m,
    /^Cluster spec.disruptionBudget: has the new default true/m,
    /^Output spec.service.type: is pruned, or has lost its default/m,
    /^Output spec.config.free: is pruned/m,
    /^Output create is refused: .*Unsupported value: "udp"/m,
    /^Target status.clusters: has the new default 7/m,
    /^TargetProfile create is refused: .*too short/m,
    /^Processor update is refused: .*must change/m,
    /^Pipeline status update is refused: .*no summary/m,
  ])("it reports %s", (fault) => {
    expect(found).toMatch(fault);
  });
});
