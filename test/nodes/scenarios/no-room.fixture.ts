import { CLUSTER_LABEL } from "@gnmic-ts/gnmic-plan";
import type { Manifest } from "../../e2e/support/manifests.ts";
import type { Setup } from "../support/steps.ts";
import type { Scenario } from "../support/suite.ts";
import { harm, NO_HARM } from "../support/verdicts.ts";
import { NEW_TEMPLATE } from "./rows.fixture.ts";

const inPlace =
  (setup: Setup, cause: RegExp): Scenario =>
  async ({ lab, until, expect }) => {
    await until.running(setup);

    await lab.edit(NEW_TEMPLATE);

    const message = expect.stringMatching(cause);
    await until.condition("RolledOut", { status: "False", reason: "RollingInPlace", message });
    await until.rolledOut();
    expect(harm(lab)).toEqual(NO_HARM);
  };

const QUOTA: Manifest = {
  apiVersion: "v1",
  kind: "ResourceQuota",
  metadata: { name: "pods" },
  spec: { hard: { pods: "2" } },
};

const APART = {
  requiredDuringSchedulingIgnoredDuringExecution: [
    {
      topologyKey: "kubernetes.io/hostname",
      labelSelector: { matchLabels: { [CLUSTER_LABEL]: "main" } },
    },
  ],
};

export const fullQuota = inPlace({ replicas: 2, manifests: [QUOTA] }, /exceeded quota/);

export const hardAntiAffinity = inPlace(
  { replicas: 2, spec: { podTemplate: { affinity: { podAntiAffinity: APART } } } },
  /anti-affinity/,
);
