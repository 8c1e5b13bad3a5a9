import fc from "fast-check";
import type { Behaviour } from "../sandbox/devices/index.ts";
import { BROKEN } from "./virtual-set.ts";
import type { World } from "./world.ts";

export const DEVICES = 8;
export const SERVER = "http://127.0.0.1:9090";
const MAX_PODS = 4;

/** One thing that users, Kubernetes, a collector or a device does. */
export type Happening =
  | { type: "select"; devices: number[]; subscriptions: string[] }
  | { type: "deselect"; devices: number[] }
  | { type: "rotate"; password: string }
  | { type: "resample"; subscription: string; seconds: number }
  | { type: "reformat"; format: string }
  | { type: "scale"; replicas: number }
  | { type: "distribute"; balancesLoad: boolean; setsFailover: boolean }
  | { type: "limit"; capacity: number | undefined }
  | { type: "crash" | "replace"; pod: number; downMs: number }
  | { type: "hang" | "cut" | "restore" | "wipe" | "evict"; pod: number }
  | { type: "roll"; template: string; noRoom: boolean }
  | { type: "lose"; changes: number }
  | { type: "device"; device: number; behaviour: Behaviour }
  | { type: "cancel" | "blackhole"; device: number }
  | { type: "path"; device: number; path: string; behaviour: "data" | "empty" }
  | { type: "server"; behaviour: "up" | "down" | "refusing" }
  | { type: "kill" | "start" | "restart" };

/** A happening, and how long it is until the next. */
export interface Step {
  happening: Happening;
  thenMs: number;
}

const device = fc.nat(DEVICES - 1);
const devices = fc.uniqueArray(device, { minLength: 1, maxLength: DEVICES });
const pod = fc.nat(MAX_PODS - 1);
const type = <T extends string>(...names: T[]): fc.Arbitrary<T> => fc.constantFrom(...names);

const happening: fc.Arbitrary<Happening> = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.record({
      type: type("select"),
      devices,
      subscriptions: fc.subarray(["a", "b"], { minLength: 1 }),
    }),
  },
  fc.record({ type: type("deselect"), devices }),
  fc.record({ type: type("rotate"), password: type("one", "two", "three") }),
  fc.record({
    type: type("resample"),
    subscription: type("a", "b"),
    seconds: fc.integer({ min: 1, max: 3 }),
  }),
  fc.record({ type: type("reformat"), format: type("json", "event") }),
  { weight: 2, arbitrary: fc.record({ type: type("scale"), replicas: fc.nat(MAX_PODS) }) },
  fc.record({ type: type("distribute"), balancesLoad: fc.boolean(), setsFailover: fc.boolean() }),
  fc.record({ type: type("limit"), capacity: fc.constantFrom(undefined, 2, 5) }),
  {
    weight: 2,
    arbitrary: fc.record({
      type: type("crash", "replace"),
      pod,
      downMs: fc.constantFrom(10, 3_000, 25_000),
    }),
  },
  { weight: 2, arbitrary: fc.record({ type: type("hang", "cut", "restore", "wipe"), pod }) },
  fc.record({ type: type("evict"), pod }),
  {
    weight: 2,
    arbitrary: fc.record({
      type: type("roll"),
      template: type("first", "second", "third", BROKEN),
      noRoom: fc.constantFrom(false, false, true),
    }),
  },
  fc.record({ type: type("lose"), changes: fc.integer({ min: 1, max: 6 }) }),
  fc.record({
    type: type("device"),
    device,
    behaviour: type<Behaviour>("up", "down", "silent", "mute"),
  }),
  fc.record({ type: type("cancel", "blackhole"), device }),
  fc.record({
    type: type("path"),
    device,
    path: type("/", "/a"),
    behaviour: type("empty", "empty", "data"),
  }),
  fc.record({ type: type("server"), behaviour: type("up", "down", "refusing") }),
  { weight: 2, arbitrary: fc.record({ type: type("kill", "start", "restart") }) },
);

export const history: fc.Arbitrary<Step[]> = fc.array(
  // From the middle of a delivery to past a failover.
  fc.record({ happening, thenMs: fc.constantFrom(0, 1, 3, 10, 300, 2_500, 8_000, 32_000) }),
  { minLength: 1, maxLength: 14, size: "max" },
);

export function enact(world: World, it: Happening): void {
  if ("pod" in it) return befallPod(world, it);
  if ("device" in it) return befallDevice(world, it);
  if ("template" in it || "balancesLoad" in it)
    return world.edit((intent) => Object.assign(intent, it));
  switch (it.type) {
    case "select":
      return world.edit(({ devices }) => it.devices.map((n) => devices.set(n, it.subscriptions)));
    case "deselect":
      return world.edit(({ devices }) => it.devices.map((n) => devices.delete(n)));
    case "rotate":
      return world.edit((intent) => (intent.password = it.password));
    case "resample":
      return world.edit(({ intervals }) => (intervals[it.subscription] = it.seconds));
    case "reformat":
      return world.edit((intent) => (intent.output = { type: "file", format: it.format }));
    case "scale":
      return world.edit((intent) => (intent.replicas = it.replicas));
    case "limit":
      return world.edit((intent) => (intent.capacity = it.capacity));
    case "lose":
      return void (world.changesToLose = it.changes);
    case "server":
      return world.server(SERVER).setBehaviour(it.behaviour);
    default:
      return befallOperator(world, it.type);
  }
}

function befallOperator(world: World, what: "kill" | "start" | "restart"): void {
  if (what !== "start") world.killOperator();
  if (what !== "kill") world.startOperator();
}

function befallPod(world: World, it: Extract<Happening, { pod: number }>): void {
  const pod = world.pods.get(it.pod);
  if (!pod) return;
  switch (it.type) {
    case "crash":
      return pod.collector && pod.restart(it.downMs, { backsOff: it.downMs > 10 });
    case "replace":
      return world.replacePod(it.pod, it.downMs);
    case "hang":
      return pod.hang();
    case "cut":
      return pod.cut();
    case "restore":
      return pod.restore();
    case "evict":
      return world.set.evict(it.pod);
    case "wipe":
      return pod.wipe();
  }
}

function befallDevice(world: World, it: Extract<Happening, { device: number }>): void {
  switch (it.type) {
    case "device":
      return world.device(it.device).setBehaviour(it.behaviour);
    case "cancel":
      return world.device(it.device).cancelStreams();
    case "blackhole":
      return world.device(it.device).blackHoleConnections();
    case "path":
      return world.device(it.device).setPath(it.path, it.behaviour);
  }
}
