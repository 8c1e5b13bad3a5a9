import { setImmediate as nextTurn } from "node:timers/promises";
import {
  Client,
  Clock,
  Logger,
  Pod,
  Secret,
  silentLogger,
  StatefulSet,
} from "@gnmic-ts/controller-runtime";
import { FakeClock, MemoryClient } from "@gnmic-ts/controller-runtime/testing";
import { KINDS, Target } from "@gnmic-ts/gnmic-api";
import { gnmicOperator, type GnmicOperatorOptions } from "@gnmic-ts/gnmic-operator";
import { expect, onTestFinished } from "vitest";
import { CollectorDialer } from "../../packages/gnmic-fleet/src/api/collector-api.ts";
import { stack, target, type Manifest } from "../e2e/support/manifests.ts";
import { conditionOf } from "../sandbox/conditions.ts";
import { VirtualNetwork } from "../sandbox/simulator/core/index.ts";
import { VirtualApi } from "./virtual-api.ts";
import { VirtualPod } from "./virtual-pod.ts";

export const key = (name: string) => ({ namespace: "lab", name });
export const device = (n: number) => ({ name: `d${n}`, address: `127.0.0.1:${5000 + n}` });

/** The whole operator on an API server in memory, with one pod and two streaming devices. `more` replaces its namesakes. */
export async function running(
  more: Manifest[] = [],
  options: GnmicOperatorOptions = {},
  latencyMs = 0,
) {
  const clock = new FakeClock();
  const client = new MemoryClient({ clock });
  const network = new VirtualNetwork({ clock, latencyMs });
  const pod = new VirtualPod(
    0,
    "pod",
    { clock, dialer: network.dialer, servers: network.servers },
    () => {},
  );
  const create = (manifest: Manifest) =>
    client.create(KINDS.find(({ name }) => name === manifest.kind) ?? Secret, {
      ...manifest,
      metadata: { ...manifest.metadata, namespace: "lab" },
    });
  const pass = async (ms: number) => {
    for (let left = ms; left > 0; left -= 100) {
      for (let turn = 0; turn < 5; turn++) await nextTurn();
      await clock.advance(100);
    }
  };
  const start = async () => {
    const operator = gnmicOperator({
      ...options,
      providers: [
        { provide: Client, useValue: client },
        { provide: Clock, useValue: clock },
        { provide: Logger, useValue: silentLogger },
        { provide: CollectorDialer, useValue: { dial: () => new VirtualApi(pod, clock) } },
      ],
    });
    onTestFinished(() => operator.stop());
    await operator.start();
    await pass(2_000);
    return operator;
  };

  const all = [...stack(), target(device(0)), target(device(1)), ...more];
  const byName = new Map(all.map((it) => [`${it.kind}/${it.metadata.name}`, it]));
  for (const manifest of byName.values()) await create(manifest);
  pod.restart(0);
  const operator = await start();
  const { metadata, spec } = (await client.get(StatefulSet, key("gnmic-main")))!;
  const owner = {
    apiVersion: "apps/v1",
    kind: "StatefulSet",
    name: metadata.name,
    uid: metadata.uid!,
  };
  await client.create(Pod, {
    apiVersion: "v1",
    kind: "Pod",
    metadata: {
      ...key("gnmic-main-0"),
      labels: spec!.template.metadata!.labels,
      ownerReferences: [owner],
    },
    spec: spec!.template.spec,
  });
  const status = { podIP: "127.0.0.1", conditions: [{ type: "Ready", status: "True" }] };
  await client.patch(Pod, key("gnmic-main-0"), { status }, { subresource: "status" });
  await pass(3_000);

  const ready = async (kind: any, name: string) =>
    conditionOf(await client.get(kind, key(name)), "Ready");
  expect(await ready(Target, "d0")).toMatchObject({ reason: "Streaming" });
  client.requests.length = 0;
  const writes = (kind: string) => client.writes.filter((write) => write.kind === kind).length;
  return { clock, client, network, pod, operator, create, pass, start, ready, writes };
}
