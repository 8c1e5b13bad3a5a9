import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { chmod, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort, TetheredProcess } from "@gnmic-ts/controller-runtime/testing";
import type { DcimDevice } from "../dcim.ts";
import { HAS_POSTGRES, Postgres } from "./postgres.ts";
import { virtualEnvironment } from "./python.ts";

export type Product = "nautobot" | "netbox";

const PACKAGES: Record<Product, string[]> = {
  nautobot: ["nautobot==3.2.7"],
  netbox: ["netbox==4.7.3", "psycopg[binary]", "netbox-plugin-prometheus-sd==2.2.0"],
};
const SERVE = join(import.meta.dirname, "serve.py");

export const CAN_RUN_DCIM: boolean =
  HAS_POSTGRES && spawnSync("redis-server", ["--version"]).status === 0;

/** A real Nautobot or NetBox on loopback, with its PostgreSQL and its Redis. */
export class RealDcim {
  readonly product: Product;
  origin = "";
  /** The value of the Authorization header. */
  authorization = "";
  readonly #children: TetheredProcess[] = [];
  #folder: string | undefined;

  constructor(product: Product) {
    this.product = product;
  }

  async start(): Promise<void> {
    const { product } = this;
    const venv = await virtualEnvironment(product, PACKAGES[product]);
    const folder = (this.#folder = await mkdtemp(join(tmpdir(), `${product}-`)));
    await chmod(folder, 0o755);
    const [port, redisPort] = [await freePort(), await freePort()];
    const database = new Postgres(await freePort());
    const redis = ["--bind", "127.0.0.1", "--port", `${redisPort}`, "--save", ""];
    this.#children.push(
      new TetheredProcess("redis-server", redis, { cwd: folder }),
      await database.start(join(folder, "postgres")),
    );
    await this.#until(() => database.ping());

    const ports = { DATABASE_PORT: `${database.port}`, REDIS_PORT: `${redisPort}` };
    const env = { ...ports, HOME: folder, PATH: process.env.PATH };
    const python = (task: string): TetheredProcess =>
      new TetheredProcess(join(venv, "bin/python"), [SERVE, product, task], {
        // Only the packages' compiled files are worth keeping, and none belongs in the checkout.
        env: { ...env, PYTHONPYCACHEPREFIX: join(venv, "compiled") },
      });
    // NetBox's migrations take minutes, and a dump of their result seconds.
    const dump = join(venv, "empty.sql");
    if (existsSync(dump)) await database.restore(dump);
    else {
      const migration = python("migrate");
      if ((await migration.exited) !== 0) throw new Error(migration.tail(40));
      await database.dump(dump);
    }
    this.#children.push(python(`${port}`));
    this.origin = `http://127.0.0.1:${port}`;
    this.authorization = await this.#until(() => this.#control("token"));
  }

  /** Makes the devices of a tenant be just these. A key stands for one device from call to call. */
  async set(tenant: string, devices: Record<string, DcimDevice>): Promise<void> {
    await this.#control("set_devices", { tenant, devices });
  }

  /** The CSV that a user gets who exports all the data of a tenant's devices. */
  export(tenant: string): Promise<string> {
    return this.#control("export", { tenant });
  }

  async stop(): Promise<void> {
    await Promise.all(this.#children.map((child) => child.kill()));
    if (this.#folder) await rm(this.#folder, { recursive: true, force: true, maxRetries: 5 });
  }

  async #control(route: string, body: object = {}): Promise<string> {
    const request = { method: "POST", body: JSON.stringify(body) };
    const reply = await fetch(`${this.origin}/control/${route}`, request);
    if (!reply.ok) throw new Error(await reply.text());
    return reply.text();
  }

  async #until<T>(reach: () => Promise<T>): Promise<T> {
    for (const deadline = Date.now() + 180_000; ; await sleep(200)) {
      try {
        return await reach();
      } catch (cause) {
        const dead = this.#children.find(({ running }) => !running);
        if (dead || Date.now() > deadline)
          throw new Error(`${this.product} did not start:\n${dead?.tail(30)}`, { cause });
      }
    }
  }
}
