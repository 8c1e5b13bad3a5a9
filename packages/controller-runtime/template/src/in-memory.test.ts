import assert from "node:assert/strict";
import { test } from "node:test";
import { Client, ConfigMap, kindInfo, Operator } from "@gnmic-ts/controller-runtime";
import { MemoryClient } from "@gnmic-ts/controller-runtime/testing";
import { OPTIONS } from "./options.js";
import { Team } from "./team.js";

await test("the settings follow the spec", async (t) => {
  const client = new MemoryClient();
  const providers = [...(OPTIONS.providers ?? []), { provide: Client, useValue: client }];
  const operator = new Operator({ ...OPTIONS, providers });
  t.after(() => operator.stop());
  await operator.start();
  const metadata = { namespace: "default", name: "example" };
  const sizeBecomes = (size: string) =>
    t.waitFor(
      async () => {
        const settings = await client.get(ConfigMap, { ...metadata, name: "example-settings" });
        assert.equal(settings?.data?.size, size);
      },
      { timeout: 30_000 },
    );

  const { apiVersion, kind } = kindInfo(Team);
  await client.create(Team, { apiVersion, kind, metadata, spec: { size: 3 } });
  await sizeBecomes("3");
  await client.patch(Team, metadata, { spec: { size: 4 } });
  await sizeBecomes("4");
});
