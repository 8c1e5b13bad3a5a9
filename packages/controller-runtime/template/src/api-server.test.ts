import assert from "node:assert/strict";
import { test } from "node:test";
import { crdFor, Operator, toYaml } from "@gnmic-ts/controller-runtime";
import { startControlPlane } from "@gnmic-ts/controller-runtime/testing";
import { OPTIONS } from "./options.js";
import { Team } from "./team.js";

await test("it works on a real API server, with only its own rights", async (t) => {
  const plane = await startControlPlane({ crds: [crdFor(Team)] });
  t.after(() => plane.stop());
  await plane.kubectl(["apply", "-f", "-"], toYaml(new Operator(OPTIONS).rbac().objects));
  const token = await plane.kubectl(["create", "token", "team-operator"]);
  const kubeconfigPath = await plane.kubeconfigFor(token.trim());
  const operator = new Operator({ ...OPTIONS, kubeconfigPath });
  t.after(() => operator.stop());
  await operator.start();

  await plane.kubectl(["apply", "-f", "example.yaml"]);
  await plane.kubectl(["wait", "--for=condition=Ready", "--timeout=2m", "-f", "example.yaml"]);
  const settings = "configmap/example-settings";
  assert.equal(await plane.kubectl(["get", settings, "-o=jsonpath={.data.size}"]), "3");

  await plane.kubectl(["delete", "-f", "example.yaml"]);
  await plane.kubectl(["wait", "--for=delete", "--timeout=2m", settings]);
});
