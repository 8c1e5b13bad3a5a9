import { createHmac } from "node:crypto";
import { readFileSync } from "node:fs";
import { freePort } from "@gnmic-ts/controller-runtime/testing";
import { REQUESTED_AT_ANNOTATION, Target, TargetSource } from "@gnmic-ts/gnmic-api";
import { expect, onTestFinished } from "vitest";
import { parseAllDocuments } from "yaml";
import type { Device } from "../sandbox/devices/index.ts";
import {
  Consul,
  InventoryServer,
  Nautobot,
  NetBox,
  sendJson,
  type Handler,
} from "../sandbox/inventories/index.ts";
import { resource, sandboxTest, secret, SELECTED, stack, type Lab } from "./support/index.ts";

const test = sandboxTest({ operator: false });

const startOperator = (lab: Lab, ...args: string[]) =>
  lab.sandbox.startOperator({ args: [`--watch-namespaces=${lab.namespace}`, ...args] });
const portOf = ({ address }: Device) => Number(address.split(":")[1]);
const targets = async (lab: Lab) => (await lab.list(Target)).map(({ metadata }) => metadata.name);
const refresh = (lab: Lab, name: string) =>
  lab.patch(TargetSource, name, {
    metadata: { annotations: { [REQUESTED_AT_ANNOTATION]: crypto.randomUUID() } },
  });

async function started<T extends InventoryServer>(server: T) {
  onTestFinished(() => server.stop());
  return Object.assign(await server.start(), { token: "not-a-real-token" });
}

/** Applies an example, led to a stand-in. */
async function applyExample(lab: Lab, name: string, server: InventoryServer, spec: object = {}) {
  const text = readFileSync(
    new URL(`../../examples/discovery/${name}.yaml`, import.meta.url),
    "utf8",
  );
  const [secret, source] = parseAllDocuments(text.replace(/https:\/\/[^/\s]+/, server.origin)).map(
    (it) => it.toJS(),
  );
  await lab.apply(secret);
  await lab.apply({ ...source, spec: { ...source.spec, labels: SELECTED, ...spec } });
}

test("devices in NetBox and Nautobot stream, until they are removed", async ({ lab, until }) => {
  const [netbox, nautobot] = [await started(new NetBox()), await started(new Nautobot())];
  const [first, second] = [await lab.startDevice(), await lab.startDevice()];
  netbox.maxPageSize = 1;
  netbox.add({ name: "dark", ip: null });
  const id = netbox.add({ name: "Leaf_1", ip: "127.0.0.1/8", site: "AMS 1", platform: "SRL" });
  nautobot.add({ name: "spine", ip: "127.0.0.1/8", site: "São Paulo 1" });
  await startOperator(lab);
  await lab.apply(...stack());
  await applyExample(lab, "netbox", netbox, { target: { port: portOf(first) } });
  await applyExample(lab, "nautobot", nautobot, { target: { port: portOf(second) } });

  await until.streams(1);
  expect(await lab.get(Target, "netbox-leaf-1")).toMatchObject({
    metadata: { labels: { site: "ams-1", role: "leaf", platform: "srl", manufacturer: "nokia" } },
    spec: { address: first.address, profile: "default" },
  });
  await expect
    .poll(() => lab.get(TargetSource, "netbox"))
    .toMatchObject({
      status: { targetsCount: 1, failedDevices: [{ name: "dark", reason: "MissingAddress" }] },
    });

  await lab.patch(TargetSource, "netbox", {
    spec: { prune: { maxDeleteRatio: 100, allowEmptySource: true } },
  });
  netbox.devices.delete(id);
  await refresh(lab, "netbox");
  await until.streams(0, [first]);
  expect(await targets(lab)).toEqual(["nautobot-spine"]);
});

test("nothing is deleted while the inventory misbehaves", async ({ lab, until }) => {
  const netbox = await started(new NetBox());
  netbox.maxPageSize = 3;
  for (const name of ["a", "b", "c", "d"]) netbox.add({ name, ip: "127.0.0.1/8" });
  const operator = await startOperator(lab);
  await applyExample(lab, "netbox", netbox, { timeout: "3s" });
  await until.reason(TargetSource, "netbox", "Succeeded");
  const uids = async () => (await lab.list(Target)).map(({ metadata }) => metadata.uid);
  const before = await uids();
  expect(before).toHaveLength(4);

  const onPageTwo =
    (fault: Handler): Handler =>
    (asked, response) =>
      asked.url.searchParams.has("offset") && fault(asked, response);
  const faults: [string, RegExp, Handler][] = [
    ["EmptySource", /./, (_, to) => sendJson(to, [])],
    ["InvalidDocument", /login/, (_, to) => to.end("<html>Log in</html>")],
    ["FetchFailed", /page 2 .* 500/, onPageTwo((_, to) => sendJson(to, {}, 500))],
    ["FetchFailed", /time/, onPageTwo(() => {})],
    [
      "Truncated",
      /4 rows/,
      onPageTwo((_, to) => sendJson(to, { count: 4, next: null, results: [] })),
    ],
    [
      "FetchFailed",
      /64 MiB/,
      (_, to) => to.writeHead(200, { "content-length": 2 ** 30 }).write("["),
    ],
  ];
  for (const [reason, message, fault] of faults) {
    netbox.fault = fault;
    await refresh(lab, "netbox");
    await until.reason(TargetSource, "netbox", reason, message);
    expect(await uids()).toEqual(before);
  }
  const { status } = (await lab.get(TargetSource, "netbox"))!;
  expect(status?.consecutiveFailures).toBeGreaterThanOrEqual(faults.length);
  expect(JSON.stringify(status) + operator.output).not.toMatch(/not-a-real-token|status=active/);

  netbox.fault = undefined;
  netbox.devices.delete(4);
  await refresh(lab, "netbox");
  await expect.poll(() => targets(lab)).toEqual(["netbox-a", "netbox-b", "netbox-c"]);
});

test("Consul is followed, but not believed when ACLs filter its reply", async ({ lab, until }) => {
  const consul = await started(new Consul());
  const [first, second] = [await lab.startDevice(), await lab.startDevice()];
  const instance = (device: Device) => ({
    id: device.name,
    port: portOf(device),
    tags: ["production"],
  });
  consul.register({ ...instance(first), failing: true });
  await startOperator(lab);
  await lab.apply(...stack());
  await applyExample(lab, "consul", consul, { interval: "1h" });
  await until.streams(1, [first]);

  consul.register(instance(second));
  await until.streams(1);

  consul.register({ ...instance(second), hidden: true });
  await until.reason(TargetSource, "consul", "FilteredByACLs");
  expect(await targets(lab)).toHaveLength(2);

  consul.deregister(second.name);
  await until.streams(0, [second]);
  expect(await targets(lab)).toEqual([`consul-${first.name}`]);

  for (const end of [
    () => lab.patch(TargetSource, "consul", { spec: { suspend: true } }),
    () => lab.delete(TargetSource, "consul"),
  ]) {
    await lab.patch(TargetSource, "consul", { spec: { suspend: false } });
    await expect.poll(() => consul.blocked).toBe(1);
    await end();
    await expect.poll(() => consul.blocked).toBe(0);
  }
});

test("under a filter, others' hidden instances hold no deletion, and our own do", async ({
  lab,
  until,
}) => {
  const consul = await started(new Consul());
  const ours = (id: string) => ({ id, node: id, address: `${id}.invalid`, meta: { team: "net" } });
  consul.register(...["a", "b", "c"].map(ours), { id: "theirs", node: "far", hidden: true });
  await startOperator(lab);
  const token = { secretRef: { name: "token", key: "token" } };
  const filter = 'Service.Meta.team == "net"';
  await lab.apply(secret({ token: consul.token }, "token"));
  await lab.apply(
    resource("TargetSource", "inv", { consul: { url: consul.origin, filter, token } }),
  );
  await until.reason(TargetSource, "inv", "Succeeded", /^3 of 3/);

  consul.deregister("a");
  await expect.poll(() => targets(lab)).toEqual(["inv-b", "inv-c"]);
  consul.register({ ...ours("b"), hidden: true });
  await until.reason(TargetSource, "inv", "FilteredByACLs");
  expect(await targets(lab)).toEqual(["inv-b", "inv-c"]);
});

test("a standby takes a webhook, and the leader syncs", async ({ lab, until }) => {
  const netbox = await started(new NetBox());
  netbox.add({ name: "a", ip: "127.0.0.1/8" });
  const elect = ["--leader-elect", `--leader-election-namespace=${lab.namespace}`];
  await startOperator(lab, ...elect);
  await applyExample(lab, "netbox", netbox, { interval: "1h" });
  await until.reason(TargetSource, "netbox", "Succeeded");
  const address = `127.0.0.1:${await freePort()}`;
  const standby = await startOperator(lab, ...elect, `--api-bind-address=${address}`);

  const url = `http://${address}/api/v1/namespaces/${lab.namespace}/targetsources/netbox/refresh`;
  const post = async (key: string, body = '{"event": "created"}') => {
    const headers = { "x-hook-signature": createHmac("sha512", key).update(body).digest("hex") };
    return (await fetch(url, { method: "POST", headers, body })).status;
  };
  netbox.add({ name: "b", ip: "127.0.0.1/8" });
  expect([await post("wrong"), await post("not-a-real-secret", " ".repeat(2 ** 20 + 1))]).toEqual([
    401, 413,
  ]);
  expect(await targets(lab)).toEqual(["netbox-a"]);
  expect(await post("not-a-real-secret")).toBe(202);
  await expect.poll(() => targets(lab)).toEqual(["netbox-a", "netbox-b"]);
  expect(await (await fetch(`${standby.healthUrl}/readyz`)).text()).toContain("standby");
});
