import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { preview } from "../manifests/preview.ts";

/** Five lines, with `body` on the fifth. */
const object = (
  kind: string,
  name: string,
  body: string,
  apiVersion = "operator.gnmic.dev/v1alpha1",
) =>
  `---\napiVersion: ${apiVersion}\nkind: ${kind}\nmetadata: {name: ${name}, labels: {lab: a}}\n${body}\n`;
const core = (kind: string, name: string, body: string) => object(kind, name, body, "v1");
const source = (fields: string) =>
  object("TargetSource", "inv", `spec: {labels: {lab: a}, ${fields}}`);
const csv = (text: string) => core("ConfigMap", "devices", `data:\n  all: ${JSON.stringify(text)}`);

const stack = (refs = "") =>
  [
    object("Cluster", "main", "spec: {image: gnmic, api: {tls: {}}}"),
    object(
      "Pipeline",
      "core",
      `spec: {clusterRef: main, enabled: true, targetRefs: [${refs}], targetSelectors: [{matchLabels: {lab: a}}], subscriptionRefs: [s], outputs: {outputRefs: [o]}}`,
    ),
    object("Subscription", "s", "spec: {paths: [/interfaces]}"),
    object("Output", "o", "spec: {type: prometheus}"),
    object("TargetProfile", "default", "spec: {credentialsRef: login}"),
    core("Secret", "login", "stringData: {username: u, password: p}"),
  ].join("");

async function plan(text: string, rest = stack()) {
  const files = Object.entries({ "a.yaml": text, "b.yaml": rest }).map(([file, content]) => ({
    file,
    bytes: Buffer.from(content),
    named: true,
  }));
  const { clusters, problems } = await preview(files, "net");
  return {
    targets: clusters[0]!.pods.flat().toSorted(),
    problems: problems.map((p) => `${p.file}:${p.line} ${p.severity} ${p.reason}: ${p.message}`),
  };
}

const utf16 = Buffer.from("\ufeffName\tAddress\r\nb\th\r\n", "utf16le").toString("base64");

test.each([
  [
    "every key of a ConfigMap",
    source("configMap: devices") +
      core("ConfigMap", "devices", `data: {x: "a: {address: h}"}\nbinaryData: {y: ${utf16}}`),
  ],
  [
    "one key of a Secret, with a mapping",
    source(
      "source: {type: Secret, secret: {name: d, key: x, mapping: {name: item, address: item}}}",
    ) + core("Secret", "d", 'stringData: {x: "[a, b]", note: text}'),
  ],
  [
    "a static list",
    source(
      "source: {type: Static, static: {devices: [{name: a, address: h}, {name: B, address: h}]}}",
    ),
  ],
  [
    "Services",
    source("serviceSelector: {matchLabels: {lab: a}}") +
      core("Service", "a", "spec: {ports: [{name: gnmi, port: 6030}]}") +
      core("Service", "b", "spec: {}"),
  ],
  [
    "Pods",
    source("podSelector: {matchLabels: {lab: a}}") +
      ["a", "b", "c"]
        .map((name) => core("Pod", name, "status: {podIP: 192.0.2.1}"))
        .join("")
        .replace("c, labels: {lab: a}", "c"),
  ],
])("expands %s", async (_what, text) => {
  expect(await plan(text)).toEqual({ targets: ["net/inv-a", "net/inv-b"], problems: [] });
});

test("says what it skips, ignores and leaves to another owner", async () => {
  const theirs = object("Target", "inv-c", "spec: {address: 'h:1', profile: default}");
  const inventory = csv("name,address,password\na,h,hunter2\nb,,\nc,h,\n");
  expect(await plan(source("configMap: devices") + inventory + theirs)).toEqual({
    targets: ["net/inv-a", "net/inv-c"],
    problems: [
      'a.yaml:5 warning DeviceSkipped: skips "b": MissingAddress',
      "a.yaml:5 warning NameConflict: needs the names of Targets that it does not own: inv-c",
      "a.yaml:5 warning IgnoredFields: does not copy these fields: password",
    ],
  });
});

test.each([
  [
    source("configMap: devices") + csv("<html>"),
    'a.yaml:11 error InvalidDocument: ConfigMap "devices", key "all": the inventory is an HTML',
  ],
  [
    source("source: {type: ConfigMap, configMap: {name: devices, key: k}}") + csv(""),
    'a.yaml:5 error ConfigMapNotFound: ConfigMap "devices" has no key "k"',
  ],
  [
    source("configMap: devices, maxTargets: 1") + csv("a:\nb:"),
    "a.yaml:5 error CapacityExceeded: has 2 devices",
  ],
  [
    source("configMap: devices, target: {profile: defualt}") + csv("a:"),
    expect.stringMatching(/^a.yaml:5 error .*"defualt".*did you mean "default"/i),
  ],
  [
    source("http: {url: 'http://localhost', mapping: {name: 'item.'}}"),
    "a.yaml:5 error InvalidSpec: mapping.name is not valid CEL",
  ],
  [
    source("configMap: devcies") + csv("a:"),
    expect.stringMatching(/^a.yaml:5 warning NotExpanded: .* not in these files.*"devices"/),
  ],
  [source("configMap: devices, suspend: true") + csv("a:"), "as it is suspended"],
  [core("Pod", "a", "spec: {containers: [{ports: 1}]}"), "spec.containers[0].ports must be a list"],
])("locates problem %#", async (text, problem) => {
  const { targets, problems } = await plan(text);
  expect(targets).toEqual([]);
  expect(problems).toContainEqual(
    typeof problem === "string" ? expect.stringContaining(problem) : problem,
  );
});

test("names a source that needs the network, and allows for its Targets", async () => {
  const { problems } = await plan(source("http: {url: 'http://localhost'}"), stack("inv-a, other"));
  expect(problems).toEqual(
    expect.arrayContaining([
      "a.yaml:5 warning NotExpanded: its Targets are not in this plan, as http needs the network",
      expect.stringMatching(/warning .*"inv-a".*TargetSource "inv" may make it/),
      expect.stringMatching(/error .*"other"/),
    ]),
  );
});

test.each([
  ["config-map", ["fabric-leaf1", "fabric-leaf2", "fabric-spine1"]],
  ["secret", ["edge-edge1", "edge-edge2"]],
  ["static", ["bench-dut1", "bench-dut2"]],
])("the %s example makes its Targets", async (name, targets) => {
  const example = new URL(`../../../../examples/discovery/${name}.yaml`, import.meta.url);
  const selecting = stack().replace("[{matchLabels: {lab: a}}]", "[{matchLabels: {site: lab}}]");
  const profile = object("TargetProfile", "lab", "spec: {credentialsRef: login}");
  expect(await plan(readFileSync(example, "utf8"), selecting + profile)).toEqual({
    targets: targets.map((target) => `net/${target}`),
    problems: [],
  });
});
