// Runs what docs/security.md tells of scraping a Cluster with `api.tls: {}`.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ConfigMap } from "@gnmic-ts/controller-runtime";
import { freePort, TetheredProcess } from "@gnmic-ts/controller-runtime/testing";
import { expect, onTestFinished } from "vitest";
import { parse } from "yaml";
import { findCollector } from "../sandbox/kubelet/collector-choice.ts";
import { output, sandboxTest } from "./support/index.ts";
import { HAS_PROMETHEUS, Prometheus } from "./support/prometheus.ts";
import { bundle } from "./tls.fixture.ts";

const test = sandboxTest();
const collector = findCollector();
const PAGE = readFileSync(new URL("../../docs/security.md", import.meta.url), "utf8");

test.runIf(HAS_PROMETHEUS)(
  "Prometheus scrapes the data as ever, and /metrics with a certificate",
  async ({ lab, until }) => {
    const { folder } = lab.sandbox.plane;
    execFileSync("sh", ["-c", /^openssl req(?:.*\\\n)*.*/m.exec(PAGE)![0]], {
      cwd: folder,
      stdio: "pipe",
    });
    await lab.apply(bundle("scrapers", readFileSync(join(folder, "tls.crt"), "utf8")));
    await until.running(1, { api: { tls: { bundleRef: "scrapers" } } });
    await lab.apply(output({ config: { listen: ":9804" } }));
    writeFileSync(
      join(folder, "ca.crt"),
      (await lab.get(ConfigMap, "gnmic-main-api-ca"))!.data!["ca.crt"]!,
    );
    const pod = lab.pod(0);

    let api = `${pod.ip}:7890`;
    if ("gnmic" in collector) {
      // The sandbox ends the REST API's TLS itself, so this runs gNMIc apart, on the pod's files.
      api = `127.0.0.1:${await freePort()}`;
      const config = readFileSync(pod.path("/etc/gnmic/config/config.yaml"), "utf8")
        .replace(":7890", api)
        .replaceAll(/\/etc\/gnmic\/\S+/g, (path) => pod.path(path));
      writeFileSync(join(folder, "tls.yaml"), config);
      const words = ["collector", "--config", "tls.yaml"];
      const gnmic = new TetheredProcess(collector.gnmic, words, {
        cwd: folder,
        env: { HOME: folder },
      });
      onTestFinished(() => gnmic.kill());
    }

    const text = /^scrape_configs:[^`]*/m
      .exec(PAGE)![0]
      .replaceAll(/\/etc\/prometheus\/[\w-]+/g, folder);
    const [{ scheme, tls_config }] = parse(text).scrape_configs;
    const job = (job_name: string, target: string, settings = {}) => ({
      job_name,
      static_configs: [{ targets: [target] }],
      ...settings,
    });
    const prometheus = await Prometheus.withJobs([
      job("data", `${pod.ip}:9804`),
      job("known", api, { scheme, tls_config }),
      job("stranger", api, { scheme, tls_config: { ...tls_config, cert_file: "", key_file: "" } }),
    ]);
    onTestFinished(() => prometheus.stop());
    const up = async () =>
      Object.fromEntries(
        (await prometheus.query("up")).map(({ labels, value }) => [labels.job, value]),
      );
    await expect.poll(up).toEqual({ data: 1, known: 1, stranger: 0 });
  },
);
