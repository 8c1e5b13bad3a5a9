import {
  Client,
  ConfigMap,
  Controller,
  Deployment,
  Event,
  HttpClient,
  Logger,
  Operator,
  Pod,
  ServiceAccount,
  silentLogger,
  type Context,
} from "@gnmic-ts/controller-runtime";
import {
  MemoryClient,
  startControlPlane,
  type ControlPlane,
} from "@gnmic-ts/controller-runtime/testing";
import { beforeAll, expect, onTestFinished, test } from "vitest";

const key = (name: string) => ({ namespace: "default", name });
const kubectl = (line: string) => plane.kubectl(line.split(" "));
let plane: ControlPlane;
let client: HttpClient;

beforeAll(async () => {
  plane = await startControlPlane({ controllerManager: false });
  client = new HttpClient({ kubeconfigPath: plane.kubeconfigPath });
  return () => client.close().then(() => plane.stop());
});

test("an eviction respects a disruption budget", async () => {
  await kubectl("run web --image=web");
  const status = { phase: "Running", conditions: [{ type: "Ready", status: "True" }] };
  await client.patch(Pod, key("web"), { status }, { subresource: "status" });
  await kubectl("create pdb web --selector=run=web --min-available=1");
  await expect(client.evict(key("web"))).rejects.toMatchObject({ code: 429 });
  await kubectl("delete pdb web");
  await expect(client.evict(key("web"), { uid: "another" })).rejects.toMatchObject({ code: 409 });
  expect([await client.evict(key("web")), await client.evict(key("web"))]).toEqual([true, false]);
});

test("any other subresource is read, patched and created", async () => {
  await kubectl("create deployment web --image=web");
  await client.subresource(Deployment, key("web"), "scale", { patch: { spec: { replicas: 4 } } });
  expect(await client.subresource(Deployment, key("web"), "scale")).toMatchObject({
    kind: "Scale",
    spec: { replicas: 4 },
  });
  await kubectl("create serviceaccount robot");
  expect(
    await client.subresource(ServiceAccount, key("robot"), "token", { create: { spec: {} } }),
  ).toMatchObject({ status: { token: expect.stringMatching(/^ey/) } });
});

test.each(["a real server", "MemoryClient"])(
  "on %s, a condition on a ConfigMap is told that it has no status",
  async (where) => {
    @Controller(ConfigMap, { fields: { "metadata.name": "plain" } })
    class Judge {
      reconcile(_map: ConfigMap, ctx: Context<ConfigMap>) {
        ctx.conditions.set("Ready", true, "Fine");
      }
    }
    const server: Client = where === "MemoryClient" ? new MemoryClient() : client;
    await server.create(ConfigMap, { apiVersion: "v1", kind: "ConfigMap", metadata: key("plain") });
    const providers = [
      { provide: Client, useValue: server },
      { provide: Logger, useValue: silentLogger },
    ];
    const operator = new Operator({ controllers: [Judge], providers });
    onTestFinished(() => operator.stop());
    await operator.start();
    await expect
      .poll(async () => JSON.stringify(await server.list(Event)))
      .toContain("The kind ConfigMap has no status");
  },
);
