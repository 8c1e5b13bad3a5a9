import { createHmac } from "node:crypto";
import {
  Cache,
  Client,
  Clock,
  Logger,
  Operator,
  Secret,
  silentLogger,
} from "@gnmic-ts/controller-runtime";
import { FakeClock, freePort, MemoryClient } from "@gnmic-ts/controller-runtime/testing";
import { API_VERSION, REQUESTED_AT_ANNOTATION, TargetSource } from "@gnmic-ts/gnmic-api";
import { expect, onTestFinished, test } from "vitest";
import { Fleets } from "../controllers/fleets.ts";
import { Settings } from "../settings.ts";
import { ApiServer } from "./api-server.ts";

const KEY = { namespace: "lab", name: "netbox" };
const PATH = "/api/v1/namespaces/lab/targetsources/netbox/refresh";
const BEARER = { authorization: "Bearer hush" };
const secretRef = { name: "hook", key: "token" };
const hmac = (algorithm: string, body: string, key = "hush") =>
  createHmac(algorithm, key).update(body).digest("hex");

async function start(webhook: object = {}, apiAddress?: string) {
  const clock = new FakeClock();
  const client = new MemoryClient({ clock });
  const data = { token: btoa("hush\n"), empty: "" };
  await client.create(Secret, {
    apiVersion: "v1",
    kind: "Secret",
    metadata: { ...KEY, name: "hook" },
    data,
  });
  const spec = {
    configMap: "x",
    webhook: { enabled: true, auth: { bearer: { secretRef } }, ...webhook },
  };
  await client.create(TargetSource, {
    apiVersion: API_VERSION,
    kind: "TargetSource",
    metadata: KEY,
    spec,
  } as any);
  const address = `127.0.0.1:${await freePort()}`;
  const providers = [
    { provide: Client, useValue: client },
    { provide: Clock, useValue: clock },
    { provide: Logger, useValue: silentLogger },
    { provide: Fleets, useValue: {} },
    { provide: Settings, useValue: { apiAddress: apiAddress ?? address } },
  ];
  const operator = new Operator({ controllers: [], services: [ApiServer], providers });
  onTestFinished(() => operator.stop());
  await operator.start();
  client.requests.length = 0;
  const post = async (init: RequestInit = {}, path = PATH) => {
    const response = await fetch(`http://${address}${path}`, {
      method: "POST",
      headers: BEARER,
      ...init,
    });
    return { status: response.status, ...((await response.json()) as object) };
  };
  const stamp = async () =>
    (await client.get(TargetSource, KEY))?.metadata.annotations?.[REQUESTED_AT_ANNOTATION];
  return { clock, client, operator, post, stamp };
}

test("a refresh stamps the source, and once more at the end of a burst", async () => {
  const { clock, client, post, stamp } = await start();
  const requestedAt = new Date(clock.now()).toISOString();
  const answers = await Promise.all([post(), post(), post()]);
  const debounced = { status: 200, requestedAt, debounced: true };
  expect(answers.toSorted((a, b) => b.status - a.status)).toEqual([
    { status: 202, requestedAt, debounced: false },
    debounced,
    debounced,
  ]);
  expect(client.requests.map(({ verb }) => verb)).toEqual(["get", "patch"]);
  expect(await stamp()).toBe(requestedAt);
  await clock.advance(4999);
  expect(await post()).toEqual(debounced);
  await clock.advance(1);
  await expect.poll(stamp).toBe(new Date(clock.now()).toISOString());
  await clock.advance(5000);
  expect(client.writes).toHaveLength(2);
  expect(await post()).toMatchObject({ status: 202 });
});

test.each(["", "hush", "Bearer", "Bearer hus", "Bearer hushh", "Basic hush"])(
  "%j gets 401",
  async (authorization) => {
    const { post, stamp } = await start();
    expect(await post({ headers: { authorization } })).toMatchObject({ status: 401 });
    expect(await stamp()).toBeUndefined();
  },
);

test.each([
  { ...secretRef, key: "empty" },
  { ...secretRef, key: "gone" },
  { ...secretRef, name: "gone" },
])("with the key %j, nothing passes", async (ref) => {
  const headers = { authorization: "Bearer ", "x-hook-signature": hmac("sha256", "", "") };
  for (const check of ["bearer", "signature"]) {
    const { post } = await start({ auth: { [check]: { secretRef: ref } } });
    expect(await post({ headers })).toMatchObject({ status: 401 });
  }
});

test.each(["sha256", "sha512"])(
  "a %s signature must be of the body, and go with the token",
  async (algorithm) => {
    const auth = { bearer: { secretRef }, signature: { secretRef, algorithm, header: "X-Sig" } };
    const { post } = await start({ auth, debounce: "0s" });
    const status = async (signature: string, more: object = BEARER) =>
      (await post({ body: "é", headers: { ...more, "x-sig": signature } })).status;
    const right = hmac(algorithm, "é");
    for (const good of [
      right,
      `${algorithm}=${right}`,
      right.toUpperCase(),
      hmac(algorithm, "é", "hush\n"),
    ]) {
      expect(await status(good)).toBe(202);
    }
    for (const bad of [
      "",
      right.slice(0, -2),
      `${right}zz`,
      `md5=${right}`,
      hmac(algorithm, "e"),
    ]) {
      expect(await status(bad)).toBe(401);
    }
    expect(await status(right, {})).toBe(401);
  },
);

test("a body over 1 MiB gets 413, whether or not it states its length", async () => {
  const { post, stamp } = await start();
  const body = Buffer.alloc(2 ** 20 + 1);
  expect(await post({ body })).toMatchObject({ status: 413 });
  expect(await post({ body: new Blob([body]).stream(), duplex: "half" })).toMatchObject({
    status: 413,
  });
  expect(await stamp()).toBeUndefined();
  expect(await post({ body: body.subarray(1) })).toMatchObject({ status: 202 });
});

test("what is unknown or disabled gets 404, and another method 405", async () => {
  const { post } = await start();
  for (const path of [
    "/",
    `${PATH}/x`,
    PATH.replace("netbox", "other"),
    PATH.replace("lab", "%"),
  ]) {
    expect(await post({}, path)).toMatchObject({ status: 404 });
  }
  expect(await post({ method: "GET" })).toMatchObject({ status: 405 });
  expect(await (await start({ enabled: false })).post()).toMatchObject({ status: 404 });
});

test("a rotated token replaces the old one", async () => {
  const { client, post } = await start();
  await post();
  await client.patch(Secret, { ...KEY, name: "hook" }, { data: { token: btoa("new") } });
  await expect.poll(post).toMatchObject({ status: 401 });
  expect(await post({ headers: { authorization: "Bearer new" } })).toMatchObject({ status: 200 });
});

test("a stamp that cannot be written gets 500, and debounces nothing", async () => {
  const { client, post } = await start();
  client.intercept = ({ verb }) => {
    if (verb === "patch") throw new Error("down");
  };
  expect(await post()).toMatchObject({ status: 500 });
  client.intercept = () => {};
  expect(await post()).toMatchObject({ status: 202 });
});

test("it ends with the operator, and without an address it watches nothing", async () => {
  const { operator, post } = await start();
  await post();
  await operator.stop();
  await expect(post()).rejects.toThrow("fetch failed");
  expect((await start({}, "")).operator.resolve(Cache).health()).toEqual([]);
});
