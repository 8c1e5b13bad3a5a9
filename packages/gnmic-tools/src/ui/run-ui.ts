import { once } from "node:events";
import { ExitCode, printable } from "@gnmic-ts/controller-runtime/internal";
import { Unreadable } from "@gnmic-ts/gnmic-discovery/text";
import type { Planner } from "@gnmic-ts/gnmic-plan/internal";
import type { ClusterFlags } from "../flags.ts";
import { changesOf } from "../live/changes.ts";
import { connected } from "../live/connect.ts";
import { LiveCopy } from "../live/live-copy.ts";
import { readFiles } from "../manifests/files.ts";
import { preview } from "../manifests/preview.ts";
import { interruption } from "../terminal.ts";
import { openInBrowser } from "./browser.ts";
import { findingsOfPlan, readerOfPlan } from "./planned.ts";
import { Scraper } from "./scraper.ts";
import { PageServer } from "./server.ts";
import { PAGE_KINDS, readSnapshot } from "./snapshot.ts";

/** The flags of `ui`. */
export interface UiFlags extends ClusterFlags {
  port: number;
  open: boolean;
  filename?: string[];
  metricsUrl?: URL;
}

/** Serves the page of a live cluster until the process is interrupted. */
export function showCluster(flags: UiFlags): Promise<void> {
  return connected(flags, async ({ namespace }, client) => {
    const copy = await LiveCopy.open(client, namespace, PAGE_KINDS);
    const server = new PageServer(copy.reader);
    const scraper = new Scraper(client, flags.metricsUrl);
    const place = [flags.context, namespace ? `namespace ${namespace}` : "all namespaces"]
      .filter(Boolean)
      .join(", ");
    const end = new AbortController();
    const signal = AbortSignal.any([interruption(), end.signal]);
    try {
      await announce(server, flags);
      void scraper.run(signal);
      for await (const _ of changesOf(copy, signal, () => scraper.scrapes)) {
        const { overview, devices } = await readSnapshot(copy.reader, place, scraper.rates.of);
        server.feed.publish({
          overview: { ...overview, loss: copy.loss, noRates: scraper.trouble },
          devices,
        });
      }
    } finally {
      end.abort();
      server.close();
      await copy.close();
    }
  });
}

/** The same for what some files would run. */
export async function showPlan(
  paths: readonly string[],
  flags: UiFlags,
  planner?: Planner,
): Promise<void> {
  const plan = await readFiles(paths, process.stdin)
    .then((files) => preview(files, flags.namespace ?? "default", planner))
    .catch(reportUnreadable);
  if (!plan) return;
  const reader = readerOfPlan(plan);
  const { overview, devices } = await readSnapshot(reader, paths.join(", "));
  const server = new PageServer(reader);
  const findings = findingsOfPlan(plan.problems, overview.findings);
  server.feed.publish({ overview: { ...overview, isPlan: true, findings }, devices });
  const ended = once(interruption(), "abort");
  await announce(server, flags);
  await ended;
  server.close();
}

function reportUnreadable(error: unknown): undefined {
  if (!(error instanceof Unreadable)) throw error;
  const place = error.line ? `${error.file}:${error.line}` : error.file;
  console.error(`error: ${printable(`${place}: ${error.message}`)}`);
  process.exitCode = ExitCode.badInput;
}

async function announce(server: PageServer, { port, open }: UiFlags): Promise<void> {
  const address = await server.listen(port);
  console.log(address);
  console.error("Whoever has this address sees what you see. Ctrl-C stops it.");
  if (open) openInBrowser(address);
}
