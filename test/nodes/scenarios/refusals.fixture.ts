import { Service } from "@gnmic-ts/controller-runtime";
import { Output, Pipeline, TargetSource } from "@gnmic-ts/gnmic-api";
import { output, pipeline, resource } from "../../e2e/support/manifests.ts";
import { liftRefusals, refuseUnless } from "../support/policies.ts";
import type { Scenario } from "../support/suite.ts";
import { reopenedOver } from "../support/verdicts.ts";

const WRITES = ["CREATE", "UPDATE"];

export const refusedService: Scenario = async ({ lab, until, expect }) => {
  const scope = { resource: "services", operations: WRITES };
  await refuseUnless(lab, scope, "object.spec.type != 'LoadBalancer'", "no load balancers");
  const probe = ["create", "service", "loadbalancer", "probe", "--tcp=1", "--dry-run=server"];
  await expect.poll(() => lab.kubectl(...probe).catch(String)).toMatch(/no load balancers/);
  await until.running({ replicas: 1, devices: 4 });

  await lab.apply(
    output({ service: { type: "LoadBalancer" } }, "exposed"),
    output({}, "later"),
    pipeline({ outputs: { outputRefs: ["exposed", "later", "prometheus"] } }),
  );

  const message = expect.stringContaining("no load balancers");
  const refusal = { status: "False", reason: "ServiceRefused", message };
  await expect.poll(() => lab.condition("Ready", Output, "exposed")).toMatchObject(refusal);
  await expect.poll(() => lab.condition("Ready", Pipeline)).toMatchObject(refusal);
  await expect
    .poll(() => lab.condition("Ready", Output, "later"))
    .toMatchObject({ status: "True" });

  // The Service that comes after the refused one leads to the data.
  const { spec } = (await lab.get(Service, "gnmic-main-prom-main-later"))!;
  const page = `http://${spec?.clusterIP}:${spec?.ports?.[0]?.port}/metrics`;
  const scrape = () => fetch(page, { signal: AbortSignal.timeout(5000) }).then((it) => it.text());
  await expect.poll(scrape).toContain("device-0");

  await lab.kubectl("scale", "gcl/main", "--replicas=2");
  await until.pods(2);
  await lab.addDevices(2);
  await until.even();
  await until.status({ readyReplicas: 2, streamingTargets: 6 });
  await until.condition("Ready", { status: "True" });

  await liftRefusals(lab);
  await expect
    .poll(() => lab.condition("Ready", Output, "exposed"))
    .toMatchObject({ status: "True" });
};

export const refusedStatefulSet: Scenario = async ({ lab, until, expect }) => {
  await until.running({ replicas: 1 });
  const scope = { group: "apps", resource: "statefulsets", operations: WRITES };
  await refuseUnless(lab, scope, "false", "changes are frozen");
  const probe = ["annotate", "statefulset/gnmic-main", "probe=yes", "--dry-run=server"];
  await expect.poll(() => lab.kubectl(...probe).catch(String)).toMatch(/changes are frozen/);

  await lab.edit({ api: { restPort: 7891 } });

  const message = expect.stringContaining("changes are frozen");
  await until.condition("Ready", { status: "False", reason: "ObjectRefused", message });
  expect((await lab.get(Service, "gnmic-main"))?.spec?.ports).toMatchObject([{ port: 7890 }]);
  expect(reopenedOver(0, lab)).toEqual([]);

  // A new pod reads the ConfigMap afresh, and must find the port that its probes knock at.
  await lab.kubectl("delete", "pod", "gnmic-main-0", "--wait=false");
  await until.replaced();
  await until.streaming();
};

export const closedToDiscovery: Scenario = async ({ lab, until, expect }) => {
  await until.running({ replicas: 1 });
  const { spec } = (await lab.get(Service, "gnmic-main-prom-main-prometheus"))!;
  const hosts = {
    pod: `${lab.pod(0).status?.podIP}:7890`,
    service: `${spec?.clusterIP}:${spec?.ports?.[0]?.port}`,
    kubernetes: `${lab.kubernetes.addresses.apiService}:443`,
  };

  for (const [name, host] of Object.entries(hosts)) {
    await lab.apply(resource("TargetSource", name, { http: { url: `http://${host}/` } }));
    await expect
      .poll(() => lab.condition("Ready", TargetSource, name))
      .toMatchObject({ reason: "AddressRefused" });
  }
};
