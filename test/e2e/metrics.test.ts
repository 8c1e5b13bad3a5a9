import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { freePort } from "@gnmic-ts/controller-runtime/testing";
import { Cluster, TargetSource } from "@gnmic-ts/gnmic-api";
import { expect, onTestFinished } from "vitest";
import { parse } from "yaml";
import { resource, sandboxTest, target, type Lab } from "./support/index.ts";
import { HAS_PROMETHEUS, Prometheus } from "./support/prometheus.ts";

const test = sandboxTest({ operator: false });
const path = (file: string) => fileURLToPath(new URL(`../../${file}`, import.meta.url));
const read = (file: string) => readFileSync(path(file), "utf8");

const RULE_FILE = read("charts/gnmic-operator/files/alerts.yaml");
const RULES: any[] = parse(RULE_FILE).groups.flatMap(({ rules }: any) => rules);
const DASHBOARD = JSON.parse(read("charts/gnmic-operator/files/dashboard.json"));
/** The same rules with no wait, told apart by a label. */
const HURRIED = JSON.stringify({
  groups: [
    {
      name: "hurried",
      rules: RULES.map((it) => ({ ...it, for: "0s", labels: { hurried: "yes" } })),
    },
  ],
});

async function startOperator(lab: Lab) {
  const address = `127.0.0.1:${await freePort()}`;
  const args = [`--metrics-bind-address=${address}`, `--watch-namespaces=${lab.namespace}`];
  const operator = await lab.sandbox.startOperator({ args });
  /** Our series, as `{ "cluster_pods ready": 2 }`. */
  const scrape = async () => {
    const text = await (await fetch(`http://${address}/metrics`)).text();
    const lines = text.matchAll(/^gnmic_operator_(\w+)\{(.*)\} (.*)$/gm);
    return Object.fromEntries(
      lines.map(([, name, labels, value]) => {
        const own = labels!.matchAll(/(?:pod|state|kind|le)="([^"]+)"/g).map((match) => match[1]);
        return [[name, ...own].join(" "), Number(value)];
      }),
    );
  };
  return { operator, address, scrape };
}

/** The series that a query names. Only their names and functions' have an underscore. */
function selectorsOf(query: string): string[] {
  return query.match(/\b[a-z]+(?:_[a-z]+)+\b(?!\()(?:\{[^}]*\})?/g) ?? [];
}

test("the metrics follow a Cluster from its start to its deletion", async ({ lab, until }) => {
  const { scrape } = await startOperator(lab);
  await until.running(4, { replicas: 2, targetDistribution: { failoverAfter: "5s" } });
  await until.loads(2, 2);
  await lab.apply(target({ name: "stray", address: "127.0.0.1:1" }, { profile: "absent" }));
  await expect.poll(scrape).toMatchObject({
    "cluster_targets gnmic-main-0 streaming": 2,
    "cluster_targets gnmic-main-1 streaming": 2,
    "cluster_targets excluded": 1,
    "cluster_pods ready": 2,
  });
  const before = await scrape();
  const plus = (name: string, more: number) => ({ [name]: before[name]! + more });

  await lab.pod(1).stayDown();
  await expect.poll(scrape).toMatchObject({
    "cluster_targets gnmic-main-0 streaming": 4,
    "cluster_pods unready": 1,
    ...plus("cluster_failovers_total", 1),
    ...plus("cluster_target_moves_total", 2),
    ...plus("cluster_time_to_streaming_seconds_count", 2),
  });

  await lab.patch(Cluster, "main", { spec: { replicas: 1 } });
  await expect.poll(async () => Object.keys(await scrape()).join()).not.toContain("gnmic-main-1");
  await lab.delete(Cluster, "main");
  await expect.poll(scrape).toEqual({});
});

test("Prometheus finds data for every query, and alerts of a dead device", async ({
  lab,
  until,
  skip,
}) => {
  skip(!HAS_PROMETHEUS, "it needs prometheus on the PATH, or PROMETHEUS_BIN");
  const { namespace } = lab;
  const { operator, address } = await startOperator(lab);
  const prometheus = await Prometheus.start(address, [RULE_FILE, HURRIED]);
  onTestFinished(() => prometheus.stop());
  const firing = async () =>
    (await prometheus.alerts())
      .filter(({ state }) => state === "firing")
      .map(({ labels, annotations }) => `${labels.alertname}: ${annotations.description}`);

  const devices = [{ name: "spare", address: "127.0.0.1:1" }];
  const source = { type: "Static", static: { devices } };
  await lab.apply(
    resource("TargetSource", "inventory", { source, target: { profile: "default" } }),
  );
  const [device] = await until.running(3);
  await until.reason(TargetSource, "inventory", "Succeeded");

  const variables = { namespace, cluster: "main", job: "operator", __rate_interval: "5m" };
  const filled = (query: string) =>
    query.replaceAll(/\$(\w+)/g, (_, name: keyof typeof variables) => variables[name]);
  const panels: any[] = DASHBOARD.panels.flatMap(({ targets = [] }: any) => targets);
  const lists = DASHBOARD.templating.list.filter(({ type }: any) => type === "query");
  const shown = [
    ...panels.map(({ expr, legendFormat = "" }) => ({
      query: filled(expr),
      labels: legendFormat.match(/(?<=\{\{)\w+/g) ?? [],
    })),
    ...lists.map(({ query }: any) => {
      const [, series, label] = /^label_values\((.*), (\w+)\)$/.exec(query)!;
      return { query: filled(series!), labels: [label] };
    }),
  ];
  for (const { query, labels } of shown) {
    await expect
      .poll(async () => (await prometheus.query(query)).map((it) => Object.keys(it.labels)), {
        message: query,
      })
      .toContainEqual(expect.arrayContaining(labels));
  }
  for (const query of [...shown.map((it) => it.query), ...RULES.map(({ expr }) => expr)]) {
    await prometheus.query(query);
    expect(selectorsOf(query), query).not.toEqual([]);
    for (const selector of selectorsOf(query)) {
      await expect.poll(() => prometheus.query(selector), { message: selector }).not.toEqual([]);
    }
  }
  await expect.poll(firing).toEqual([]);

  await device!.stop();
  await expect
    .poll(firing)
    .toEqual([expect.stringContaining(`GnmicTargetsFailing: Cluster ${namespace}/main has 1 `)]);
  await expect
    .poll(() => prometheus.alerts())
    .toContainEqual(
      expect.objectContaining({
        state: "pending",
        labels: {
          alertname: "GnmicTargetsFailing",
          severity: "warning",
          namespace,
          cluster: "main",
        },
      }),
    );

  // As prometheus-adapter fills it in. The dead device still counts.
  const { data } = parse(read("examples/autoscaling/adapter-rules.yaml"));
  const { metrics } = parse(read("examples/autoscaling/autoscaler.yaml")).spec;
  const values = [3, expect.toSatisfy((rate) => rate > 0)];
  for (const [at, rule] of parse(data["config.yaml"]).externalRules.entries()) {
    const { metric } = metrics[at].external;
    const matchers = Object.entries({ namespace, ...metric.selector.matchLabels });
    const load = rule.metricsQuery
      .replace("<<.Series>>", rule.seriesQuery)
      .replace("<<.LabelMatchers>>", matchers.map((pair) => `${pair.join('="')}"`).join());
    expect(rule.name.as).toBe(metric.name);
    await expect.poll(() => prometheus.query(load)).toEqual([{ labels: {}, value: values[at] }]);
  }

  await operator.kill();
  await expect.poll(firing).toEqual([expect.stringContaining("GnmicOperatorDown")]);
});

test("the autoscaling example names a scale that resizes the Cluster", async ({ lab, until }) => {
  await startOperator(lab);
  await until.running(2);
  await lab.kubectl("apply", "--validate=strict", "-f", path("examples/autoscaling"));
  const { spec } = JSON.parse(await lab.kubectl("get", "hpa/gnmic-main", "-o=json"));
  const { apiVersion, kind, name } = spec.scaleTargetRef;
  const scaled = `${kind}.${apiVersion.split("/").reverse().join(".")}/${name}`;
  await lab.kubectl("scale", scaled, `--replicas=${spec.minReplicas}`);
  await expect
    .poll(async () =>
      JSON.parse(await lab.kubectl("get", scaled, "--subresource=scale", "-o=json")),
    )
    .toMatchObject({ status: { replicas: 2, selector: "operator.gnmic.dev/cluster=main" } });
  await until.loads(1, 1);
});
