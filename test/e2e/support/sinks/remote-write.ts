import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { freeAddress } from "../free-address.ts";
import { PROMETHEUS } from "../prometheus.ts";
import { Daemon, fetchOk } from "./daemon.ts";
import { countBySource, type Finished, type Sink } from "./sink.ts";

interface Matrix {
  data: { result: { metric: { source: string }; values: unknown[] }[] };
}

/** A real Prometheus that scrapes nothing, and takes remote writes. */
export async function startRemoteWrite(finished: Finished = onTestFinished): Promise<Sink> {
  const address = await freeAddress();
  const daemon = new Daemon(PROMETHEUS, finished);
  writeFileSync(join(daemon.folder, "config.yaml"), "{}");
  const args = [
    `--config.file=${join(daemon.folder, "config.yaml")}`,
    `--storage.tsdb.path=${join(daemon.folder, "data")}`,
    `--web.listen-address=${address}`,
    "--web.enable-remote-write-receiver",
  ];
  const start = async (): Promise<void> => {
    await daemon.start(args, () => fetchOk(`http://${address}/-/ready`));
  };
  await start();
  return {
    address,
    output: {
      type: "prometheus_write",
      config: { url: `http://${address}/api/v1/write`, interval: "200ms" },
    },
    counts: async () => {
      const query = new URLSearchParams({ query: '{source!=""}[1h]' }).toString();
      const { data }: Matrix = JSON.parse(await fetchOk(`http://${address}/api/v1/query?${query}`));
      return countBySource(data.result.map(({ metric, values }) => [metric.source, values.length]));
    },
    start,
    stop: () => daemon.stop(),
  };
}
