// One suite for a real Nautobot or NetBox and for its stand-in, which it keeps honest.
import { REQUESTED_AT_ANNOTATION, Target, TargetSource } from "@gnmic-ts/gnmic-api";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import type { DcimDevice } from "../sandbox/inventories/dcim.ts";
import { Nautobot, NetBox } from "../sandbox/inventories/index.ts";
import { CAN_RUN_DCIM, RealDcim } from "../sandbox/inventories/real/real-dcim.ts";
import { type Lab, resource, sandboxTest, secret, timed } from "./support/index.ts";

const product = process.env.INVENTORY === "netbox" ? "netbox" : "nautobot";
const isNetBox = product === "netbox";
const test = sandboxTest({ operator: { args: ["--kube-api-qps=1000"] } });

type Devices = Record<string, DcimDevice>;

const at = (host: number, name: string | null, more = {}) => ({
  name,
  ip: `127.1.${host >> 8}.${host & 255}/8`,
  ...more,
});
const many = (length: number, more = {}): Devices =>
  Object.fromEntries(Array.from({ length }, (_, i) => [`k${i}`, at(i + 1, `d${i}`, more)]));
const hosts = async (lab: Lab) =>
  Object.fromEntries((await lab.list(Target)).map((it) => [it.metadata.name, it.spec.address]));
const labelsOf = async (lab: Lab, name: string) => (await lab.get(Target, name))?.metadata.labels;

describe.each(["real", "stand-in"])(`${product}, %s`, (kind) => {
  const real = kind === "real" ? new RealDcim(product) : undefined;
  const here = test.skipIf(real && !CAN_RUN_DCIM);
  const onReal = test.runIf(real && CAN_RUN_DCIM);
  // A first start installs it, and NetBox's migrations take minutes.
  beforeAll(() => (CAN_RUN_DCIM ? real?.start() : undefined), 30 * 60_000);
  afterAll(() => real?.stop());

  /** An inventory of this lab's own, and a source for it. */
  async function inventory(lab: Lab, devices: Devices, query = "", http: object = {}) {
    const standIn = real ? undefined : await (isNetBox ? new NetBox() : new Nautobot()).start();
    onTestFinished(() => standIn?.stop());
    const set = async (all: Devices) => (real ? real.set(lab.namespace, all) : standIn?.set(all));
    await set(devices);
    const [scheme, token = "none"] = (real?.authorization ?? "Token").split(" ");
    const { origin } = real ?? standIn!;
    const path = query.startsWith("/") ? `${query}?` : `/api/dcim/devices/?${query}`;
    const auth = { token: { scheme, secretRef: { name: "token", key: "token" } } };
    const url = `${origin}${path}&tenant=${lab.namespace}`;
    await lab.apply(secret({ token }, "token"));
    await lab.apply(
      resource("TargetSource", "inv", { http: { url, format: product, auth, ...http } }),
    );
    return async (all: Devices) => {
      await set(all);
      const annotations = { [REQUESTED_AT_ANNOTATION]: crypto.randomUUID() };
      await lab.patch(TargetSource, "inv", { metadata: { annotations } });
    };
  }

  here("namesakes keep their Targets through a change of address", async ({ lab }) => {
    const [ams, fra] = [at(11, "leaf1", { site: "ams" }), at(12, "leaf1", { site: "fra" })];
    const change = await inventory(lab, { ams, fra });
    await expect.poll(async () => (await lab.list(Target)).length).toBe(2);
    const [, second] = Object.keys(await hosts(lab));

    await change({ ams: { ...ams, ip: at(13, "").ip }, fra });

    await expect
      .poll(() => hosts(lab))
      .toEqual({ "inv-leaf1": "127.1.0.13:57400", [second!]: "127.1.0.12:57400" });
    expect(await labelsOf(lab, "inv-leaf1")).toMatchObject({ site: "ams" });
  });

  here("a Target goes when its IP moves, and is renamed with its device", async ({ lab }) => {
    const change = await inventory(lab, { a: at(1, "a"), b: { name: "b", ip: null } });
    await expect.poll(() => hosts(lab)).toEqual({ "inv-a": "127.1.0.1:57400" });
    await change({ a: { name: "a", ip: null }, b: at(1, "b") });
    await expect.poll(() => hosts(lab)).toEqual({ "inv-b": "127.1.0.1:57400" });
    await change({ b: at(2, "c") });
    await expect.poll(() => hosts(lab)).toEqual({ "inv-c": "127.1.0.2:57400" });
  });

  const MIXED = {
    leaf: at(1, "leaf", {
      tags: ["gnmi"],
      platform: "srl",
      site: "ams",
      role: "edge",
      manufacturer: "acme",
    }),
    master: at(2, null, { chassis: "stack" }),
    panel: { name: "panel", ip: null },
  };
  const LABELS = {
    "tag/gnmi": "true",
    platform: "srl",
    site: "ams",
    role: "edge",
    manufacturer: "acme",
  };

  async function expectMixed(lab: Lab) {
    await expect.poll(async () => Object.keys(await hosts(lab))).toEqual(["inv-leaf", "inv-stack"]);
    expect(await labelsOf(lab, "inv-leaf")).toMatchObject(LABELS);
    const status = async () => (await lab.get(TargetSource, "inv"))?.status;
    await expect
      .poll(status)
      .toMatchObject({ status: "Synced", failedDevices: [{ name: "panel" }] });
    expect(await status()).not.toHaveProperty("ignoredFields");
  }

  here("with no format, it has tags, a chassis's name, and no warning", async ({ lab }) => {
    await inventory(lab, MIXED, "limit=2", { format: undefined });
    await expectMixed(lab);
  });

  onReal("its CSV export is read with no mapping", async ({ lab }) => {
    await real!.set(lab.namespace, MIXED);
    const data = { "devices.csv": await real!.export(lab.namespace) };
    await lab.apply(
      { apiVersion: "v1", kind: "ConfigMap", metadata: { name: "export" }, data },
      resource("TargetSource", "inv", { configMap: "export" }),
    );
    await expectMixed(lab);
  });

  if (!isNetBox) {
    onReal("5,000 devices need no setting", { timeout: 600_000 }, async ({ lab }) => {
      await inventory(lab, many(5000));
      const status = async () => (await lab.get(TargetSource, "inv"))?.status;
      await timed("the first status of 5,000 devices", () =>
        expect.poll(status, { timeout: 400_000, interval: 1000 }).toBeDefined(),
      );
      expect(await status()).toMatchObject({ discovered: 5000, consecutiveFailures: 0 });
      await lab.patch(TargetSource, "inv", { spec: { suspend: true } });
    });
    return;
  }

  here("a cursor pages through it", async ({ lab }) => {
    await inventory(lab, many(5), "start=0&limit=2");
    await expect.poll(async () => (await lab.list(Target)).length).toBe(5);
  });

  here.for([undefined, { labels: "{'size': size(item.config_context.padding)}" }])(
    "1,100 devices with large contexts are read, with the mapping %j",
    async (mapping, { lab, until }) => {
      await inventory(lab, many(1100, { contextBytes: 36_000 }), "", { mapping });
      await until.reason(TargetSource, "inv", "Succeeded", /^1100 of 1100/);
      expect((await labelsOf(lab, "inv-d1099"))?.size).toBe(mapping && "36000");
    },
  );

  onReal("its Prometheus plugin gives one Target for a device", async ({ lab }) => {
    const devices = { leaf: at(1, "leaf", { scrapePorts: [9100, 9116], tags: ["gnmi"] }) };
    await inventory(lab, devices, "/api/plugins/prometheus-sd/devices/", { format: undefined });
    await expect.poll(() => hosts(lab)).toEqual({ "inv-leaf": "127.1.0.1:57400" });
    expect(await labelsOf(lab, "inv-leaf")).toMatchObject({ "tag/gnmi": "true" });
  });
});
