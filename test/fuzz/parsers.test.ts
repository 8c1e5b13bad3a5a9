// Each parser gives a result, or an error of its own. A TypeError, a RangeError or a time-out is a bug.
import { globSync, readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { parseAddress } from "../../packages/gnmic-discovery/src/address.ts";
import { DocumentError } from "../../packages/gnmic-discovery/src/documents/document.ts";
import { parsePage } from "../../packages/gnmic-discovery/src/documents/page.ts";
import { nextLink } from "../../packages/gnmic-discovery/src/remote/link-header.ts";
import { Unreadable } from "../../packages/gnmic-discovery/src/text/unreadable.ts";
import { Counters } from "../../packages/gnmic-fleet/src/api/counters.ts";
import { asApplyBody, parseStoredConfig } from "../../packages/gnmic-fleet/src/api/read-back.ts";
import { parseListing } from "../../packages/gnmic-fleet/src/api/target-listing.ts";
import { DeviceBook } from "../../packages/gnmic-fleet/src/link/device-book.ts";
import { TargetLine } from "../../packages/gnmic-fleet/src/link/target-line.ts";
import { preview } from "../../packages/gnmic-tools/src/manifests/preview.ts";
import { fuzz, RUNS } from "./mutations.ts";

vi.setConfig({ testTimeout: 60_000 + RUNS * 20 });

/** Counts results and refusals, so that a run which only ever saw one of them fails. */
async function survives(
  samples: string[],
  parse: (text: string) => unknown,
  isRefusal: (error: unknown) => boolean,
  runs?: number,
) {
  const outcomes = new Set<string>();
  await fuzz(
    samples,
    async (text) => {
      try {
        outcomes.add((await parse(text)) === undefined ? "refused" : "read");
      } catch (error) {
        if (!isRefusal(error)) throw error;
        outcomes.add("refused");
      }
    },
    runs,
  );
  expect([...outcomes].sort()).toEqual(["read", "refused"]);
}
const never = () => false;
const json = (value: unknown) => JSON.stringify(value);

test("addresses", () =>
  survives(
    ["leaf1.example.com:57400", "192.0.2.1/24", "[2001:db8::1%eth0]:6030", "2001:db8::1/64"],
    parseAddress,
    never,
  ));

test("Link headers", () =>
  survives(
    ['<http://a/1>; rel="prev", <http://a/3?x=1,2>; title="a\\"b"; rel="next last"'],
    nextLink,
    never,
  ));

const DEVICE = {
  id: 1,
  name: "leaf1",
  primary_ip: { address: "192.0.2.1/24" },
  site: { slug: "ams" },
  role: { name: "Leaf" },
  tags: [{ slug: "a" }],
  custom_fields: { port: 6030 },
};
test.for([
  [
    undefined,
    [
      json([{ name: "a", address: "a:1", port: 1, labels: { site: "x" } }]),
      json([{ targets: ["a:1", "b:2"], labels: { job: "x" } }]),
      json({ "a:1": { name: "a", address: "a:1", "event-tags": { site: "x" } } }),
      'name,address,port,site\r\na,a,1,"x, y"\r\nb,b,2,z\r\n',
      "- &a\n  name: a\n  address: a:1\n  labels: {site: x}\n- <<: *a\n  name: b\n",
    ],
  ],
  ["netbox", [json({ count: 1, next: "http://a/2", results: [DEVICE] })]],
  [
    "nautobot",
    [
      json({
        count: 1,
        next: null,
        results: [{ ...DEVICE, primary_ip4: { host: "192.0.2.1" }, location: { name: "Ams" } }],
      }),
    ],
  ],
  [
    "consul",
    [
      json([
        {
          Node: { Node: "n", Address: "192.0.2.1", Meta: { a: "b" } },
          Service: { ID: "s", Service: "gnmi", Port: 1, Tags: ["a=b"], Meta: {} },
        },
      ]),
    ],
  ],
] as [string | undefined, string[]][])("inventories, in the format %s", ([format, samples]) =>
  survives(
    samples,
    (text) => parsePage(Buffer.from(text), { format }),
    (error) => error instanceof DocumentError,
  ),
);

test("manifests", () => {
  const folder = (name: string) =>
    globSync(`${import.meta.dirname}/../../examples/${name}/*.yaml`)
      .sort()
      .map((path) => readFileSync(path, "utf8"))
      .join("\n---\n");
  return survives(
    ["reference", "quickstart"].map(folder),
    (text) => preview([{ file: "f.yaml", bytes: Buffer.from(text), named: true }], "default"),
    (error) => error instanceof Unreadable,
    RUNS / 5,
  );
});

const isPlain = (error: unknown) => error instanceof SyntaxError;
const CONFIG = {
  name: "n/a",
  address: "a:1",
  timeout: 1,
  subscriptions: ["s"],
  tags: ["revision=1"],
  "grpc-keepalive": { Time: 1 },
};

test("a collector's targets", () => {
  const state = {
    state: "running",
    "connection-state": "READY",
    "failed-reason": "x",
    subscriptions: { s: "running" },
  };
  const sample = json(["n/a", "n/b"].map((name) => ({ name, config: CONFIG, state })));
  // Go writes null for an empty map.
  const streamless = { state: "running", subscriptions: null };
  return survives(
    [sample, json([{ name: "n/a", config: CONFIG, state: streamless }])],
    (text) =>
      new TargetLine(new DeviceBook(), () => {}).observe(
        parseListing(Buffer.from(text)),
        {},
        60_000,
      ),
    isPlain,
  );
});

test("a collector's config", () => {
  const sample = json({
    targets: { "n/a": CONFIG },
    outputs: { o: { type: "file" } },
    subscriptions: { s: { name: "s" } },
    "tunnel-target-matches": { m: { id: "", config: CONFIG } },
  });
  return survives([sample], (text) => asApplyBody(parseStoredConfig(Buffer.from(text))), isPlain);
});

test("a collector's counters", () => {
  const sample = [
    "# TYPE gnmic_nats_output_number_of_nats_msgs_sent_fail_total counter",
    'gnmic_nats_output_number_of_nats_msgs_sent_fail_total{publisher_id="o",reason="timeout"} 3',
    "# TYPE gnmic_targets_subscribe_response_received_count counter",
    'gnmic_targets_subscribe_response_received_count{subscription="s",target="t"} 1e+06',
    "process_start_time_seconds 1.7e+09\n",
  ].join("\n");
  return fuzz([sample], (text) => {
    const counters = new Counters();
    counters.read(Buffer.from(text));
    const counts = [counters.output("o", { type: "nats" }).failed, ...counters.received.values()];
    expect(counts.filter((count) => !(Number.isFinite(count) && count >= 0))).toEqual([]);
  });
});
