import {
  Clock,
  crdFor,
  HttpClient,
  Logger,
  Operator,
  silentLogger,
  SystemClock,
  toYaml,
  Triggers,
} from "@gnmic-ts/controller-runtime";
import { Job } from "@gnmic-ts/controller-runtime/kubernetes";
import {
  checkRoundTrips,
  freePort,
  startControlPlane,
  type ControlPlane,
} from "@gnmic-ts/controller-runtime/testing";
import { afterAll, beforeAll, expect, test } from "vitest";
import { OPTIONS } from "../../examples/cronjob/options.ts";
import { CronJob } from "../../examples/cronjob/v1.ts";
import { CRON_JOBS, CronJobV2 } from "../../examples/cronjob/v2.ts";
import { install, STRICT } from "./support/account.ts";
import { compileExamples } from "./support/examples.ts";
import { ROOT, runIn } from "./support/project.ts";

const CRD = "crd/cronjobs.batch.example.com";
const containers = [{ name: "hello", image: "busybox:1.37" }];
const jobTemplate = { spec: { template: { spec: { containers } } } };
const key = (name: string) => ({ namespace: "default", name });

class EarlyClock extends SystemClock {
  aheadMs = 0;

  override now() {
    return super.now() + this.aheadMs;
  }
}

const clock = new EarlyClock();
let plane: ControlPlane;
let client: HttpClient;
let operator: Operator;
let kubeconfigPath: string;
let url: string;

const kubectl = (line: string) => plane.kubectl(line.split(" "));
const create = (name: string, spec: object) =>
  client.create(CronJob, {
    apiVersion: "batch.example.com/v1",
    kind: "CronJob",
    metadata: key(name),
    spec: { jobTemplate, ...spec },
  } as CronJob);

async function start() {
  const providers = [
    { provide: Clock, useValue: clock },
    { provide: Logger, useValue: silentLogger },
  ];
  operator = new Operator({ ...OPTIONS, webhookServer: { url }, kubeconfigPath, providers });
  await operator.start();
}

// The cluster has a release with v1 alone, and an object of it.
beforeAll(async () => {
  plane = await startControlPlane({ ...STRICT, crds: [crdFor(CronJob)] });
  client = new HttpClient({ kubeconfigPath: plane.kubeconfigPath });
  await create("old", { schedule: "15 3 * * 1", suspend: true });

  url = `https://127.0.0.1:${await freePort()}`;
  const run = runIn(ROOT, { WEBHOOK_URL: url });
  const manifests = await run(
    process.execPath,
    `${await compileExamples("cronjob")}/main.js`,
    "manifests",
  );
  kubeconfigPath = await install(plane, manifests, {
    namespace: "default",
    name: "cronjob-operator",
  });
  expect(await kubectl(`get ${CRD} -o jsonpath={.status.storedVersions}`)).toBe('["v1","v2"]');
  await start();
});

afterAll(async () => {
  await operator?.stop();
  await client?.close();
  await plane?.stop();
});

test("its conversions lose nothing", async () => {
  const values = {
    "spec.schedule": ["* * * * *", "*/5 3 1 1-6 MON"],
    ...Object.fromEntries(
      ["minute", "hour", "dayOfMonth", "month", "dayOfWeek"].map((it) => [
        `spec.schedule.${it}`,
        ["*", "1"],
      ]),
    ),
  };
  await expect(checkRoundTrips(CRON_JOBS, { values, runs: 20 })).resolves.toBeUndefined();
});

test("what is written in one version is read in the other, and passes the same webhooks", async () => {
  await expect
    .poll(() => kubectl(`apply -f ${ROOT}/examples/cronjob/hello.yaml`))
    .toContain("hello");
  const { spec } = (await client.get(CronJob, key("hello")))!;
  expect(spec.schedule).toBe("*/5 * * * *");
  expect(spec.jobTemplate.spec?.template.spec?.restartPolicy).toBe("OnFailure");
  const old = await client.get(CronJobV2, key("old"));
  expect(old?.spec.schedule).toMatchObject({ minute: "15", hour: "3", dayOfWeek: "1" });

  const at61 = { spec: { schedule: { minute: "61" } } };
  await expect
    .poll(() => client.patch(CronJobV2, key("hello"), at61, { dryRun: true }).catch(String))
    .toContain("is no schedule");
  await expect(create("bad", { schedule: "hourly" })).rejects.toThrow("it needs five fields");
  await client.delete(CronJob, key("hello"));
});

test("the API server checks and explains the Job's template", async () => {
  const broken = {
    spec: {
      template: { spec: { containers: [{ name: "a", ports: [{ containerPort: "http" }] }] } },
    },
  };
  await expect(create("bad", { schedule: "* * * * *", jobTemplate: broken })).rejects.toThrow(
    "containerPort",
  );
  const explain =
    "explain --api-version=batch.example.com/v2 cronjob.spec.jobTemplate.spec.template.spec.containers";
  await expect.poll(() => kubectl(explain)).toMatch(/imagePullPolicy\s+<string>\s+enum: Always/);
});

test("it runs a Job when one is due, waits for it, and keeps some history", async () => {
  const jobs = async () =>
    (await client.list(Job)).items.map(({ metadata }) => metadata.name).sort();
  const active = async () => (await client.get(CronJob, key("daily")))?.status?.active;
  const aDayPasses = () => {
    clock.aheadMs += 86_400_000;
    operator.resolve(Triggers).reconcile(CronJob, key("daily"));
  };
  const complete = (name: string) => {
    const time = new Date().toISOString();
    const conditions = ["SuccessCriteriaMet", "Complete"].map((type) => ({ type, status: "True" }));
    const status = { startTime: time, completionTime: time, conditions };
    return client.patch(Job, key(name), { status }, { subresource: "status" });
  };
  const schedule = `0 ${(new Date().getUTCHours() + 12) % 24} * * *`;
  await create("daily", { schedule, concurrencyPolicy: "Forbid", successfulJobsHistoryLimit: 1 });
  await expect.poll(active).toEqual([]);

  aDayPasses();
  await expect.poll(active).toHaveLength(1);
  const [first] = await jobs();
  aDayPasses();
  await complete(first!);
  await expect.poll(jobs).toHaveLength(2);
  const [, second] = await jobs();
  await expect.poll(active).toEqual([second]);
  await complete(second!);
  await expect.poll(jobs).toEqual([second]);
});

test("stored objects are migrated, so that they open with no conversion", async () => {
  await expect
    .poll(() => kubectl(`get ${CRD} -o jsonpath={.status.storedVersions}`))
    .toBe('["v2"]');
  await operator.stop();
  await plane.kubectl(["replace", "-f", "-"], toYaml([crdFor(CronJobV2)]));
  await plane.startApiServer();
  await expect
    .poll(async () => (await client.get(CronJobV2, key("old")))?.spec.schedule.minute)
    .toBe("15");
});
