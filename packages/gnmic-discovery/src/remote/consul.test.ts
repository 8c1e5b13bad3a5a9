import { silentLogger } from "@gnmic-ts/controller-runtime";
import { FakeClock } from "@gnmic-ts/controller-runtime/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { CONSUL_POLL_MS, CONSUL_REST_MS, ConsulBackend } from "./consul.ts";
import { Consul, contextFor, ref, sendJson, started } from "./remote.fixture.ts";

/** Tells the rests between queries from their time-outs. */
class RestingClock extends FakeClock {
  restMs: number | undefined;
  override async sleep(ms: number, signal?: AbortSignal) {
    this.restMs = ms;
    await super.sleep(ms, signal);
    this.restMs = undefined;
  }
}

async function setUp() {
  const consul = await started(new Consul());
  const clock = new RestingClock();
  const backend = new ConsulBackend(clock);
  const discover = (options = {}) => {
    const ctx = contextFor({ consul: { url: consul.origin, ...options } }, { token: "hush\n" });
    return backend.discover(ctx.source.spec.consul!, ctx);
  };
  return { consul, clock, backend, discover };
}

async function following() {
  const { consul, clock, backend, discover } = await setUp();
  consul.register({ id: "a" });
  const [changed, stop] = [vi.fn(), new AbortController()];
  const ended = backend.follow(await discover(), {
    changed,
    signal: stop.signal,
    log: silentLogger,
  });
  onTestFinished(() => stop.abort());
  const resting = async () => {
    await expect.poll(() => clock.restMs).toBeDefined();
    return clock.restMs!;
  };
  /** Ends the rest, and returns the index that is then asked for. */
  const ask = async () => {
    const count = consul.requests.length;
    await clock.advance(await resting());
    await expect.poll(() => consul.requests.length).toBe(count + 1);
    return consul.requests.at(-1)?.url.searchParams.get("index");
  };
  return { consul, clock, changed, stop, ended, resting, ask };
}

test("instances become devices, failing ones too", async () => {
  const { consul, discover } = await setUp();
  const nodeMeta = { rack: "r1", "consul-version": "1.20" };
  consul.register(
    {
      id: "leaf1",
      address: "2001:db8::1",
      port: 830,
      meta: { site: "ams", password: "hush" },
      nodeMeta,
    },
    { id: "gnmi", node: "leaf2", nodeAddress: "192.0.2.2", nodeMeta, failing: true },
    { id: "dark", nodeAddress: "" },
    { id: "web", service: "web" },
  );
  expect(await discover()).toEqual({
    devices: [
      {
        name: "leaf1",
        id: "node-1/leaf1",
        aliases: ["node-1-leaf1"],
        address: "2001:db8::1",
        port: 830,
        labels: { site: "ams" },
      },
      { name: "leaf2", id: "leaf2/gnmi", address: "192.0.2.2", labels: { rack: "r1" } },
    ],
    skipped: [{ name: "dark", id: "node-1/dark", reason: "MissingAddress" }],
    ignoredFields: ["password"],
  });
});

test("instances that share an ID are told apart by their nodes", async () => {
  const { consul, discover } = await setUp();
  const entry = (Node: string) => ({
    Node: { Node, Address: "192.0.2.1" },
    Service: { ID: "mgmt" },
  });
  consul.fault = (_asked, response) => sendJson(response, [entry("a"), entry("b")]);
  expect((await discover()).devices).toMatchObject([{ name: "a-mgmt" }, { name: "b-mgmt" }]);
});

test("service, tags, filter, datacenter and token all reach Consul", async () => {
  const { consul, discover } = await setUp();
  Object.assign(consul, { token: "hush", datacenter: "eu" });
  const wanted = { service: "a/b?", tags: ["x", "y&z"], meta: { os: "srl" } };
  consul.register(
    { ...wanted, id: "all" },
    { ...wanted, id: "tag", tags: ["x"] },
    { ...wanted, id: "os", meta: {} },
  );
  const found = await discover({
    url: `${consul.origin.replace("http://", "")}/proxy/v1/`,
    service: wanted.service,
    tags: wanted.tags,
    filter: 'Service.Meta.os == "srl"',
    datacenter: "eu",
    token: { secretRef: ref("token") },
  });
  expect(found.devices).toMatchObject([{ name: "all" }]);
  expect(consul.requests[0]?.url.pathname).toBe("/proxy/v1/health/service/a%2Fb%3F");
  await expect(discover()).rejects.toThrow("403 Forbidden; check the credentials");
});

test("a reply that ACLs have filtered is incomplete", async () => {
  const { consul, discover } = await setUp();
  consul.token = "hush";
  consul.register({ id: "a" }, { id: "b", hidden: true });
  const found = await discover({ token: { secretRef: ref("token") } });
  expect(found).toMatchObject({
    devices: [{ name: "a" }],
    incomplete: { reason: "FilteredByACLs" },
  });
});

test.each(["<html>", '{"consul": []}', '[{"name": "a"}]'])(
  "%s is no reply of Consul's",
  async (body) => {
    const { consul, discover } = await setUp();
    consul.fault = (_asked, response) => response.end(body);
    await expect(discover()).rejects.toMatchObject({ name: "Retry", reason: "InvalidDocument" });
  },
);

test("only a change of the devices is reported, even one before the first query", async () => {
  const { consul, changed, resting, ask } = await following();
  consul.register({ id: "b" });
  expect(await ask()).toBe("11");
  await resting();
  expect(changed).toHaveBeenCalledTimes(1);

  expect(await ask()).toBe("12");
  consul.register({ id: "b", failing: true });
  expect(await resting()).toBe(CONSUL_REST_MS);
  expect(changed).toHaveBeenCalledTimes(1);

  expect(await ask()).toBe("13");
  consul.deregister("a");
  await resting();
  expect(changed).toHaveBeenCalledTimes(2);
});

test("the index is exact, starts over when it falls, and is never left at 0", async () => {
  const { consul, ask } = await following();
  await ask();
  consul.setIndex(2n ** 63n + 1n);
  expect(await ask()).toBe("9223372036854775809");
  consul.setIndex(5n);
  expect([await ask(), await ask()]).toEqual(["0", "5"]);
  consul.setIndex(0n);
  expect(await ask()).toBe("1");
});

test("an outage is retried with backoff, and its end is reported", async () => {
  const { consul, changed, resting, ask } = await following();
  consul.fault = (_asked, response) => response.writeHead(500).end();
  for (const atLeast of [750, 1500, 3000]) {
    await ask();
    expect(await resting()).toBeGreaterThanOrEqual(atLeast);
  }
  expect(changed).not.toHaveBeenCalled();
  consul.fault = undefined;
  expect([await ask(), await resting()]).toEqual(["0", CONSUL_REST_MS]);
  expect(changed).toHaveBeenCalledTimes(1);
});

test("a query outlives the wait and its jitter, but not silence or the signal", async () => {
  const { consul, clock, stop, ended, ask } = await following();
  await ask();
  expect(consul.requests.at(-1)?.url.searchParams.get("wait")).toBe("50s");
  await clock.advance(54_000);
  expect([consul.blocked, clock.restMs]).toEqual([1, undefined]);
  await clock.advance(29_125);
  expect([await ask(), await ask()]).toEqual(["0", "11"]);
  stop.abort();
  await ended;
  await expect.poll(() => consul.blocked).toBe(0);
  expect(clock.pending).toBe(0);
});

test("replies with no index are polled slowly", async () => {
  const { consul, resting, ask } = await following();
  consul.fault = (_asked, response) => sendJson(response, []);
  await ask();
  expect(await resting()).toBe(CONSUL_POLL_MS);
});

test("a tagged address is dialled where an instance has it", async () => {
  const { consul, discover } = await setUp();
  const nodeTaggedAddresses = { wan: "198.51.100.1" };
  consul.register(
    {
      id: "own",
      address: "10.0.0.1",
      taggedAddresses: { wan: { Address: "198.51.100.2", Port: 9339 } },
    },
    { id: "node", nodeTaggedAddresses },
    { id: "external", address: "10.0.0.3", nodeTaggedAddresses },
  );
  expect((await discover({ taggedAddress: "wan" })).devices).toMatchObject([
    { address: "198.51.100.2", port: 9339 },
    { address: "198.51.100.1" },
    { address: "10.0.0.3" },
  ]);
  expect((await discover()).devices[0]?.address).toBe("10.0.0.1");
});
