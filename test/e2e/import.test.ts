// Plain `gnmic subscribe` is the judge: what the imported manifests ask of the same devices, and
// the series that they serve, must be its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Pipeline, Target, TargetSource } from "@gnmic-ts/gnmic-api";
import { onTestFinished } from "vitest";
import { parseAllDocuments } from "yaml";
import { cli } from "./cli.fixture.ts";
import { sandboxTest } from "./support/index.ts";

const test = sandboxTest();
const GNMIC = process.env.GNMIC_BIN;
const PORT = 19273;

const sampled = (path) => ({ paths: [path], "stream-mode": "sample", "sample-interval": "1s" });
const subscriptions = {
  Port_Counters: sampled("/interfaces/interface/state/counters"),
  cpu_load: { ...sampled("cpu"), prefix: "/system", encoding: "json_ietf", qos: 10 },
  bundle: {
    "stream-subscriptions": [
      sampled("/a"),
      { paths: ["/b"], "stream-mode": "on_change", "heartbeat-interval": "1s" },
    ],
  },
};
const login = { username: "admin", password: "pa$$word", insecure: true };
const baseNames = {
  "event-strings": { "value-names": [".*"], transforms: [{ "path-base": { "apply-on": "name" } }] },
};

/** Each takes three addresses, and a function that makes the nth Prometheus output. */
const CONFIGS = {
  "subscriptions that differ by device, into one output": ([a, b, c], prom) => ({
    ...login,
    targets: {
      Leaf_1: { address: a, subscriptions: ["port_counters"] },
      [b]: { subscriptions: ["port_counters", "cpu_load"], password: "other", encoding: "proto" },
      spine: { address: c, name: "Spine.1" },
    },
    subscriptions,
    outputs: { prom: prom(0, { "append-subscription-name": true, "metric-prefix": "gnmic" }) },
  }),
  "processors that read the names, and tags by device": ([a, b, c], prom) => ({
    ...login,
    targets: {
      r1: { address: a, "event-tags": { Site: "North" } },
      r2: { address: b },
      r3: { address: c },
    },
    subscriptions,
    outputs: { prom: prom(0, { "event-processors": ["base_names", "mark", "drop_r3_cpu"] }) },
    processors: {
      base_names: baseNames,
      mark: { "event-add-tag": { condition: '.tags.source == "r2"', add: { Role: "Edge" } } },
      drop_r3_cpu: { "event-drop": { condition: '.name == "cpu_load" and .tags.source == "r3"' } },
    },
  }),
  "a chain for each output, and groups of devices": ([a, b, c], prom) => ({
    ...login,
    targets: { [a]: null, [b]: { subscriptions: ["bundle", "cpu_load"] }, [c]: null },
    subscriptions: {
      ...subscriptions,
      cpu_load: { ...subscriptions.cpu_load, outputs: ["short"] },
    },
    outputs: {
      short: prom(0, { "append-subscription-name": true, "event-processors": ["base_names"] }),
      long: prom(1, {}),
    },
    processors: { base_names: baseNames },
  }),
};

const requestsTo = (devices) =>
  devices.map(({ streams }) =>
    streams
      .map(({ request, username, password }) => JSON.stringify({ request, username, password }))
      .toSorted(),
  );

async function seriesAt(host, outputs) {
  const pages = outputs.map((_, index) =>
    fetch(`http://${host}:${PORT + index}/metrics`).then(
      (reply) => reply.text(),
      () => "",
    ),
  );
  return (await Promise.all(pages)).map((page) =>
    [...new Set(page.match(/^\w+\{.*\}/gm) ?? [])].map(String).toSorted(),
  );
}

async function deploy(lab, config) {
  const { code, out, err } = await cli(["import", "-f", "-"], { stdin: JSON.stringify(config) });
  if (code !== 0) throw new Error(err);
  await lab.apply(...parseAllDocuments(out).map((it) => it.toJSON()));
}

async function subscribe(config) {
  const folder = await mkdtemp(join(tmpdir(), "gnmic-plain-"));
  await writeFile(join(folder, "gnmic.json"), JSON.stringify(config));
  const child = spawn(GNMIC, ["--config", join(folder, "gnmic.json"), "subscribe"], {
    stdio: "ignore",
    env: {},
  });
  const exited = once(child, "exit");
  const stop = async () => {
    child.kill("SIGKILL");
    await exited;
    await rm(folder, { recursive: true, force: true });
  };
  onTestFinished(stop);
  return stop;
}

const promAt = (host) => (index, more) => ({
  type: "prometheus",
  listen: `${host}:${PORT + index}`,
  ...more,
});

for (const [title, make] of Object.entries(CONFIGS)) {
  test.runIf(GNMIC)(
    `the same requests and series as gnmic subscribe: ${title}`,
    async ({ lab, expect }) => {
      const devices = await Promise.all(
        [1, 2, 3].map(() => lab.startDevice({ username: undefined, password: undefined })),
      );
      const host = "127.77.0.1";
      const config = make(
        devices.map(({ address }) => address),
        promAt(host),
      );
      const outputs = Object.keys(config.outputs);

      // Every stream has a period of 1 s, so the series are complete once two later samples agree.
      const stop = await subscribe(config);
      let [plain, agreed] = [{ requests: [], series: [] }, 0];
      await expect
        .poll(
          async () => {
            const now = { requests: requestsTo(devices), series: await seriesAt(host, outputs) };
            const filled = [...now.requests, ...now.series].every((list) => list.length > 0);
            agreed = filled && JSON.stringify(now) === JSON.stringify(plain) ? agreed + 1 : 0;
            plain = now;
            return agreed;
          },
          { interval: 1000 },
        )
        .toBe(3);
      await stop();
      await expect.poll(() => lab.streams(devices)).toEqual([0, 0, 0]);

      await deploy(lab, config);
      await expect.poll(() => requestsTo(devices)).toEqual(plain.requests);
      await expect.poll(() => seriesAt(lab.pod(0).ip, outputs)).toEqual(plain.series);
    },
  );
}

test("imported resources report on themselves, whatever their names in the data", async ({
  lab,
  expect,
}) => {
  const devices = await Promise.all(
    [1, 2, 3].map(() => lab.startDevice({ username: undefined, password: undefined })),
  );
  const [make] = Object.values(CONFIGS);
  await deploy(
    lab,
    make(
      devices.map(({ address }) => address),
      promAt(""),
    ),
  );
  const reasons = async (kind) =>
    (await lab.list(kind)).map(
      ({ status }) => status?.conditions?.find(({ type }) => type === "Ready")?.reason,
    );
  const sources = async () =>
    [
      ...new Set((await seriesAt(lab.pod(0).ip, [0])).join().match(/(?<=source=")[^"]+/g)),
    ].toSorted();

  await expect.poll(() => reasons(Target)).toEqual(["Streaming", "Streaming", "Streaming"]);
  await expect
    .poll(() => reasons(Pipeline))
    .toEqual(["PipelineReady", "PipelineReady", "PipelineReady"]);
  await expect.poll(sources).toEqual([devices[1].address, "Spine.1", "leaf_1"]);
  expect(lab.streams(devices)).toEqual([1, 2, 3]);

  await lab.patch(Target, "spine-1", { spec: { source: 'Kern "ü"/1' } });
  await expect
    .poll(async () => (await seriesAt(lab.pod(0).ip, [0])).join())
    .toContain(String.raw`source="Kern \"ü\"/1"`);
  await expect.poll(() => lab.streams(devices)).toEqual([1, 2, 3]);
  await expect.poll(() => reasons(Target)).toEqual(["Streaming", "Streaming", "Streaming"]);

  await lab.patch(Target, "spine-1", { spec: { source: "leaf_1" } });
  await expect.poll(() => lab.condition(Target, "spine-1")).toMatchObject({ reason: "NameClash" });
  await expect.poll(() => lab.streams(devices)).toEqual([1, 2, 0]);

  await lab.delete(Target, "leaf-1");
  await expect.poll(() => lab.condition(Target, "spine-1")).toMatchObject({ reason: "Streaming" });
  await expect.poll(() => lab.streams(devices)).toEqual([0, 2, 3]);
});

test("a file loader's devices keep their names, until keepNames is turned off", async ({
  lab,
  expect,
}) => {
  const { address } = await lab.startDevice({ username: undefined, password: undefined });
  const loader = { type: "file", path: "targets.yaml" };
  const config = { ...login, loader, subscriptions, outputs: { prom: promAt("")(0) } };
  const { out } = await cli(["import", "-f", "-"], { stdin: JSON.stringify(config) });
  const data = { "targets.yaml": `Leaf_1: {address: "${address}"}` };
  await lab.apply(
    { apiVersion: "v1", kind: "ConfigMap", metadata: { name: "main-targets" }, data },
    ...parseAllDocuments(out).map((it) => it.toJSON()),
  );
  const series = async () => (await seriesAt(lab.pod(0).ip, [0])).join();
  await expect.poll(series).toContain('source="Leaf_1"');

  await lab.patch(TargetSource, "file", { spec: { target: { keepNames: false } } });
  await expect.poll(series).toContain(`source="${lab.namespace}/file-leaf-1"`);
  await expect.poll(() => lab.streams()).toEqual([3]);
});
