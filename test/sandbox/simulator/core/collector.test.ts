// What the contract suite cannot show: long waits, races, and the controls of a model test.
import { FakeClock } from "@gnmic-ts/controller-runtime/testing";
import { expect, test, vi } from "vitest";
import { Collector, type CollectorOptions, ConnectionDropped, VirtualNetwork } from "./index.ts";

function world(options: Partial<CollectorOptions> = {}) {
  const clock = new FakeClock();
  const network = new VirtualNetwork();
  const onExit = vi.fn();
  const collector = new Collector({ clock, dialer: network.dialer, onExit, ...options });
  const get = (path: string) => collector.request({ method: "GET", path: `/api/v1${path}` });
  const post = (path: string, body: object) =>
    collector.request({ method: "POST", path: `/api/v1${path}`, body: JSON.stringify(body) });
  const target = (address: string) => ({
    name: address,
    address,
    timeout: "10s",
    "retry-timer": "2s",
  });
  return {
    clock,
    network,
    collector,
    onExit,
    get,
    post,
    target,
    targets: async (): Promise<any[]> => JSON.parse((await get("/targets")).body),
    apply: async (addresses: string[], paths = ["/a"]) => {
      const targets = Object.fromEntries(addresses.map((address) => [address, target(address)]));
      await post("/config/apply", { subscriptions: { s: { paths } }, targets });
      await clock.advance(0);
    },
  };
}

const fleet = (size: number) => Array.from({ length: size }, (_, i) => `leaf${i}`);

test("an idle collector takes one change at once, queues 128, and loses the rest", async () => {
  const { apply, targets } = world();
  await apply([]);
  await apply(fleet(500));
  expect(await targets()).toHaveLength(129);
});

test("each silent device holds up the queue for 20 s, and a mute one for ever", async () => {
  const { apply, post, target, network, clock } = world();
  await apply([]);
  network.device("silent").setBehaviour("silent");
  network.device("mute").setBehaviour("mute");
  for (const name of ["silent", "first", "mute", "second"])
    await post("/config/targets", target(name));
  await clock.advance(19_999);
  expect(network.device("first").streams).toHaveLength(0);
  await clock.advance(1);
  expect(network.device("first").streams).toHaveLength(1);
  await clock.advance(3_600_000);
  expect(network.device("second").streams).toHaveLength(0);
});

test("after a long outage, a device waits up to 2 minutes to be dialled again", async () => {
  const { apply, network, clock } = world();
  const device = network.device("leaf");
  await apply(["leaf"]);
  device.setBehaviour("down");
  await clock.advance(300_000);
  device.setBehaviour("up");
  await clock.advance(60_000);
  expect(device.streams).toHaveLength(0);
  await clock.advance(62_000);
  expect(device.streams).toHaveLength(1);
});

test.each([
  [false, 1, "running"],
  [true, 0, "stopped"],
])("with unlucky %s, an edited subscription has %i streams", async (unlucky, count, state) => {
  const { apply, network, targets } = world({ unlucky: () => unlucky });
  await apply(["leaf"]);
  await apply(["leaf"], ["/b"]);
  expect(network.device("leaf").streams).toHaveLength(count);
  expect(await targets()).toMatchObject([{ state: { subscriptions: { s: state } } }]);
});

test("a frozen collector keeps its streams, and acts on what it was sent once thawed", async () => {
  const { apply, collector, network, clock } = world();
  await apply(["leaf"]);
  collector.freeze();
  const removal = apply([]);
  await clock.advance(60_000);
  expect(network.device("leaf").streams).toHaveLength(1);
  collector.thaw();
  await removal;
  expect(network.device("leaf").streams).toHaveLength(0);
});

test("a kill ends streams, timers and waiting requests, and is not a crash", async () => {
  const { apply, collector, network, clock, get, onExit } = world();
  network.device("down").setBehaviour("down");
  await apply(["leaf", "down"]);
  expect(clock.pending).toBe(1);
  collector.freeze();
  const waiting = get("/targets");
  collector.kill();
  await expect(waiting).rejects.toThrow(ConnectionDropped);
  expect(network.device("leaf").streams).toHaveLength(0);
  expect(clock.pending).toBe(0);
  expect(onExit).not.toHaveBeenCalled();
});

test("an event stream loses a burst, and leaving it during a long replay crashes", async () => {
  const { apply, get, clock, onExit } = world();
  const follow = async (events: string[] = []) =>
    (await get("/sse/targets?store=config")).stream!((text) => events.push(text));
  const live: string[] = [];
  const leave = await follow(live);
  await apply(fleet(300));
  expect(live).toHaveLength(129);
  await clock.advance(15_000);
  expect(live.at(-1)).toBe(": keepalive\n\n");
  leave();
  expect(onExit).not.toHaveBeenCalled();

  (await follow())();
  expect(onExit).toHaveBeenCalledExactlyOnceWith("panic: send on closed channel");
});

test("a virtual device can dial in, lose its stream to an edit, and hang up", async () => {
  const { collector, network, clock, post, targets } = world({
    unlucky: (race) => race === "edit",
  });
  const apply = async (path: string) => {
    const matches = { m: { id: "^edge" } };
    await post("/config/apply", {
      subscriptions: { s: { paths: [path] } },
      "tunnel-target-matches": matches,
    });
    await clock.advance(0);
  };
  const device = network.device("leaf");
  const hangUp = collector.dialIn({ id: "edge-1", address: device.address });
  await apply("/a");
  expect(device.streams).toHaveLength(1);
  await apply("/b");
  expect(await targets()).toMatchObject([
    { name: "edge-1", config: { address: ":57400" }, state: { subscriptions: { s: "stopped" } } },
  ]);

  device.setBehaviour("mute");
  await post("/targets/edge-1/state/disabled", {});
  const enabled = post("/targets/edge-1/state/enabled", {});
  await clock.advance(60_000);
  hangUp();
  await enabled;
  await clock.advance(0);
  expect(await targets()).toEqual([]);
});
