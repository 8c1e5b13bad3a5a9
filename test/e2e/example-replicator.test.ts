import { startControlPlane, TetheredProcess } from "@gnmic-ts/controller-runtime/testing";
import { expect, onTestFinished, test } from "vitest";
import { install, STRICT } from "./support/account.ts";
import { compileExamples } from "./support/examples.ts";
import { ROOT, runIn } from "./support/project.ts";

test("the replicator copies, leaves a user's ConfigMap alone, and cleans up", async () => {
  const [folder, plane] = await Promise.all([
    compileExamples("replicator"),
    startControlPlane(STRICT),
  ]);
  onTestFinished(() => plane.stop());
  const script = `${folder}/operator.js`;
  const manifests = await runIn(ROOT)(process.execPath, script, "manifests");
  const KUBECONFIG = await install(plane, manifests, { namespace: "default", name: "replicator" });
  const start = () => {
    const operator = new TetheredProcess(process.execPath, [script], { env: { KUBECONFIG } });
    onTestFinished(() => operator.kill().then(() => {}));
    return operator;
  };
  const kubectl = (line: string) => plane.kubectl(line.split(" "));
  const copies = async () => {
    const each = String.raw`{range .items[*]}{.metadata.namespace}={.data.ca\.crt},{end}`;
    const selector = "--field-selector=metadata.name=trusted-ca";
    return plane.kubectl(["get", "configmaps", "-A", selector, `-o=jsonpath=${each}`]);
  };
  for (const name of ["east", "own", "west"]) {
    await kubectl(`create namespace ${name}`);
    await kubectl(`label namespace ${name} trust=company`);
  }
  await kubectl("-n own create configmap trusted-ca --from-literal=ca.crt=mine");
  const first = start();

  await kubectl(`apply -f ${ROOT}/examples/replicator/replication.yaml`);
  await expect.poll(copies).toBe("default=one,east=one,own=mine,west=one,");
  await expect
    .poll(() => kubectl("get replication trusted-ca -o jsonpath={.status.conditions[0].message}"))
    .toBe("ConfigMap own/trusted-ca exists, and was made by someone else");

  await kubectl(`patch configmap trusted-ca -p {"data":{"ca.crt":"two"}}`);
  await kubectl("label namespace west trust-");
  await expect.poll(copies).toBe("default=two,east=two,own=mine,");

  expect(await first.stop()).toBe(0);
  await kubectl("delete replication trusted-ca");
  const second = start();
  await expect.poll(copies).toBe("default=two,own=mine,");
  expect(first.output + second.output).not.toMatch(/forbidden/i);
});
