import fc from "fast-check";
import { expect, test, vi } from "vitest";
import type { ClusterPlan } from "./cluster-plan.ts";
import { planCluster } from "./plan-cluster.ts";
import { referencedSecrets, serviceLookups } from "./references.ts";
import * as make from "./resources.fixture.ts";

const { inputsWith, planWith, LEAF } = make;
const SEEDED = { seed: 20, numRuns: 100 };

const name = fc.constantFrom("a", "b", "c");
const refs = fc.array(name, { maxLength: 3 });
const someRefs = fc.array(name, { minLength: 1, maxLength: 3 });
const labels = fc.constantFrom(undefined, LEAF, { role: "spine" });
const selectors = fc.subarray([
  { matchLabels: LEAF },
  { matchExpressions: [{ key: "role", operator: "Exists" }] },
  { matchExpressions: [{ key: "role", operator: "In" }] },
]);

function resourceOf(maker: typeof make.target, spec: fc.Arbitrary<object>) {
  return fc.tuple(name, spec, labels).map((args) => maker(...args));
}
const oneOf = (maker: typeof make.target, ...specs: object[]) =>
  resourceOf(maker, fc.constantFrom(...specs));

const resource = fc.oneof(
  fc
    .constantFrom(
      { replicas: 3 },
      { grpcTunnel: { port: 1 } },
      { imageFixes: ["GnmiOutput"], api: { gnmiPort: 2 } },
    )
    .map((spec) => make.cluster("c1", spec)),
  {
    weight: 2,
    arbitrary: resourceOf(
      make.pipeline,
      fc.record({
        targetRefs: refs,
        targetSelectors: selectors,
        subscriptionRefs: someRefs,
        tunnelTargetPolicyRefs: refs,
        outputs: fc.record({ outputRefs: someRefs, processorRefs: fc.subarray(["a"]) }),
        inputs: fc.record({ inputRefs: refs }),
      }),
    ),
  },
  oneOf(make.target, {}, { profile: "a" }, { address: "127.0.0.2:1" }, { address: "bad" }),
  oneOf(make.profile, { tls: {} }, { credentialsRef: "a" }, { labels: LEAF }),
  oneOf(make.subscription, {}, { mode: "POLL" }, { mode: "STREAM", streamSubscriptions: ["a"] }),
  oneOf(make.output, {}, { config: { listen: ":9804" } }, { type: "file" }),
  oneOf(make.input, {}, { type: "bad" }),
  oneOf(make.processor, {}, { type: "event-combine", config: { processors: [{ name: "b" }] } }),
  oneOf(make.policy, {}, { profile: "a" }),
  name.map((password) => make.secret("a", { password })),
);
const world = fc.array(resource, { minLength: 25, maxLength: 50 });

test("the order of the inputs is irrelevant", () => {
  fc.assert(
    fc.property(world, (resources) => {
      const inputs = inputsWith(...resources);
      const reversed: any = Object.fromEntries(
        Object.entries(structuredClone(inputs)).map(([key, value]) => [
          key,
          Array.isArray(value) ? value.toReversed() : value,
        ]),
      );
      expect(planCluster(reversed)).toEqual(planCluster(inputs));
      expect(referencedSecrets(reversed)).toEqual(referencedSecrets(inputs));
    }),
    SEEDED,
  );
});

test("every list is filled, sorted, resolvable and within its Pipeline", () => {
  const expectSound = (list: string[] = [], section: object) => {
    expect(list).not.toEqual([]);
    expect(list).toEqual([...new Set(list)].sort());
    expect(Object.keys(section)).toEqual(expect.arrayContaining(list));
  };
  const ownerOf = (key: string) => key.split("/")[1];
  fc.assert(
    fc.property(world, (resources) => {
      const { shared, targets, excluded } = planWith(...resources);
      const devices = [...targets.values(), ...Object.values(shared["tunnel-target-matches"])];
      for (const { config } of devices) expectSound(config.subscriptions, shared.subscriptions);
      for (const [key, { outputs }] of Object.entries({
        ...shared.subscriptions,
        ...shared.inputs,
      })) {
        expectSound(outputs, shared.outputs);
        const owners = outputs?.map(ownerOf).filter((owner) => owner !== "_cluster");
        expect(new Set(owners)).toEqual(new Set([ownerOf(key)]));
      }
      const outputs = Object.values(shared.outputs);
      const chained = outputs.flatMap((output) => output["event-processors"] ?? []);
      expect(Object.keys(shared.processors)).toEqual(expect.arrayContaining(chained));
      const ports = outputs.flatMap(({ listen }) => listen ?? []);
      expect(new Set(ports).size).toBe(ports.length);
      expect([...excluded.keys()].filter((key) => targets.has(key))).toEqual([]);
    }),
    SEEDED,
  );
});

test("through any edits, what is unchanged keeps its identity", () => {
  const partsOf = ({ shared, targets }: ClusterPlan) =>
    new Map<string, object>([
      ["shared", shared],
      ...targets,
      ...Object.entries(shared).flatMap(([section, entries]) =>
        Object.entries<object>(entries).map(
          ([key, entry]) => [`${section} ${key}`, entry] as const,
        ),
      ),
    ]);
  fc.assert(
    fc.property(world, fc.array(resource, { maxLength: 8 }), (resources, edits) => {
      let inputs = inputsWith(...resources);
      let before = partsOf(planCluster(inputs));
      for (const edit of edits.filter(({ kind }) => kind !== "Target")) {
        // A status write gives a Target a new identity, but not its spec or labels.
        const targets = inputs.targets.map((target: object) => ({ ...target, status: {} }));
        inputs = inputsWith(...(resources = [...resources, ...targets, edit]));
        const after = partsOf(planCluster(inputs));
        for (const [key, part] of after) {
          const same = JSON.stringify(part) === JSON.stringify(before.get(key));
          expect(part === before.get(key), key).toBe(same);
        }
        before = after;
      }
    }),
    SEEDED,
  );
});

test("a remembered plan equals that of a process that remembers nothing", async () => {
  for (const resources of fc.sample(world, { ...SEEDED, numRuns: 15 })) {
    const base = inputsWith();
    const lasting = [...base.targets, ...base.profiles, ...base.pipelines];
    const history = resources.map((_, step) =>
      planWith(...lasting, ...resources.slice(0, step + 1)),
    );
    vi.resetModules();
    const fresh = await import("./plan-cluster.ts");

    expect(history.at(-1)).toEqual(fresh.planCluster(inputsWith(...lasting, ...resources)));
  }
});

test("Clusters that select the same Targets each keep theirs, and share their lists", () => {
  const inputs = inputsWith(
    make.pipeline("p2", { clusterRef: "c2" }),
    make.target("leaf2", {}, { ...LEAF }),
  );
  const clusters = [inputs.cluster, make.cluster("c2", { clientTLS: { bundleRef: "roots" } })];
  const first = clusters.map((cluster) => planCluster({ ...inputs, cluster }));
  const targets = [make.target("leaf3", {}, { ...LEAF }), ...inputs.targets];

  for (const [index, cluster] of clusters.entries()) {
    const before = first[index]!;
    const after = planCluster({ ...inputs, cluster, targets });
    expect(after.shared).toBe(before.shared);
    expect(after.targets.get("default/leaf1")).toBe(before.targets.get("default/leaf1"));
    expect(after.targets.get("default/leaf3")?.config.subscriptions).toBe(
      before.targets.get("default/leaf2")?.config.subscriptions,
    );
  }
});

test("no value in any field of a spec makes planning throw", () => {
  const pathsIn = (value: unknown, path: string[]): string[][] => [
    path,
    ...Object.entries(typeof value === "object" ? (value ?? {}) : {}).flatMap(([key, inner]) =>
      pathsIn(inner, [...path, key]),
    ),
  ];
  const selecting = make.pipeline("p2", {
    subscriptionSelectors: [{ matchExpressions: [{ key: "a", operator: "In", values: ["b"] }] }],
    outputs: { outputRefs: ["bus"] },
  });
  const bus = make.output("bus", { type: "nats", serviceRef: { name: "bus" } });
  const resources = [...make.everything(), make.target("leaf1", {}, LEAF), selecting, bus];
  for (const original of resources.filter(({ spec }) => spec)) {
    for (const path of pathsIn(original.spec, ["spec"])) {
      for (const junk of [undefined, null, 5, "[", [null], {}]) {
        const broken = structuredClone(original);
        path.slice(0, -1).reduce((parent, key) => parent[key], broken)[path.at(-1)!] = junk;
        const inputs = inputsWith(...resources, make.stored(broken));
        expect(
          () => [planCluster(inputs), referencedSecrets(inputs), serviceLookups(inputs)],
          `${original.kind} ${path.join(".")} = ${JSON.stringify(junk)}`,
        ).not.toThrow();
      }
    }
  }
});
