import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  Cache,
  ConfigMap,
  HttpClient,
  silentLogger,
  SystemClock,
} from "@gnmic-ts/controller-runtime";
import {
  controlPlaneBinaries,
  freePort,
  startControlPlane,
  TetheredProcess,
} from "@gnmic-ts/controller-runtime/testing";
import { expect, onTestFinished, test } from "vitest";
import { etcdArguments } from "../../packages/controller-runtime/src/testing/control-plane/arguments.ts";

test("a cache follows an API server whose etcd is restored from a backup", async () => {
  const scratch = mkdtempSync(join(tmpdir(), "restore-"));
  const [live, backup] = [join(scratch, "live"), join(scratch, "backup")];
  const ports = { etcdPort: await freePort(), etcdPeerPort: await freePort(), apiPort: 0 };
  const program = join(await controlPlaneBinaries(), "etcd");
  const etcdOn = (folder: string) =>
    new TetheredProcess(program, etcdArguments({ ...ports, folder }));
  let etcd = etcdOn(live);
  const apiServerArgs = [`--etcd-servers-overrides=/configmaps#http://127.0.0.1:${ports.etcdPort}`];
  const plane = await startControlPlane({ controllerManager: false, apiServerArgs });
  const client = new HttpClient({ kubeconfigPath: plane.kubeconfigPath, qps: Infinity });
  const cache = new Cache({
    client,
    clock: new SystemClock(),
    logger: silentLogger,
    namespaces: ["default"],
  });
  onTestFinished(async () => {
    await cache.stop();
    await Promise.all([client.close(), plane.stop(), etcd.kill()]);
    rmSync(scratch, { recursive: true });
  });
  const put = (name: string) =>
    client.create(ConfigMap, {
      apiVersion: "v1",
      kind: "ConfigMap",
      metadata: { namespace: "default", name },
    });

  await put("saved");
  await etcd.stop();
  cpSync(live, backup, { recursive: true });
  etcd = etcdOn(live);
  const view = cache.view(ConfigMap);
  for (let at = 0; at < 50; at++) await put(`lost-${at}`);
  await expect.poll(() => view.list()).toHaveLength(51);

  await Promise.all([plane.stopApiServer(), etcd.kill()]);
  etcd = etcdOn(backup);
  await plane.startApiServer();
  await put("after");
  await expect
    .poll(() =>
      view
        .list()
        .map(({ metadata }) => metadata.name)
        .sort(),
    )
    .toEqual(["after", "saved"]);
});
