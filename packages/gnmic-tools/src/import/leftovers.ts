// Says what became of each setting that nothing has read.
import type { Draft } from "./draft.ts";
import type { Setting } from "./setting.ts";

/** Settings of gNMIc's that have no equivalent, and what to do about each. */
const LOST: readonly [RegExp, string][] = [
  [
    /^(actions|on-add|on-delete|actions-timeout|vars(-file)?)$/,
    "no resource runs actions, so keep a gNMIc for them",
  ],
  [
    /^gnmi-server$/,
    "set the Cluster's api.gnmiPort, and see docs/outputs.md for the image that it needs",
  ],
  [
    /^(use-)?tunnel-server$/,
    "write the Cluster's grpcTunnel and a TunnelTargetPolicy, as docs/tunnels.md shows",
  ],
  [
    /^tls-(cert|key)$/,
    "all devices get one client certificate, from the Cluster's clientTLS.issuerRef",
  ],
  [/^targets-file$/, "put that file in a ConfigMap, and name it in a TargetSource"],
  [/^template(-file)?$/, "write the TargetSource's mapping, as docs/discovery.md shows"],
  [/^set-target$/, "set add-target: overwrite in the Output's config"],
  [/^history$/, "the collector does not ask for past data"],
  [/^subscribe-/, "write it in each entry under subscriptions, and import again"],
  [
    /^(proto-(files?|dirs?)|registered-extensions|request-extensions|plugin-processors-path|plugins)$/,
    "the collector loads no such files",
  ],
  [
    /^(metadata|auth-scheme|models|max-msg-size|proxy-from-env|log-tls-secret|grpc-.+-size)$/,
    "no resource has a field for it, but a PlanEditor can set it (docs/extending.md)",
  ],
];

/** Settings that the operator makes needless. */
const NEEDLESS: readonly [RegExp, string][] = [
  [
    /^(clustering|cluster-name|instance-name)$/,
    "set the Cluster's replicas, and the operator spreads the devices",
  ],
  [
    /^(api|api-server|prometheus-address)$/,
    "each pod serves the API and its own metrics on the Cluster's api.restPort",
  ],
  [
    /^(debug|log|log-.+|print-request|no-prefix|enable-pprof|pprof-addr)$/,
    "the pods write their logs for kubectl logs",
  ],
  [
    /^((target-)?buffer-size|start-delay|enable-metrics|file|dir|exclude)$/,
    "it does not change the data",
  ],
];

/** Notes the entries of a map that were not read, and that say something. */
export function noteLeftovers(draft: Draft, settings: readonly Setting[]): void {
  for (const setting of settings.filter(({ isBlank }) => !isBlank)) {
    const key = JSON.stringify(setting.key);
    const adviceIn = (table: typeof LOST): string | undefined =>
      table.find(([pattern]) => pattern.test(setting.key))?.[1];
    const [cure, reason] = [adviceIn(LOST), adviceIn(NEEDLESS)];
    if (cure) draft.lose(setting, `${key} is not carried over: ${cure}`);
    else if (reason) draft.remark(setting, `${key} is not needed: ${reason}`);
    else draft.remark(setting, `${key} is left out, as gNMIc 0.47 has no such setting there`);
  }
}
