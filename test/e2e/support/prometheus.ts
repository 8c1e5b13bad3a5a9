import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort, TetheredProcess } from "@gnmic-ts/controller-runtime/testing";
import { findProgram } from "./sinks/daemon.ts";

export const PROMETHEUS = findProgram("PROMETHEUS_BIN", "prometheus", "--version");
export const HAS_PROMETHEUS = PROMETHEUS !== undefined;

type Labels = Record<string, string>;

/** A real Prometheus on loopback. */
export class Prometheus {
  private constructor(
    private readonly address: string,
    private readonly child: TetheredProcess,
    private readonly folder: string,
  ) {}

  /** Scrapes one operator as the chart's ServiceMonitor does. Takes the text of each rule file. */
  static start(operator: string, ruleFiles: readonly string[]): Promise<Prometheus> {
    const labels = { namespace: "gnmic-system", pod: "gnmic-operator-0" };
    return Prometheus.scraping([{ targets: [operator], labels }], ruleFiles);
  }

  static scraping(
    groups: readonly { targets: string[]; labels: Labels }[],
    ruleFiles: readonly string[] = [],
  ): Promise<Prometheus> {
    const job = { job_name: "operator", honor_labels: true, static_configs: groups };
    return Prometheus.withJobs([job], ruleFiles);
  }

  static async withJobs(
    jobs: readonly object[],
    ruleFiles: readonly string[] = [],
  ): Promise<Prometheus> {
    const folder = await mkdtemp(join(tmpdir(), "prometheus-"));
    const config = {
      global: { scrape_interval: "1s", evaluation_interval: "1s" },
      rule_files: ["rules-*.yaml"],
      scrape_configs: jobs,
    };
    await writeFile(join(folder, "config.yaml"), JSON.stringify(config));
    for (const [index, text] of ruleFiles.entries()) {
      await writeFile(join(folder, `rules-${index}.yaml`), text);
    }
    const address = `127.0.0.1:${await freePort()}`;
    const child = new TetheredProcess(PROMETHEUS ?? "prometheus", [
      `--config.file=${join(folder, "config.yaml")}`,
      `--storage.tsdb.path=${join(folder, "data")}`,
      `--web.listen-address=${address}`,
    ]);
    return new Prometheus(address, child, folder);
  }

  /** The labels and value of each series. Rejects if the query is invalid. */
  async query(query: string): Promise<{ labels: Labels; value: number }[]> {
    const { result } = await this.#get<{ result: { metric: Labels; value: [number, string] }[] }>(
      `query?${new URLSearchParams({ query }).toString()}`,
    );
    return result.map(({ metric, value }) => ({ labels: metric, value: Number(value[1]) }));
  }

  async alerts(): Promise<{ state: string; labels: Labels; annotations: Labels }[]> {
    return (await this.#get<{ alerts: [] }>("alerts")).alerts;
  }

  async stop(): Promise<void> {
    await this.child.kill();
    await rm(this.folder, { recursive: true, force: true });
  }

  async #get<T>(route: string): Promise<T> {
    if (!this.child.running) throw new Error(`Prometheus exited:\n${this.child.tail()}`);
    const response = await fetch(`http://${this.address}/api/v1/${route}`);
    if (!response.ok) throw new Error(`${decodeURIComponent(route)}: ${await response.text()}`);
    return ((await response.json()) as { data: T }).data;
  }
}
