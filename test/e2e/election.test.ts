import {
  Clock,
  ConfigMap,
  Controller,
  Lease,
  Lifetime,
  Logger,
  Operator,
  silentLogger,
} from "@gnmic-ts/controller-runtime";
import { FakeClock } from "@gnmic-ts/controller-runtime/testing";
import { expect, onTestFinished, test } from "vitest";
import { filePlane } from "./framework.fixture.ts";

const { client, newNamespace, newProxy } = await filePlane({ controllerManager: false });

const POLL = { interval: 10, timeout: 20_000 };
const RENEWAL_MS = 2_000;

/** A replica behind a proxy. Its clock moves only by hand, and never as far as a request's timeout. */
async function replica(namespace: string) {
  const [proxy, clock, seen] = [await newProxy(), new FakeClock(), new Set<string>()];
  class Recorder {
    reconcile({ metadata }: ConfigMap) {
      seen.add(metadata.name);
    }
  }
  Controller(ConfigMap)(Recorder);
  const operator = new Operator({
    name: "demo",
    controllers: [Recorder],
    namespaces: [namespace],
    leaderElection: { namespace },
    kubeconfigPath: proxy.kubeconfigPath,
    providers: [
      { provide: Logger, useValue: silentLogger },
      { provide: Clock, useValue: clock },
    ],
  });
  onTestFinished(() => operator.stop());
  let started = false;
  operator.start().then(
    () => (started = true),
    () => {},
  );
  await expect.poll(() => proxy.watches({ resource: "leases" }), POLL).toHaveLength(1);
  const { signal } = operator.resolve(Lifetime);
  const calls = () => proxy.requests({ resource: "leases", verb: ["get", "update", "patch"] });

  /** Moves the clock, and waits for the call on the Lease that is then due, and any answer. */
  async function step(ms: number, { hangs = false } = {}) {
    const before = calls().length;
    // A reply still on its way would be heard later than it came, and put off the next call.
    await client.get(Lease, { namespace, name: "demo" });
    await clock.advance(ms);
    await expect.poll(() => calls()[before], POLL).toBeDefined();
    if (!hangs) await expect.poll(() => calls()[before]?.status, POLL).toBeDefined();
  }
  return { proxy, seen, step, leads: () => started && !signal.aborted };
}

async function leader() {
  const namespace = await newNamespace();
  const first = await replica(namespace);
  await expect.poll(first.leads, POLL).toBe(true);
  return { ...first, namespace };
}

async function standby() {
  const namespace = await newNamespace();
  const metadata = { namespace, name: "demo" };
  const spec = { holderIdentity: "other", leaseDurationSeconds: 15 };
  await client.create(Lease, {
    apiVersion: "coordination.k8s.io/v1",
    kind: "Lease",
    metadata,
    spec,
  });
  return { ...(await replica(namespace)), namespace, key: metadata };
}

const addConfigMap = (namespace: string) =>
  client.create(ConfigMap, {
    apiVersion: "v1",
    kind: "ConfigMap",
    metadata: { namespace, name: "news" },
  });

test("a leader outlives a renewal that hangs", async () => {
  const { proxy, step, leads } = await leader();
  proxy.inject({ with: "hang", on: { resource: "leases" } });
  await step(RENEWAL_MS, { hangs: true });
  for (let i = 0; i < 8; i++) await step(RENEWAL_MS);
  expect(leads()).toBe(true);
});

test("a leader whose connections all go silent keeps the Lease, and hears again", async () => {
  const { proxy, step, leads, seen, namespace } = await leader();
  proxy.silenceConnections();
  await addConfigMap(namespace);
  await step(RENEWAL_MS, { hangs: true });
  for (let i = 0; i < 8; i++) await step(RENEWAL_MS);
  await expect.poll(() => [...seen], POLL).toEqual(["news"]);
  expect(leads()).toBe(true);
});

test("a leader whose watch is silent still learns that its Lease was taken", async () => {
  const { proxy, step, leads, namespace } = await leader();
  proxy.silenceWatches();
  await client.patch(Lease, { namespace, name: "demo" }, { spec: { holderIdentity: "other" } });
  await step(RENEWAL_MS);
  await expect.poll(leads, POLL).toBe(false);
});

test("a standby whose connections all go silent takes over, and hears again", async () => {
  const { proxy, step, leads, seen, namespace, key } = await standby();
  await step(2_500);
  proxy.silenceConnections();
  await client.patch(Lease, key, { spec: { renewTime: "2030-01-01T00:00:00.000000Z" } });
  await addConfigMap(namespace);
  await step(2_500, { hangs: true });
  for (let i = 0; i < 9 && !leads(); i++) await step(2_500);
  await expect.poll(() => [leads(), ...seen], POLL).toEqual([true, "news"]);
});
