import { expect, test } from "vitest";
import { Site } from "../controller/site.fixture.ts";
import { ApiError, Secret, silentLogger, Validating } from "../index.ts";
import { FakeClock, MemoryClient } from "../testing/index.ts";
import { Certificates, SETTLE_MS } from "./certificates.ts";
import { CONFIGURATIONS, entryFor } from "./configuration.ts";
import { endpointOf } from "./endpoint.ts";
import { hooksOf } from "./hooks.ts";
import { expiryOf, type Identity } from "../pki/identity.ts";
import { Registration } from "./registration.ts";
import { CONFIGURATION, fingerprints, SECRET } from "./replica.fixture.ts";

const DAY_MS = 86_400_000;
const kind = CONFIGURATIONS.Validating;

class Policy {
  @Validating(Site) check() {}
}

/** Replicas whose rounds run only when told to, and an API server that is slow to load a caBundle. */
class Fleet {
  readonly clock = new FakeClock();
  readonly client = new MemoryClient({ clock: this.clock });
  readonly replicas: { serving?: Identity; sync(): Promise<boolean> }[] = [];
  readonly #bundles: { at: number; trusted: string[] }[] = [];

  add(url?: string) {
    const { client, clock } = this;
    const services = { client, clock, logger: silentLogger, signal: new AbortController().signal };
    const endpoint = endpointOf({ name: "demo", webhookServer: { url } }, "default");
    const reach = { watched: undefined, own: [] };
    const entries = hooksOf({ webhooks: [Policy] }).map((hook) => entryFor(hook, endpoint, reach));
    const registration = new Registration(kind, CONFIGURATION.name, entries, services);
    const present = (identity: Identity) => void (replica.serving = identity);
    const certificates = new Certificates(endpoint, [registration], present, services);
    const replica: Fleet["replicas"][number] = { sync: () => certificates.sync(!url) };
    this.replicas.push(replica);
    return replica;
  }

  async bundle() {
    const live = await this.client.get(kind, CONFIGURATION);
    return fingerprints(live?.webhooks?.[0]?.clientConfig.caBundle);
  }

  /** After the time has passed, these replicas race. Then every replica must be trusted. */
  async pass(ms: number, racing = this.replicas) {
    await this.clock.advance(ms);
    const attempt = (sync: () => Promise<boolean>): Promise<boolean> =>
      sync().catch((error) => (error.code === 409 ? attempt(sync) : Promise.reject(error)));
    await Promise.all(racing.map((replica) => attempt(() => replica.sync())));
    const now = this.clock.now();
    this.#bundles.push({ at: now, trusted: await this.bundle() });
    const loaded = this.#bundles.findLastIndex(({ at }) => at <= now - SETTLE_MS);
    for (const { serving } of this.replicas) {
      expect(expiryOf(serving!.leaf)).toBeGreaterThan(now);
      for (const { trusted } of this.#bundles.slice(Math.max(loaded, 0))) {
        expect(trusted).toContain(serving!.authority.fingerprint256);
      }
    }
  }

  get served() {
    return [...new Set(this.replicas.map(({ serving }) => serving?.cert))];
  }
}

async function fleetOf(size: number) {
  const fleet = new Fleet();
  for (let at = 0; at < size; at++) fleet.add();
  await fleet.pass(0);
  await fleet.pass(SETTLE_MS);
  return fleet;
}

test("replicas that race from nothing share one certificate, and then write no more", async () => {
  const fleet = await fleetOf(5);
  const creations = fleet.client.writes.filter(
    (it) => it.kind === "Secret" && it.verb === "create",
  );
  expect(creations.length).toBeGreaterThan(1);
  expect(fleet.served).toEqual([atob((await fleet.client.get(Secret, SECRET))!.data!["tls.crt"]!)]);
  expect(await fleet.bundle()).toHaveLength(1);
  fleet.client.requests.length = 0;
  await fleet.pass(59 * DAY_MS);
  expect(fleet.client.writes).toEqual([]);
});

test("for a year, certificate and authority change every 60 days and are always trusted", async () => {
  const fleet = await fleetOf(3);
  const authorities = new Set<string>();
  for (let day = 0; day < 365; day += 5) {
    for (const ms of [5 * DAY_MS, SETTLE_MS - 1, 1]) await fleet.pass(ms);
    expect(fleet.served).toHaveLength(1);
    expect((await fleet.bundle()).length).toBeLessThanOrEqual(2);
    authorities.add(fleet.replicas[0]!.serving!.authority.fingerprint256);
  }
  expect(authorities.size).toBe(7);
});

test("a replica that starts in a rotation, and one that sleeps through it, are trusted", async () => {
  const fleet = await fleetOf(2);
  const [awake] = fleet.replicas;
  await fleet.pass(60 * DAY_MS, [awake!]);
  const late = fleet.add();
  await fleet.pass(1, [late]);
  expect(fleet.served).toHaveLength(1);
  await fleet.pass(29 * DAY_MS, [awake!, late]);
  expect(fleet.served).toHaveLength(2);
});

test("a certificate stays out of use for as long as its authority cannot be registered", async () => {
  const fleet = await fleetOf(1);
  const before = fleet.served;
  fleet.client.intercept = (request) => {
    if (request.verb === "update" && request.kind !== "Secret") throw new ApiError(403, "", "no");
  };
  for (const ms of [60 * DAY_MS, DAY_MS]) await expect(fleet.pass(ms)).rejects.toThrow("no");
  fleet.client.intercept = undefined;
  await fleet.pass(0);
  expect(fleet.served).toEqual(before);
  await fleet.pass(SETTLE_MS);
  expect(fleet.served).not.toEqual(before);
});

test.each<[string, (client: MemoryClient) => Promise<unknown>]>([
  ["deleted", (client) => client.delete(Secret, SECRET)],
  ["emptied", (client) => client.patch(Secret, SECRET, { data: null })],
  ["damaged", (client) => client.patch(Secret, SECRET, { data: { "tls.key": btoa("junk") } })],
])("a Secret that is %s is replaced with no loss of trust", async (_name, spoil) => {
  const fleet = await fleetOf(2);
  const before = fleet.served;
  await spoil(fleet.client);
  await fleet.pass(0);
  await fleet.pass(SETTLE_MS);
  expect(fleet.served).toHaveLength(1);
  expect(fleet.served).not.toEqual(before);
});

test("a new replica that finds no Secret keeps the running ones trusted", async () => {
  const fleet = await fleetOf(1);
  await fleet.client.delete(Secret, SECRET);
  await fleet.add().sync();
  const authorities = fleet.replicas.map(({ serving }) => serving!.authority.fingerprint256);
  expect(await fleet.bundle()).toEqual(authorities);
});

test("the bundle stays small however often the Secret is deleted", async () => {
  const fleet = await fleetOf(1);
  for (let round = 0; round < 15; round++) {
    await fleet.client.delete(Secret, SECRET);
    await fleet.pass(1000);
  }
  expect((await fleet.bundle()).length).toBeLessThanOrEqual(10);
});

test("replicas with different names settle on a certificate for both", async () => {
  const fleet = await fleetOf(1);
  fleet.add("https://[::1]:1");
  for (const replica of fleet.replicas.toReversed()) await replica.sync();
  await fleet.clock.advance(SETTLE_MS);
  for (const replica of fleet.replicas) expect(await replica.sync()).toBe(false);
  expect(fleet.served).toHaveLength(1);
});

test("an operator that was down until its certificate expired starts with a new one", async () => {
  const fleet = await fleetOf(1);
  await fleet.clock.advance(100 * DAY_MS);
  const replica = fleet.add();
  await replica.sync();
  expect(expiryOf(replica.serving!.leaf)).toBeGreaterThan(fleet.clock.now());
  expect(await fleet.bundle()).toEqual([replica.serving!.authority.fingerprint256]);
});
