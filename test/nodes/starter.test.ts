import { join } from "node:path";
import { HttpClient, Pod } from "@gnmic-ts/controller-runtime";
import { expect, onTestFinished, test } from "vitest";
import { Kubernetes } from "./cluster/kubernetes.ts";
import { image } from "./cluster/registry.ts";
import { STARTER_PROJECT } from "./scratch.ts";

test("the project from `init` runs as real pods, by the manifests that its image prints", async () => {
  const kubernetes = new Kubernetes(Number(process.env.VITEST_POOL_ID));
  onTestFinished(() => kubernetes.stop());
  await kubernetes.start(1);
  const { plane } = kubernetes;
  const client = new HttpClient({ kubeconfigPath: plane.kubeconfigPath });
  onTestFinished(() => client.close());
  const kubectl = (line: string, input?: string) => plane.kubectl(line.split(" "), input);

  const starter = image("starter");
  // The stand-in base image names a file that it lacks, and Node would say so in the log.
  await kubectl(
    `run printer --restart=Never --env=NODE_EXTRA_CA_CERTS= --image=${starter} -- manifests ${starter}`,
  );
  const printer = { namespace: "default", name: "printer" };
  await expect.poll(async () => (await client.get(Pod, printer))?.status?.phase).toBe("Succeeded");
  await kubectl("create namespace team-operator");
  await kubectl("label namespace team-operator pod-security.kubernetes.io/enforce=restricted");
  await kubectl("apply --server-side -f -", await client.logs(printer));
  await kubectl("-n team-operator rollout status deployment/team-operator --timeout=3m");

  await kubectl(`apply -f ${join(STARTER_PROJECT, "example.yaml")}`);
  await expect
    .poll(() => kubectl("get configmap example-settings -o=jsonpath={.data.size}"))
    .toBe("3");
  const { items } = await client.list(Pod, { namespace: "team-operator" });
  const logs = await Promise.all(items.map(({ metadata }) => client.logs(metadata)));
  expect(logs).toHaveLength(2);
  expect(logs.join()).not.toMatch(/forbidden/i);
  expect((await client.logs(printer, { tailLines: 1 })).trimEnd()).not.toContain("\n");
});
