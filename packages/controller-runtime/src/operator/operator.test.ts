import { expect, test } from "vitest";
import { key, Site, site, World, worldWith } from "../controller/site.fixture.ts";
import {
  ApiError,
  Clock,
  ConfigMap,
  Controller,
  Finalizer,
  inject,
  Injectable,
  Lifetime,
  Secret,
  Triggers,
  type Context,
} from "../index.ts";
import { parseAddress } from "../http/listen.ts";

@Injectable()
class Cdn {
  disposed = false;
  constructor(readonly clock: Clock) {}
  dispose() {
    this.disposed = true;
  }
}

@Controller(Site, { reads: [ConfigMap] })
class Sites {
  constructor(
    readonly cdn: Cdn,
    @inject("region") readonly region: string,
  ) {}
  async reconcile(_site: Site, ctx: Context<Site>) {
    await ctx.get(ConfigMap, "page");
    ctx.status.note = this.region;
  }
}

const region = { provide: "region", useValue: "north" };

test("each operator has one instance of each class, and disposes of it", async () => {
  const world = new World();
  const [one, two] = [1, 2].map(() => world.operator([Sites], { providers: [region] }));
  const cdn = one!.resolve(Cdn);
  expect(one!.resolve(Sites).cdn).toBe(cdn);
  expect(two!.resolve(Cdn)).not.toBe(cdn);
  expect(cdn.clock).toBe(world.clock);
  await one!.stop();
  expect(cdn.disposed).toBe(true);
});

test("a later provider wins, and a bare subclass gets its parent's arguments", async () => {
  class FastCdn extends Cdn {}
  class Heir extends Sites {}
  const world = await worldWith(site("a"));
  const providers = [
    region,
    { provide: "region", useFactory: () => "south" },
    { provide: Cdn, useClass: FastCdn },
  ];
  const operator = await world.start([Heir], { providers });
  expect(await world.status("a")).toMatchObject({ note: "south" });
  expect(operator.resolve(Heir).cdn).toBe(operator.resolve(FastCdn));
  expect(operator.resolve(Cdn).clock).toBe(world.clock);
});

test("a subclass that is provided for a controller adds to its declaration", async () => {
  @Controller(Site, { reads: [Secret] })
  class Secure extends Sites {
    override async reconcile(object: Site, ctx: Context<Site>) {
      await super.reconcile(object, ctx);
      ctx.status.url = (await ctx.get(Secret, "tls")) ? "https" : "http";
    }
  }
  const world = await worldWith(site("a"));
  await world.start([Sites], { providers: [region, { provide: Sites, useClass: Secure }] });
  expect(await world.status("a")).toMatchObject({ note: "north", url: "http" });
});

test("triggers wake an object from outside, at the earliest time asked", async () => {
  const world = await worldWith(site("a"), site("b"));
  const triggers = (await world.run({}, () => {})).resolve(Triggers);
  expect(await world.after(() => triggers.reconcile(Site, key("b")))).toEqual(["b"]);
  for (const ms of [5000, 1000]) triggers.reconcile(Site, key("a"), ms);
  expect([await world.pass(1000), await world.pass(9000)]).toEqual([["a"], []]);
  expect(() => triggers.reconcile(Secret, key("a"))).toThrow("Nothing reconciles Secret");
});

test("nothing runs until every cache is complete, and the probes say which is not", async () => {
  const world = await worldWith(site("a"));
  world.client.intercept = ({ kind }) => {
    if (kind === "ConfigMap") throw new ApiError(403, "Forbidden", "no rights");
  };
  const operator = world.operator([Sites], { providers: [region], healthAddress: "127.0.0.1:0" });
  const started = operator.start();
  const probe = async (path: string) => {
    const reply = await fetch(`http://127.0.0.1:${operator.healthPort}${path}`);
    return `${reply.status} ${await reply.text()}`;
  };
  await expect.poll(() => probe("/readyz")).toMatch(/^503 .*\[-\] ConfigMap: failing.*no rights/s);
  expect(await probe("/healthz")).toMatch(/^200 .*\[-\] ConfigMap/s);
  expect(await world.status("a")).toBeUndefined();
  world.client.intercept = undefined;
  await world.pass(60_000);
  await started;
  await expect.poll(() => probe("/readyz")).toMatch(/^200 /);
  await expect.poll(() => world.status("a")).toBeDefined();
});

test("a stop aborts the reconcile, waits for it, writes its status, and leaves no timer", async () => {
  const world = await worldWith(site("a"));
  let returned = false;
  const operator = await world.run({}, async (_site, ctx) => {
    ctx.status.note = "the external id";
    await world.clock.sleep(60_000, ctx.signal);
    await world.settle();
    returned = true;
  });
  const { signal } = operator.resolve(Lifetime);
  expect(signal.aborted).toBe(false);
  await operator.stop();
  expect([returned, signal.aborted, world.clock.pending]).toEqual([true, true, 0]);
  expect(await world.status("a")).toMatchObject({ note: "the external id" });
});

test("a stop during the start fails `start`, and ends `run` quietly", async () => {
  const world = new World();
  world.client.intercept = () => Promise.reject(new Error("away"));
  const [one, two] = [1, 2].map(() => world.operator([Sites], { providers: [region] }));
  const listeners = process.listenerCount("SIGTERM");
  const ends = Promise.allSettled([one!.start(), two!.run()]);
  await world.settle();
  await Promise.all([one!.stop(), two!.stop()]);
  expect(await ends).toMatchObject([
    { reason: { message: "The operator was stopped" } },
    { status: "fulfilled" },
  ]);
  expect(process.listenerCount("SIGTERM")).toBe(listeners);
});

test("misuse names the class and the fix", async () => {
  const world = new World();
  class Plain {
    reconcile() {}
  }
  class Twin extends Sites {}
  class Needy extends Sites {
    constructor(cdn: Cdn) {
      super(cdn, "");
    }
  }
  class Idle {}
  Controller(Site)(Idle as never);
  const method = Object.getOwnPropertyDescriptor(Plain.prototype, "reconcile")!;
  expect(() => world.operator([Plain])).toThrow("Plain is not a controller: decorate it");
  expect(() => world.operator([Sites, Twin])).toThrow("Sites and Twin both control Site");
  expect(() => world.operator([Needy])).toThrow(/Needy cannot be injected.*@Injectable/);
  expect(() => Controller(Site, { owns: [undefined!] })(Plain)).toThrow(
    "Plain: owns[0] is not a kind",
  );
  expect(() => Controller(Site, { concurrency: 0 })(Plain)).toThrow("Plain: concurrency must");
  expect(() => Finalizer("purge")(Plain.prototype, "reconcile", method)).toThrow(
    /Plain.reconcile.*must look like/,
  );
  await expect(world.start([Idle])).rejects.toThrow("Idle needs a method reconcile");
});

test("addresses are read as Go reads them", () => {
  expect([":8081", "localhost:80", "[::1]:0"].map(parseAddress)).toEqual([
    { host: undefined, port: 8081 },
    { host: "localhost", port: 80 },
    { host: "::1", port: 0 },
  ]);
  for (const bad of ["8081", ":70000", "::1:80"])
    expect(() => parseAddress(bad)).toThrow("not an address");
});
