import { Output, Pipeline } from "@gnmic-ts/gnmic-api";
import {
  cluster,
  output,
  pipeline,
  profile,
  sandboxTest,
  secret,
  subscription,
  type Lab,
  type Manifest,
} from "./support/index.ts";

const test = sandboxTest().concurrent;
const real = Boolean(process.env.GNMIC_BIN);

const OCTETS = /^\w+in_octets\{.*"ethernet-1\/1".*\}/gm;
// For the tests that wait for a series to go.
const forgetful = output({ config: { listen: ":9804", expiration: "5s" } });

async function deploy(lab: Lab, ...manifests: Manifest[]) {
  await lab.addDevices(2);
  await lab.apply(secret(), profile(), subscription({ sampleInterval: "1s" }));
  await lab.apply(output({ config: { listen: ":9804" } }), pipeline());
  await lab.apply(...manifests);
  await lab.apply(cluster());
}

/** The values of a label, in the series of one counter that each device has once. */
async function scraped(lab: Lab, label: string) {
  const text = await (await fetch(`http://${lab.pod(0).ip}:9804/metrics`)).text();
  const value = new RegExp(`[{,]${label}="(?:${lab.namespace}/)?([^"]*)"`);
  return (text.match(OCTETS) ?? []).map((series) => value.exec(series)?.[1] ?? "").sort();
}

const warning = (lab: Lab) => lab.condition(Pipeline, "main", "HasWarnings");

test("a label called source merges two devices, until it is renamed as the warning says", async ({
  lab,
  until,
  expect,
}) => {
  await deploy(lab, forgetful, pipeline({ labels: { source: "lab" } }));
  await until.targetsReady(2);
  await expect.poll(() => scraped(lab, "source")).toEqual(["lab"]);
  await expect
    .poll(() => warning(lab))
    .toMatchObject({
      reason: "LabelClash",
      message: expect.stringMatching(/"source".*devices.*rename it/),
    });

  await lab.apply(pipeline({ labels: { origin: "lab" } }));
  await expect.poll(() => scraped(lab, "source")).toEqual(["device-0", "device-1"]);
  await expect.poll(() => warning(lab)).toBeUndefined();
});

// The simulator does not fold or refuse the names of labels.
test.skipIf(!real)(
  "a label that Prometheus folds into source takes some of its samples",
  async ({ lab, expect }) => {
    await deploy(lab, pipeline({ labels: { "example.com/source": "lab" } }));
    await expect.poll(() => scraped(lab, "source")).toEqual(["device-0", "device-1", "lab"]);
    await expect.poll(() => warning(lab)).toMatchObject({ reason: "LabelClash" });
  },
);

test.skipIf(!real)(
  "two labels that are one in Prometheus double each series",
  async ({ lab, expect }) => {
    await deploy(lab, pipeline({ labels: { "example.com/site": "a", site: "b" } }));
    await expect.poll(() => scraped(lab, "site")).toEqual(["a", "a", "b", "b"]);
    await expect.poll(() => warning(lab)).toMatchObject({ reason: "LabelClash" });
  },
);

test.skipIf(!real)(
  "a label that Prometheus reserves empties the output",
  async ({ lab, expect }) => {
    await deploy(lab, forgetful, pipeline({ labels: { site: "a" } }));
    await expect.poll(() => scraped(lab, "site")).toEqual(["a", "a"]);

    await lab.apply(pipeline({ labels: { __site: "a" } }));
    await expect.poll(() => warning(lab)).toMatchObject({ reason: "LabelReserved" });
    await expect.poll(() => scraped(lab, "source")).toEqual([]);
  },
);

test("Outputs that cannot deliver say why, and their neighbour gets the data", async ({
  lab,
  until,
  expect,
}) => {
  const kafka = (name: string, config: object) =>
    output({ type: "kafka", config: { address: "127.0.0.1:1", ...config } }, name);
  await deploy(
    lab,
    kafka("prefixed", { "topic-prefix": "tele" }),
    kafka("old", { "kafka-version": "0.11.0.2" }),
    pipeline({ outputs: { outputRefs: ["prefixed", "old", "prometheus"] } }),
  );
  await until.reason(Output, "prefixed", "InvalidTopic", /set spec\.config\.topic/);
  await until.reason(Output, "old", "InvalidClientId", /set spec\.config\.name/);
  await expect.poll(() => scraped(lab, "source")).toEqual(["device-0", "device-1"]);
});
