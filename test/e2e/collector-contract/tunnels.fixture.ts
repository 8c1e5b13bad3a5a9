import { expect, onTestFinished, test } from "vitest";
import { type DeviceOptions, dialIn } from "../../sandbox/devices/index.ts";
import { poll } from "./client.fixture.ts";
import type { Launch } from "./launch.fixture.ts";
import { device, pathsAt, subscription, subscriptions, target } from "./world.fixture.ts";

const match = (id: string, config: object = {}, type?: string) => ({
  id,
  type,
  config: { insecure: true, subscriptions: ["s"], ...config },
});
/** Its devices fail at once, and no subscription ever concerns them. */
const quarantine = (id: string) => match(id, { timeout: 1, subscriptions: ["undefined"] });
// Its `state` is `failed`, but for about one in 200: a race in gNMIc leaves that one `running`.
const UNREACHED = { "connection-state": "TRANSIENT_FAILURE" };
const SLOW = { "sample-interval": "1h" };

export function tunnelContract(launch: Launch) {
  async function serving(matches: Record<string, object>, all = subscriptions("s", "other")) {
    const collector = await launch();
    await collector.start({ subscriptions: all, "tunnel-target-matches": matches });
    return {
      collector,
      apply: (edited: Record<string, object>, rest: object = {}) =>
        collector.apply({ subscriptions: all, "tunnel-target-matches": edited, ...rest }),
      dial: async (name: string, options: Partial<DeviceOptions> = {}, type?: string) => {
        const leaf = await device({ name, ...options });
        const hangUp = await dialIn(leaf, collector.tunnelAddress, type);
        onTestFinished(hangUp);
        return Object.assign(leaf, { hangUp });
      },
      names: async () => Object.keys(await collector.targets()).sort(),
    };
  }

  test("a device takes the first match and gNMIc's defaults, and is gone when it hangs up", async () => {
    const { collector, dial, names } = await serving({
      b: match("edge", { subscriptions: ["other"] }),
      a: match("^edge", {}, "GNMI"),
    });
    const devices = [await dial("edge-1"), await dial("edge-2", {}, "X"), await dial("core")];
    await poll(() => devices.map(pathsAt)).toEqual([["/s"], ["/other"], []]);
    await collector.receives(2, "edge-1");
    expect((await collector.targets())["edge-1"]).toEqual({
      name: "edge-1",
      config: {
        name: "edge-1",
        address: ":57400",
        "tunnel-target-type": "GNMI_GNOI",
        subscriptions: ["s"],
        insecure: true,
        username: "",
        password: "****",
        token: "****",
        timeout: 10e9,
        "retry-timer": 10e9,
        "skip-verify": false,
        "log-tls-secret": false,
        gzip: false,
        "buffer-size": 100,
      },
      state: {
        "intended-state": "enabled",
        state: "running",
        "last-updated": expect.any(String),
        "connection-state": "READY",
        subscriptions: { s: "running" },
      },
    });
    await expect(dial("edge-1")).rejects.toThrow("did not accept");
    devices[0]!.hangUp();
    await poll(names).toEqual(["edge-2"]);
  });

  test("edits to matches reach the devices that are connected, and other applies do not", async () => {
    const { collector, apply, dial, names } = await serving({ m: match("nobody") });
    const leaf = await dial("edge");
    await apply({ m: match("edge") });
    await poll(() => pathsAt(leaf)).toEqual(["/s"]);
    await apply({ m: match("edge", { subscriptions: ["s", "other"] }) });
    await poll(() => pathsAt(leaf)).toEqual(["/other", "/s"]);
    await collector.settle();
    expect(leaf.opened).toBe(2);
    await apply({ m: match("edge", { password: "new" }) });
    await poll(() => leaf.streams).toMatchObject([{ password: "new" }]);
    await apply({});
    await poll(names).toEqual([]);
    await poll(() => leaf.streams).toEqual([]);
  });

  test("a stream that the device cancels stays stopped, until it is disabled and enabled", async () => {
    const { collector, dial } = await serving({ m: match("", { "retry-timer": "10ms" }) });
    const leaf = await dial("edge");
    await collector.receives(2, "edge");
    leaf.cancelStreams();
    await poll(() => collector.state("edge")).toMatchObject({ subscriptions: { s: "stopped" } });
    await collector.settle();
    expect(leaf.opened).toBe(1);
    await collector.send("POST", "/targets/edge/state/disabled");
    expect(await collector.state("edge")).toMatchObject({ state: "stopped" });
    await collector.send("POST", "/targets/edge/state/enabled");
    await collector.receives(3, "edge");
    expect(leaf.streams).toHaveLength(1);
  });

  test("a device that never answers Capabilities keeps the next from starting, until it hangs up", async () => {
    const { collector, dial, names } = await serving({ m: match("", { timeout: "1s" }) });
    const mute = await dial("mute", { behaviour: "mute" });
    await poll(() => collector.state("mute")).toMatchObject({ "connection-state": "READY" });
    const next = await dial("next");
    await poll(() => collector.get("/config/targets")).toHaveProperty("next");
    expect(await names()).toEqual(["mute"]);
    mute.hangUp();
    await poll(() => pathsAt(next)).toEqual(["/s"]);
    await poll(names).toEqual(["next"]);
  });

  test("with a timeout of 1 ns, such a device fails at once and harms nothing", async () => {
    const matches = { a: quarantine("^mute$"), m: match("") };
    const { collector, apply, dial } = await serving(matches);
    await dial("mute", { behaviour: "mute" });
    const next = await dial("next");
    await poll(() => pathsAt(next)).toEqual(["/s"]);
    await poll(() => collector.state("mute")).toMatchObject(UNREACHED);
    await apply(matches, { subscriptions: { other: subscription("other", SLOW) } });
    await poll(() => next.streams).toEqual([]);
    await apply(matches);
    await poll(() => pathsAt(next)).toEqual(["/s"]);
    expect(collector.crash()).toBeUndefined();
  });

  test("a tunnel keeps its first timeout, until its target is removed", async () => {
    const { collector, apply, dial, names } = await serving({
      a: quarantine("^held$"),
      m: match(""),
    });
    const [held, free] = [await dial("held"), await dial("free")];
    await poll(() => pathsAt(free)).toEqual(["/s"]);
    await apply({ a: match("^free$", { timeout: 1 }), m: match("") });
    await poll(() => collector.targets()).toMatchObject({
      held: { config: { timeout: 10e9 }, state: UNREACHED },
      free: { config: { timeout: 1 }, state: { subscriptions: { s: "running" } } },
    });
    await collector.send("POST", "/targets/held/state/disabled");
    await collector.send("POST", "/targets/held/state/enabled");
    await poll(() => collector.state("held")).toMatchObject(UNREACHED);
    expect(held.opened).toBe(0);

    await collector.send("DELETE", "/config/targets/held");
    await poll(names).toEqual(["free"]);
    await apply({ m: match("") });
    await poll(() => pathsAt(held)).toEqual(["/s"]);
  });

  test("a subscription that is deleted and then created loses no stream, as an edit can", async () => {
    const version = (n: number) => ({ s: subscription("s", { ...SLOW, paths: [`/v${n}`] }) });
    const [matches, other] = [{ m: match("") }, subscriptions("other")];
    const { collector, apply, dial } = await serving(matches, version(0));
    const leaf = await device();
    const targets = Object.fromEntries(
      Array.from({ length: 60 }, (_, i) => [`t${i}`, target(leaf)]),
    );
    await apply(matches, { targets });
    const devices = [
      leaf,
      ...(await Promise.all(Array.from({ length: 30 }, (_, i) => dial(`edge-${i}`)))),
    ];
    const listed = async () =>
      Object.values(await collector.targets()).flatMap(
        ({ state }) => state?.subscriptions?.s ?? [],
      );
    for (let round = 0; round < 5; round++) {
      await poll(() => devices.flatMap(pathsAt)).toEqual(Array(90).fill(`/v${round}`));
      await poll(listed).toEqual(Array(90).fill("running"));
      await apply(matches, { targets, subscriptions: other });
      await poll(listed).toEqual([]);
      await poll(() => devices.flatMap(pathsAt)).toEqual([]);
      await apply(matches, { targets, subscriptions: version(round + 1) });
    }
  });

  test("a stream that had already ended stays in the state of its target when deleted", async () => {
    const matches = { m: match("") };
    const { collector, apply, dial } = await serving(matches);
    const leaf = await dial("edge");
    await collector.receives(2, "edge");
    leaf.cancelStreams();
    await poll(() => collector.state("edge")).toMatchObject({ subscriptions: { s: "stopped" } });
    await collector.settle();
    await apply(matches, { subscriptions: subscriptions("other") });
    await poll(() => collector.get("/subscriptions")).toMatchObject([{ name: "other" }]);
    expect(await collector.state("edge")).toMatchObject({ subscriptions: { s: "stopped" } });
    await apply(matches);
    await poll(() => pathsAt(leaf)).toEqual(["/s"]);
  });
}
