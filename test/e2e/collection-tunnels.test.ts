import { TunnelTargetPolicy } from "@gnmic-ts/gnmic-api";
import { expect } from "vitest";
import { type Device, dialIn } from "../sandbox/devices/index.ts";
import {
  CREDENTIALS,
  type Lab,
  pipeline,
  profile,
  resource,
  sandboxTest,
  secret,
  stack,
  subscription,
} from "./support/index.ts";

const test = sandboxTest();

const PORT = 57401;
const COUNTERS = "/interfaces/interface/state/counters";
const policy = (name: string, match?: object) =>
  resource("TunnelTargetPolicy", name, { profile: "default", match });
const flow = (policies: string[], subscriptionRefs = ["counters"], name = "main") =>
  pipeline({ tunnelTargetPolicyRefs: policies, subscriptionRefs }, name);
const paths = ({ streams }: Device) => streams.flatMap((stream) => stream.paths).sort();

async function deploy(lab: Lab, ...manifests: Parameters<Lab["apply"]>) {
  await lab.apply(
    ...stack({ grpcTunnel: { port: PORT } }),
    subscription({ paths: ["/system"] }, "system"),
  );
  await lab.apply(...manifests);
}

async function connected(lab: Lab, name: string, type?: string) {
  const device = await lab.startDevice({ name });
  await expect
    .poll(async () => dialIn(device, `${lab.pod(0).ip}:${PORT}`, type))
    .toBeTypeOf("function");
  return device;
}

test("a policy reaches the collector with no Target at all", async ({ lab }) => {
  await deploy(lab, policy("edge", { id: "(?i)^edge" }), flow(["edge"]));
  const subscriptions = [`${lab.namespace}/main/counters`];
  await expect
    .poll(async () => lab.pod(0).read("/config"))
    .toMatchObject({
      "tunnel-target-matches": {
        [`${lab.namespace}/edge`]: { id: "(?i)^edge", config: { ...CREDENTIALS, subscriptions } },
      },
    });
});

test("tunnel devices get just their Pipelines' subscriptions", async ({ lab, until }) => {
  await deploy(
    lab,
    profile({ encoding: "json_ietf" }),
    policy("edge", { id: "(?i)^(?P<n>edge)-[[:alpha:]]$" }),
    policy("rest"),
    flow(["edge"]),
    flow(["rest"], ["system"], "other"),
  );
  await expect
    .poll(async () => JSON.stringify(await lab.pod(0).read("/config")))
    .toMatch(/\/edge".*\/rest"/);
  const devices = [await connected(lab, "EDGE-a"), await connected(lab, "edge-1", "OTHER")];
  await expect.poll(() => devices.map(paths)).toEqual([[COUNTERS], ["/system"]]);
  expect(devices[0]!.streams).toMatchObject([{ ...CREDENTIALS, encoding: "json_ietf" }]);

  await until.streams(2, await lab.addDevices(1));
  expect(devices.map(({ opened }) => opened)).toEqual([1, 1]);
  expect(lab.streams(devices)).toEqual([1, 1]);
});

test("edits reach a device that is already connected", async ({ lab }) => {
  await deploy(lab, policy("edge"), flow(["edge"]));
  const device = await connected(lab, "edge-a");
  await expect.poll(() => paths(device)).toEqual([COUNTERS]);

  await lab.apply(flow(["edge"], ["counters", "system"]));
  await expect.poll(() => paths(device)).toEqual([COUNTERS, "/system"]);
  await lab.apply(flow(["edge"], ["system"]));
  await expect.poll(() => paths(device)).toEqual(["/system"]);

  device.setPassword("rotated");
  await lab.apply(secret({ ...CREDENTIALS, password: "rotated" }));
  await expect.poll(() => device.streams).toMatchObject([{ password: "rotated" }]);

  await lab.apply(policy("edge", { id: "^core" }));
  await expect.poll(() => paths(device)).toEqual([]);
  await lab.apply(policy("edge", { type: "GNMI" }));
  await expect.poll(() => paths(device)).toEqual(["/system"]);

  await lab.delete(TunnelTargetPolicy, "edge");
  await expect.poll(() => paths(device)).toEqual([]);
});

test("a device that refused the password streams once the Secret is right", async ({ lab }) => {
  await deploy(lab, secret({ ...CREDENTIALS, password: "wrong" }), policy("edge"), flow(["edge"]));
  const device = await connected(lab, "edge-a");
  await expect.poll(() => lab.pod(0).targets()).toMatchObject([{ state: { state: "failed" } }]);
  await lab.apply(secret());
  await expect.poll(() => paths(device)).toEqual([COUNTERS]);
});

test("a device that failed to start is tried again", async ({ lab }) => {
  await deploy(lab, secret({ ...CREDENTIALS, password: "early" }), policy("edge"), flow(["edge"]));
  const device = await connected(lab, "edge-a");
  await expect.poll(() => lab.pod(0).targets()).toMatchObject([{ state: { state: "failed" } }]);
  device.setPassword("early");
  await expect.poll(() => paths(device)).toEqual([COUNTERS]);
});

test("more devices than gNMIc's backlog holds dial in at once", async ({ lab, until }) => {
  await deploy(lab, policy("edge"), flow(["edge"]));
  await connected(lab, "first");
  await until.streams(1);
  await Promise.all(Array.from({ length: 200 }, (_, index) => connected(lab, `edge-${index}`)));
  await until.streams(1);
  expect(until.opened()).toBe(201);
});
