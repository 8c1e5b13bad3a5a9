import { expect, test } from "vitest";
import { planCluster } from "../plan-cluster.ts";
import { cluster, inputsWith } from "../resources.fixture.ts";

function podWith(podTemplate: object, openShift?: boolean) {
  const { objects } = planCluster({ ...inputsWith(cluster("c1", { podTemplate })), openShift });
  return (objects.find(({ kind }) => kind === "StatefulSet") as any).spec.template.spec;
}

const PINNED = { runAsUser: 65_532, runAsGroup: 65_532, fsGroup: 65_532 };

test.each([
  [{}, false, PINNED],
  [{}, true, {}],
  [{ platformAssignsUser: true }, false, {}],
  [{ platformAssignsUser: false }, true, PINNED],
  [{ securityContext: { runAsUser: 7 } }, true, { runAsUser: 7 }],
  [{ securityContext: { runAsUser: null, runAsGroup: null, fsGroup: null } }, false, {}],
])("with %j and OpenShift %s, the pod names %j", (podTemplate, openShift, ids) => {
  expect(podWith(podTemplate, openShift).securityContext).toEqual({
    runAsNonRoot: true,
    seccompProfile: { type: "RuntimeDefault" },
    ...ids,
  });
});

test("pods that must be on certain nodes are still kept apart, and never by force", () => {
  const nodeAffinity = {
    requiredDuringSchedulingIgnoredDuringExecution: { nodeSelectorTerms: [] },
  };
  expect(podWith({ affinity: { nodeAffinity } }).affinity).toEqual({
    nodeAffinity,
    podAntiAffinity: { preferredDuringSchedulingIgnoredDuringExecution: expect.any(Array) },
  });
});

test.each([
  { affinity: { podAntiAffinity: {} } },
  { affinity: { podAffinity: { requiredDuringSchedulingIgnoredDuringExecution: [] } } },
  { affinity: { nodeAffinity: { preferredDuringSchedulingIgnoredDuringExecution: [] } } },
  { topologySpreadConstraints: [{ maxSkew: 2 }] },
])("%j replaces the default spread", (podTemplate) => {
  const { affinity, topologySpreadConstraints } = podWith(podTemplate);
  expect({ affinity, topologySpreadConstraints }).toEqual(podTemplate);
});
