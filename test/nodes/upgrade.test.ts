import { resource, SELECTED } from "../e2e/support/manifests.ts";
import type { Lab } from "./support/lab.ts";
import { isServing } from "./support/pods.ts";
import { nodesTest } from "./support/suite.ts";
import { harm, NO_HARM } from "./support/verdicts.ts";

const scenario = nodesTest({ version: "released" });

/** One device from NetBox's API, and one from its Prometheus plugin, which names it with its port. */
async function discoverTwo(lab: Lab) {
  const [listed, scraped] = [await lab.startDevice(), await lab.startDevice()];
  const [host, port] = scraped.device.address.split(":");
  const meta = { model: "Device", id: "2", name: "b", primary_ip: host };
  const labels = Object.fromEntries(
    Object.entries(meta).map(([k, v]) => [`__meta_netbox_${k}`, v]),
  );
  const data = {
    api: JSON.stringify({
      results: [{ id: 1, name: "a", primary_ip: { address: listed.device.address } }],
    }),
    plugin: JSON.stringify([{ targets: [`b:${port}`], labels }]),
  };
  const source = (key: string, mapping?: object) =>
    resource("TargetSource", key, {
      labels: SELECTED,
      source: { type: "ConfigMap", configMap: { name: "inventory", key, mapping } },
    });
  await lab.apply(
    { apiVersion: "v1", kind: "ConfigMap", metadata: { name: "inventory" }, data },
    source("api", { address: "item.primary_ip.address" }),
    source("plugin"),
  );
}

scenario("helm upgrade rolls a streaming install once", async ({ lab, until, release, expect }) => {
  await until.running({ replicas: 3, devices: 7 });
  await discoverTwo(lab);
  await until.even();
  const targets = () =>
    lab.kubectl("get", "targets", "-o=custom-columns=:.metadata.name,:.metadata.uid");
  await until.status({ streamingTargets: 9 });
  await lab.kubectl("wait", "targets", "--all", "--for=condition=Ready", "--timeout=2m");
  const before = await targets();
  lab.begin();

  await release.install("operator");

  await until.rolledOut();
  expect((await release.pods()).every(isServing)).toBe(true);
  expect(harm(lab)).toEqual(NO_HARM);
  expect(await targets()).toBe(before);
  expect((await lab.kubectl("get", "targets", "-o=json")).match(/\/discovered-id"/g)).toHaveLength(
    2,
  );
  const everyPod = new Map(
    lab.history.pods.since(0).map(({ object: { metadata } }) => [metadata.uid, metadata.name]),
  );
  const ordinals = [...everyPod.values()].map((name) => Number(name.at(-1)));
  expect(ordinals.sort((a, b) => a - b)).toEqual([0, 0, 1, 1, 2, 2, 3]);
});
