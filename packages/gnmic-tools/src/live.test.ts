import { kindInfo } from "@gnmic-ts/controller-runtime";
import { planCluster } from "@gnmic-ts/gnmic-plan";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Reader } from "./live/reader.ts";
import { readStatus } from "./status/report.ts";
import { statusText } from "./status/text.ts";
import { printableJson, type Painter } from "./terminal.ts";
import { readWhy } from "./why/report.ts";
import { whyText } from "./why/text.ts";

const plain: Painter = (_, text) => text;
const ready = (reason: string, message = "", observedGeneration = 1) => ({
  conditions: [
    {
      type: "Ready",
      status: /Streaming|Ready|Accepted/.test(reason) ? "True" : "False",
      reason,
      message,
      observedGeneration,
    },
  ],
});
const object = (
  kind: string,
  name: string,
  spec: object,
  status?: object,
  labels?: object,
): any => ({
  apiVersion: "operator.gnmic.dev/v1alpha1",
  kind,
  metadata: { namespace: "lab", name, generation: 1, labels },
  spec,
  status,
});
const RUNNING = { pod: "gnmic-main-0", state: "running" };
const STREAMING = { ...ready("Streaming"), clusterStates: { main: RUNNING } };
const cluster = (name = "main") =>
  object("Cluster", name, { image: "gnmic" }, ready("ClusterReady"));
const target = (name: string, status?: object, labels: object = { role: "leaf" }) =>
  object("Target", name, { address: "127.0.0.1:1", profile: "default" }, status, labels);
const pipeline = (name: string, spec: object = {}) =>
  object(
    "Pipeline",
    name,
    {
      clusterRef: "main",
      enabled: true,
      targetSelectors: [{ matchLabels: { role: "leaf" } }],
      subscriptionRefs: ["counters"],
      outputs: { outputRefs: ["prom"] },
      ...spec,
    },
    ready("PipelineReady"),
  );
const BASE = [
  cluster(),
  pipeline("core"),
  object("TargetProfile", "default", {}, ready("Accepted")),
];

function readerOf(objects: any[]) {
  const list = async (kind: any, { fields, limit, continue: from = "0" }: any) => {
    const all = objects.filter(
      (it) =>
        it.kind === kindInfo(kind).kind &&
        (!fields || fields["metadata.name"] === it.metadata.name),
    );
    const end = Number(from) + limit;
    return {
      items: all.slice(Number(from), end),
      continue: end < all.length ? `${end}` : undefined,
    };
  };
  return new Reader({ list } as any, "lab");
}
const why = (name: string, ...objects: any[]) => readWhy(readerOf([...BASE, ...objects]), name);
const status = (objects: any[]) => readStatus(readerOf([...BASE, ...objects]), undefined);

describe("why", () => {
  it("gives each Pipeline's reason for leaving a Target out, the nearest misses first", async () => {
    const expressions = [
      { key: "site", operator: "In", values: ["a", "b"] },
      { key: "role", operator: "DoesNotExist" },
    ];
    const { targets } = await why(
      "r1",
      target("r1", ready("NotSelected"), { role: "spine" }),
      pipeline("odd", {
        targetSelectors: [{}, { matchExpressions: expressions }],
        targetRefs: ["r2"],
      }),
      pipeline("off", { enabled: undefined, targetRefs: ["r1"] }),
      pipeline("lost", { clusterRef: "mian", targetRefs: ["r1"] }),
    );

    expect(targets[0]?.notSelectedBy.flatMap(({ reasons }) => reasons)).toEqual([
      "targetRefs picks it, but the Pipeline is disabled, as it leaves out spec.enabled",
      'targetRefs picks it, but Cluster "mian" does not exist; did you mean "main"?',
      "targetSelectors[0] wants role=leaf, but it has role=spine",
      "targetSelectors[0] is empty, so it selects nothing",
      "targetSelectors[1] wants site in (a,b), but it has no such label; no label role, but it has role=spine",
      "targetRefs does not name it",
    ]);
  });

  it.each([
    ["has no status", undefined, "NoStatus"],
    ["was edited", { ...STREAMING, ...ready("Streaming", "", 0) }, "StaleStatus"],
    ["was relabelled into a Pipeline", ready("NotSelected"), "StaleStatus"],
    [
      "streams only from another Cluster",
      { ...STREAMING, clusterStates: { old: RUNNING } },
      "StaleStatus",
    ],
  ])("does not vouch for a Target that %s", async (_, stored, reason) => {
    const text = whyText(await why("r1", target("r1", stored)), plain);

    expect(text).toContain(`may not be streaming: ${reason}`);
    expect(text).toContain("watches namespace lab");
  });

  it("sees that a Target was relabelled out of its Pipeline", async () => {
    expect((await why("r1", target("r1", STREAMING, {}))).targets).toMatchObject([
      { reason: "NotSelected", warnings: [expect.stringContaining("stale")] },
    ]);
  });

  it("finds a discovered Target by its device's name", async () => {
    await expect(why("Leaf1", target("netbox-leaf1"))).rejects.toThrow(
      'did you mean "netbox-leaf1"?',
    );
  });

  it("selects what the plan selects", async () => {
    const word = fc.constantFrom("a", "b", "constructor");
    const labels = fc.dictionary(word, word, { noNullPrototype: true });
    const expression = fc.record({
      key: word,
      operator: fc.constantFrom("In", "NotIn", "Exists", "DoesNotExist", "Near"),
      values: fc.array(word, { maxLength: 2 }),
    });
    const selector = fc.record(
      { matchLabels: labels, matchExpressions: fc.array(expression, { maxLength: 2 }) },
      { requiredKeys: [], noNullPrototype: true },
    );
    const specs = fc.record({
      enabled: fc.boolean(),
      targetRefs: fc.subarray(["r1", "r2"]),
      targetSelectors: fc.array(selector, { maxLength: 3 }),
    });
    const none = {
      profiles: [],
      subscriptions: [],
      outputs: [],
      inputs: [],
      processors: [],
      tunnelPolicies: [],
      services: [],
    };

    await fc.assert(
      fc.asyncProperty(labels, specs, async (own, spec) => {
        const [device, flow] = [target("r1", undefined, own), pipeline("p", spec)];
        const plan = planCluster({
          ...none,
          cluster: cluster(),
          pipelines: [flow],
          targets: [device],
          secrets: new Map(),
          clusterDomain: "",
        });
        const { targets } = await readWhy(readerOf([cluster(), flow, device]), "r1");

        expect(targets[0]?.selectedBy).toHaveLength(plan.pipelines.get("p")?.counts.targets ?? 0);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe("status", () => {
  it("fits 10,000 Targets on a screen, and lists them all in JSON", async () => {
    const states = [
      STREAMING,
      STREAMING,
      ready("Unreachable", "x".repeat(9000)),
      ready("TLSFailed"),
    ];
    const report = await status(
      Array.from({ length: 10_000 }, (_, at) => target(`r${at}`, states[at % 4])),
    );
    const text = statusText(report, plain);

    expect(text).toContain("5000 of 10000 targets streaming");
    expect(text).toMatch(/Unreachable +2500 +r2, r6, r10, r14, r18 and 2495 more/);
    expect(text.length).toBeLessThan(1000);
    expect(report.clusters[0]?.notStreaming).toHaveLength(5000);
  });

  it("blames only the Cluster in which a shared Target fails", async () => {
    const failed = { pod: "gnmic-edge-0", state: "failed", failedReason: "refused" };
    const shared = target("r1", {
      ...ready("Unreachable"),
      clusterStates: { main: RUNNING, edge: failed },
    });
    const { clusters } = await status([
      cluster("edge"),
      pipeline("far", { clusterRef: "edge" }),
      shared,
    ]);

    expect(clusters.map(({ name, streaming }) => `${name} ${streaming}`)).toEqual([
      "main 1",
      "edge 0",
    ]);
  });

  it.each([
    ["op", 5, false],
    ["op", 600, true],
    ["", 5, true],
  ])("with a Lease that %j renewed %i s ago, warning is %s", async (holderIdentity, age, warns) => {
    const renewTime = new Date(Date.now() - age * 1000).toISOString();
    const report = await status([
      object("Lease", "47942d33.gnmic.dev", { holderIdentity, renewTime }),
    ]);

    expect(statusText(report, plain).includes("all status may be stale")).toBe(warns);
  });
});

it("lets no text of a device, an inventory or a selector steer the terminal", async () => {
  const evil = "\u001b]0;x\u0007\u009b2J\r\u202eEVIL";
  const state = {
    pod: evil,
    state: evil,
    connectionState: evil,
    subscriptions: { "lab/core/counters": evil },
  };
  const objects = [
    target("r1", { ...ready(evil, evil), clusterStates: { main: state } }),
    pipeline("odd", { targetSelectors: [{ matchLabels: { [evil]: evil } }] }),
    { ...pipeline("sick", { outputs: { outputRefs: [evil] } }), status: ready(evil, evil) },
    pipeline("lost", { clusterRef: evil }),
    object("TargetSource", "netbox", {}, ready(evil, evil)),
    { ...cluster("edge"), status: { ...ready(evil, evil), pods: [{ name: evil }] } },
  ];
  const [overview, explanation] = [await status(objects), await why("r1", ...objects)];

  for (const text of [
    statusText(overview, plain),
    whyText(explanation, plain),
    printableJson(overview),
    printableJson(explanation),
  ]) {
    expect(text).toContain("EVIL");
    expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  }
});
