import { writeFileSync } from "node:fs";
import { createServer, type IncomingMessage } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { freeAddress } from "../free-address.ts";
import { Daemon, fetchOk, findProgram } from "./daemon.ts";
import { Listener } from "./listener.ts";
import { countBySource, type Finished, type Sink } from "./sink.ts";

const PROGRAM = findProgram("INFLUXD_BIN", "influxd", "version");
export const HAS_INFLUXDB = PROGRAM !== undefined;

const DATABASE = "telemetry";

interface Results {
  results: { series?: { tags: { source: string }; values: [string, ...(number | null)[]][] }[] }[];
}

/**
 * A real InfluxDB 1. gNMIc needs the routes of version 2, which came with 1.8, and Debian has 1.6.
 * So a front, which is down whenever the server is, puts each request in the older form.
 */
export async function startInfluxDb(finished: Finished = onTestFinished): Promise<Sink> {
  const [address, http, backup] = [await freeAddress(), await freeAddress(), await freeAddress()];
  const daemon = new Daemon(PROGRAM, finished);
  const file = join(daemon.folder, "influxdb.conf");
  writeFileSync(file, settings(daemon.folder, http, backup));
  const query = (q: string): Promise<string> =>
    fetchOk(`http://${http}/query`, {
      method: "POST",
      body: new URLSearchParams({ db: DATABASE, q }),
    });
  const server = createServer((request, response) => {
    forward(request, http).then(
      ([status, body]) =>
        response.writeHead(status, { "content-type": "application/json" }).end(body),
      () => response.destroy(),
    );
  });
  const front = new Listener(server, address, finished);

  const start = async (): Promise<void> => {
    await daemon.start(["run", "-config", file], () => query(`CREATE DATABASE ${DATABASE}`));
    await front.start();
  };
  await start();
  return {
    address,
    output: {
      type: "influxdb",
      config: { url: `http://${address}`, bucket: DATABASE, "flush-timer": "200ms" },
    },
    counts: async () => {
      const { results }: Results = JSON.parse(
        await query("SELECT count(*) FROM /./ GROUP BY source"),
      );
      return countBySource(
        (results[0]?.series ?? []).flatMap(({ tags, values }) =>
          values.flatMap(([, ...counts]) =>
            counts.map((count): [string, number] => [tags.source, count ?? 0]),
          ),
        ),
      );
    },
    start,
    stop: async () => {
      await front.stop();
      await daemon.stop();
    },
  };
}

async function forward(request: IncomingMessage, http: string): Promise<[number, string]> {
  const { pathname, searchParams } = new URL(request.url ?? "", `http://${http}`);
  if (pathname === "/health") {
    await fetchOk(`http://${http}/ping`);
    return [200, JSON.stringify({ name: "influxdb", status: "pass" })];
  }
  if (pathname !== "/api/v2/write") return [404, "{}"];
  // Version 1 has no unsigned integers.
  const body = (await text(request)).replaceAll(/(?<==\d+)u(?=[, ])/g, "i");
  const query = new URLSearchParams({ db: searchParams.get("bucket") ?? "" });
  const reply = await fetch(`http://${http}/write?${query.toString()}`, { method: "POST", body });
  return [reply.status, await reply.text()];
}

/** Debian's build has reporting off unless `reporting-enabled` is set; others need it disabled. */
function settings(folder: string, http: string, backup: string): string {
  return `
    reporting-disabled = true
    reporting-enabled = false
    bind-address = "${backup}"
    [meta]
    dir = "${folder}/meta"
    [data]
    dir = "${folder}/data"
    wal-dir = "${folder}/wal"
    [monitor]
    store-enabled = false
    [http]
    bind-address = "${http}"
    log-enabled = false
  `;
}
