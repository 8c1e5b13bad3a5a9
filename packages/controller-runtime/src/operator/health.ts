import type { Cache } from "../cache/cache.ts";
import { Endpoint } from "../http/endpoint.ts";

/** What the probes are answered from. */
export interface Health {
  phase: "starting" | "standby" | "running" | "stopping";
  watches: ReturnType<Cache["health"]>;
  /** The kinds whose watches are listed but never fail a probe, as their CRDs may be removed. */
  optional?: ReadonlySet<string>;
  webhooks?: { ready: boolean; detail: string } | undefined;
  /** Its watches may need its own conversions, which only a ready replica is asked for. */
  converts?: boolean;
}

/**
 * Serves /readyz, which fails unless every watch is in order, and /healthz, which lists the same
 * but passes: a restart cures neither an outage of the API server nor a missing permission.
 */
export class HealthServer extends Endpoint {
  constructor(health: () => Health) {
    super("probes", (request, response) => {
      const path = request.url?.split("?")[0];
      response.setHeader("content-type", "text/plain; charset=utf-8");
      if (path !== "/healthz" && path !== "/readyz") {
        response.writeHead(404).end("Try /healthz or /readyz\n");
        return;
      }
      const { ready, lines } = judge(health());
      const passes = ready || path === "/healthz";
      response
        .writeHead(passes ? 200 : 503)
        .end([...lines, passes ? "ok\n" : "not ready\n"].join("\n"));
    });
  }
}

function judge({ phase, watches, optional, webhooks, converts }: Health): {
  ready: boolean;
  lines: string[];
} {
  const lines = watches.map(({ kind, synced, failingSince, error }) => {
    const amiss = `[${optional?.has(kind) ? "+" : "-"}] ${kind}`;
    // After the start, that is a namespace which has just joined, and holds up only itself.
    const listing = phase === "starting" ? amiss : `[+] ${kind}`;
    if (failingSince === undefined) return synced ? `[+] ${kind}` : `${listing}: still listing`;
    return `${amiss}: failing since ${new Date(failingSince).toISOString()}: ${error}`;
  });
  if (webhooks) lines.push(`[${webhooks.ready ? "+" : "-"}] webhooks: ${webhooks.detail}`);
  // A standby must count as ready, or a rolling update would never stop the old leader.
  if (phase !== "running") lines.push(`[${phase === "standby" ? "+" : "-"}] operator: ${phase}`);
  if (converts) return { ready: webhooks?.ready === true && phase !== "stopping", lines };
  return { ready: lines.every((line) => line.startsWith("[+]")), lines };
}
