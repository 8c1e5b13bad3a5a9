import { expect, test } from "vitest";
import { cluster, faults, pipeline, planWith, policy, profile } from "../resources.fixture.ts";

const tunnelled = cluster("c1", { grpcTunnel: { port: 57401 } });
const accepting = (name: string, ...tunnelTargetPolicyRefs: string[]) =>
  pipeline(name, { targetSelectors: undefined, tunnelTargetPolicyRefs });

test.each([
  [undefined, "", ""],
  [{ id: "(?i)^core-(?P<n>[[:alpha:]]+)" }, "(?i)^core-(?P<n>[[:alpha:]]+)", ""],
  [{ type: "router" }, "", "router"],
])("the match %j works with no Targets", (match, id, type) => {
  const plan = planWith(tunnelled, accepting("p1", "edge"), policy("edge", { match }));

  expect(plan.shared["tunnel-target-matches"]["default/edge"]).toMatchObject({ id, type });
  expect(plan.targets.size).toBe(0);
  expect(plan.problems).toEqual([]);
});

test("tunnel devices get their profile, and only their Pipelines' subscriptions", () => {
  const { shared } = planWith(
    tunnelled,
    accepting("p3", "edge"),
    accepting("p2", "edge"),
    policy("edge"),
    profile("lab", { gzipCompression: true, tcpKeepAlive: "5s", tls: { serverName: "r" } }),
  );
  expect(shared["tunnel-target-matches"]["default/edge"]?.config).toMatchObject({
    gzip: true,
    "tcp-keepalive": 5e9,
    "tls-server-name": "r",
    subscriptions: ["default/p2/ports", "default/p3/ports"],
  });
});

test.each([
  [[policy("edge", { match: { id: "(?<=a)b" } })], "error TunnelTargetPolicy/edge InvalidSpec"],
  [[policy("edge", { profile: "absent" })], "error TunnelTargetPolicy/edge TargetProfileNotFound"],
  [[cluster("c1")], "error Pipeline/p1 ClusterMissingTunnel"],
])("a tunnel that cannot work leaves the Pipeline's Targets running (%#)", (changes, fault) => {
  const both = pipeline("p1", { tunnelTargetPolicyRefs: ["edge"] });
  const plan = planWith(tunnelled, both, policy("edge"), ...changes);

  expect(faults(plan)).toEqual([fault]);
  expect(plan.shared["tunnel-target-matches"]).toEqual({});
  expect(plan.targets.size).toBe(1);
});

test("a policy that an earlier one hides is reported", () => {
  const plan = planWith(
    tunnelled,
    accepting("p2", "all"),
    accepting("p3", "a-core", "edge"),
    policy("a-core", { match: { id: "^core" } }),
    policy("all"),
    policy("edge", { match: { id: "^edge" } }),
  );
  expect(faults(plan)).toEqual(["warning TunnelTargetPolicy/edge PolicyShadowed"]);
  expect(plan.pipelines.get("p3")?.problems).toEqual(plan.problems);
});
