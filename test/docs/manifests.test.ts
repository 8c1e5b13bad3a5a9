import { API_VERSION, KINDS } from "@gnmic-ts/gnmic-api";
import { expect, test } from "vitest";
import { parseAllDocuments, stringify } from "yaml";
import { load } from "../../packages/gnmic-tools/src/manifests/load.ts";
import { preview } from "../../packages/gnmic-tools/src/manifests/preview.ts";
import { FENCED, find, PAGES, read } from "./markdown.fixture.ts";

/** An excerpt of one of our kinds opens with a comment that says where it belongs. */
const EXCERPT = /^# In an? (\w+)(?:'s (spec[\w.]*))?$/m;

/** What a spec needs besides the excerpt. */
const REST: Record<string, object> = {
  Cluster: { image: "gnmic" },
  Pipeline: {
    clusterRef: "c",
    targetRefs: ["t"],
    subscriptionRefs: ["s"],
    outputs: { outputRefs: ["o"] },
  },
  Subscription: { paths: ["/"] },
  Target: { address: "192.0.2.1:57400", profile: "p" },
  TargetSource: { http: { url: "https://inventory.example.com" } },
};

const BLOCKS = PAGES.flatMap((page) => {
  const markdown = read(page);
  return [...markdown.matchAll(FENCED)].flatMap(
    ({ 1: indent, 2: language, 3: body = "", index }) => {
      const place = `${page}:${markdown.slice(0, index).split("\n").length}`;
      const text = body.replace(new RegExp(`^${indent}`, "gm"), "");
      if (/^ya?ml$/.test(language!)) return { place, text };
      // A manifest that a shell feeds to kubectl.
      return [...text.matchAll(/<<-? ?'?(\w+)'?.*\n(apiVersion:[^]*?)^\1$/gm)].map((it) => ({
        place,
        text: it[2]!,
      }));
    },
  );
});

const inputOf = (file: string, text = read(file)) => ({
  file,
  bytes: Buffer.from(text),
  named: true,
});

function whole(text: string): string | undefined {
  const [, kind, path] = EXCERPT.exec(text) ?? [];
  if (!kind || !KINDS.some(({ name }) => name === kind))
    return /^(apiVersion|kind|spec):/m.test(text) ? text : undefined;
  const value = parseAllDocuments(text)[0]?.toJS();
  const object: any = {
    apiVersion: API_VERSION,
    kind,
    metadata: { name: "x" },
    spec: structuredClone(REST[kind] ?? {}),
  };
  const holder = (path ?? "spec")
    .split(".")
    .reduce((outer, field) => (outer[field] ??= {}), object);
  Object.assign(holder, path ? value : value.spec);
  return stringify(object);
}

/** Other YAML, such as a chart's values, need only parse. */
function problemsIn(text: string): string[] {
  const errors = parseAllDocuments(text).flatMap((document) => document.errors);
  const manifest = errors.length === 0 && whole(text);
  const problems = manifest ? load([inputOf("block", manifest)], "default").problems : errors;
  return problems.map(({ message }) => message);
}

test.each(BLOCKS)("the YAML at $place is valid", ({ text }) => {
  expect(problemsIn(text)).toEqual([]);
});

test.each(find("examples/**/*.{yaml,yml}"))("%s is valid", (file) => {
  expect(problemsIn(read(file))).toEqual([]);
});

test.each(["quickstart", "reference"])("the %s examples fit together", async (folder) => {
  const files = find(`examples/${folder}/*.yaml`).map((file) => inputOf(file));
  const { clusters, problems } = await preview(files, "default");

  expect(problems.filter(({ reason }) => !/^(NotExpanded|SecretNotFound)$/.test(reason))).toEqual(
    [],
  );
  expect(clusters[0]?.plan.targets.size).toBeGreaterThan(0);
});

test.each([
  [read("examples/quickstart/cluster.yaml").replace("replicas", "replcas"), '"replicas"'],
  ["# In a TargetSource's spec.http\nmapping: { itmes: self }", '"items"'],
  ["spec: { type: kafka }", "not a Kubernetes object"],
])("a slip is noticed: %#", (text, message) => {
  expect(problemsIn(text)).toEqual([expect.stringContaining(message)]);
});
