import { Target, TargetSource } from "@gnmic-ts/gnmic-api";
import { expect } from "vitest";
import { resource, sandboxTest, secret, SELECTED, stack, type Lab } from "./support/index.ts";

const test = sandboxTest();

/** With an interval that no test waits out, so that only a watch can bring a change. */
const source = (spec: object) =>
  resource("TargetSource", "inv", { labels: SELECTED, interval: "1h", ...spec });
const configMap = (fields: object) => ({
  apiVersion: "v1",
  kind: "ConfigMap",
  metadata: { name: "devices" },
  ...fields,
});
const targetNames = async (lab: Lab) => (await lab.list(Target)).map((t) => t.metadata.name).sort();

test("the devices in a ConfigMap stream, and follow its edits", async ({ lab, until }) => {
  const [a, b, c] = [await lab.startDevice(), await lab.startDevice(), await lab.startDevice()];
  const spreadsheet = (...rows: string[]) => {
    const text = `\ufeffDevices\r\n\r\nName;Address;Site;Password\r\n${rows.join("\r\n")}\r\n`;
    return configMap({ binaryData: { export: Buffer.from(text, "utf16le").toString("base64") } });
  };
  const first = `Leaf_1;${a.address};São Paulo 1;hunter2`;

  await lab.apply(...stack(), source({ configMap: "devices" }));
  await until.reason(TargetSource, "inv", "ConfigMapNotFound");

  await lab.apply(spreadsheet(first, `leaf-1;${b.address};;`));
  await expect.poll(() => lab.streams()).toEqual([1, 1, 0]);
  expect((await lab.get(Target, "inv-leaf-1"))?.metadata).toMatchObject({
    labels: { site: "S-o-Paulo-1" },
    annotations: { "operator.gnmic.dev/label.site": "São Paulo 1" },
  });
  await until.reason(TargetSource, "inv", "Succeeded");
  const stored = JSON.stringify([await lab.list(Target), await lab.list(TargetSource)]);
  expect(stored).not.toContain("hunter2");
  expect(stored).toContain("password");

  await lab.apply(configMap({ data: { export: "<html>" } }));
  await until.reason(TargetSource, "inv", "InvalidDocument", /key "export".*HTML/);
  expect(await targetNames(lab)).toHaveLength(2);

  await lab.apply(spreadsheet(first, `leaf-2;${c.address};;`));
  await expect.poll(() => lab.streams()).toEqual([1, 0, 1]);
  expect(await targetNames(lab)).toEqual(["inv-leaf-1", "inv-leaf-2"]);
  expect(a.opened).toBe(1);
});

test("a Secret is read through a mapping, after a runaway one is stopped", async ({
  lab,
  until,
}) => {
  const device = await lab.startDevice();
  const inventory = JSON.stringify({ hosts: [{ id: "a", at: device.address }] });
  const mapped = (name: string) => {
    const mapping = { items: "self.hosts", name, address: "item.at" };
    return source({ source: { type: "Secret", secret: { name: "devices", mapping } } });
  };
  const endless = "cel.bind(l, lists.range(9999), l.all(a, l.all(b, l.all(c, true))))";

  await lab.apply(...stack(), secret({ hosts: inventory }, "devices"), mapped(endless));
  await until.reason(TargetSource, "inv", "MappingError", /stopped after/);

  await lab.apply(mapped("item.id"));
  await until.streams(1);
  expect(await targetNames(lab)).toEqual(["inv-a"]);
});

test("the devices that a source lists stream", async ({ lab, until }) => {
  const { name, address } = await lab.startDevice();
  const listed = { type: "Static", static: { devices: [{ name, address }] } };
  await lab.apply(...stack(), source({ source: listed }));
  await until.streams(1);
  expect(await targetNames(lab)).toEqual([`inv-${name}`]);
});

test("after a restore from backup, listed Targets are adopted and stream on", async ({
  lab,
  until,
}) => {
  const [device] = await until.running(1);
  const restored = (name: string, address: string) =>
    resource(
      "Target",
      `inv-${name}`,
      { address, profile: "default" },
      { ...SELECTED, "operator.gnmic.dev/targetsource": "inv" },
    );
  await lab.delete(Target, device!.name);
  await lab.apply(restored("a", device!.address), restored("gone", "127.0.0.1:1"));
  await until.reason(Target, "inv-a", "Streaming");
  const { uid } = (await lab.get(Target, "inv-a"))!.metadata;
  device!.resetCounts();

  const devices = [{ name: "a", address: device!.address }];
  await lab.apply(
    resource("TargetSource", "inv", {
      labels: SELECTED,
      source: { type: "Static", static: { devices } },
    }),
  );

  await until.reason(TargetSource, "inv", "Succeeded", /^1 of 1/);
  const warning = () => lab.condition(TargetSource, "inv", "HasWarnings");
  expect(await warning()).toMatchObject({
    reason: "OrphanedTargets",
    message: expect.stringContaining("inv-gone"),
  });
  expect((await lab.get(Target, "inv-a"))?.metadata).toMatchObject({
    uid,
    ownerReferences: [{ name: "inv" }],
  });
  expect(device!.opened).toBe(0);
  expect(await lab.delete(Target, "inv-gone")).toBe(true);
  await expect.poll(warning).toBeUndefined();
});
