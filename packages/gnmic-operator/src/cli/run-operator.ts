import { Logger, parseDuration, type LogOptions } from "@gnmic-ts/controller-runtime";
import { parseAllowList } from "@gnmic-ts/gnmic-discovery";
import { parseSecretSelector } from "@gnmic-ts/gnmic-plan/internal";
import { detectClusterDomain } from "../cluster-domain.ts";
import { gnmicOperator, type GnmicOperatorOptions } from "../gnmic-operator.ts";
import { DEFAULT_SETTINGS } from "../settings.ts";
import type { RunFlags } from "./run-flags.ts";

/** Runs the operator until it is signalled to stop. */
export async function runOperator(
  flags: RunFlags,
  ignoredFlags: readonly string[],
  extensions: GnmicOperatorOptions,
): Promise<void> {
  const options = operatorOptions(flags, process.env);
  const settings = { ...options.settings, ...extensions.settings };
  const operator = gnmicOperator({ ...options, ...extensions, settings });
  const ignored = [...ignoredFlags, ...(process.env.ENABLE_WEBHOOKS ? ["ENABLE_WEBHOOKS"] : [])];
  for (const name of ignored) operator.resolve(Logger).info(`${name} has no effect here`);
  await operator.run();
}

export function operatorOptions(flags: RunFlags, env: NodeJS.ProcessEnv): GnmicOperatorOptions {
  const wedgeNs = parseDuration(flags.wedgeTimeout) ?? 0;
  if (wedgeNs < 30e9) {
    // Any shorter, and a device that is merely timing out would count as wedging its pod.
    throw new Error(
      `--wedge-timeout must be a duration of 30s or more, not "${flags.wedgeTimeout}"`,
    );
  }
  const apiAddress = addressOrOff(flags.apiBindAddress ?? "");
  if (flags.enablePlanRoute && !apiAddress) {
    throw new Error("--enable-plan-route needs --api-bind-address, such as :8082");
  }
  // Now, so that a mistake stops the start and not each source.
  parseAllowList(flags.discoveryAllow ?? []);
  return {
    kubeconfigPath: flags.kubeconfig,
    namespaces: flags.watchNamespaces,
    leaderElection: flags.leaderElect
      ? { name: flags.leaderElectionId, namespace: flags.leaderElectionNamespace }
      : undefined,
    // With neither flag, our few workers and the API server's flow control set the pace.
    qps: flags.kubeApiQps ?? (flags.kubeApiBurst ? undefined : Infinity),
    burst: flags.kubeApiBurst,
    healthAddress: addressOrOff(flags.healthProbeBindAddress),
    metricsAddress: addressOrOff(flags.metricsBindAddress),
    log: logOptions(flags, env),
    settings: {
      clusterDomain: detectClusterDomain(env),
      apiAddress,
      planRoute: flags.enablePlanRoute,
      checkData: flags.checkData,
      discoveryAllow: flags.discoveryAllow,
      secretSelector: parseSecretSelector(flags.secretSelector),
      wedgedAfterMs: wedgeNs / 1e6,
      targetSourceConcurrency: flags.targetsourceConcurrency,
      tlsFiles: {
        cert: env.GNMIC_TLS_CERT || DEFAULT_SETTINGS.tlsFiles.cert,
        key: env.GNMIC_TLS_KEY || DEFAULT_SETTINGS.tlsFiles.key,
        ca: env.GNMIC_TLS_CA || DEFAULT_SETTINGS.tlsFiles.ca,
      },
    },
  };
}

function addressOrOff(address: string): string | undefined {
  return address === "0" || address === "" ? undefined : address;
}

function logOptions(flags: RunFlags, env: NodeJS.ProcessEnv): LogOptions {
  const development = flags.devMode || flags.zapDevel || env.DEBUG === "true";
  const encoder = flags.zapEncoder ?? (development ? "console" : undefined);
  return {
    level: logLevel(flags.zapLogLevel ?? (development ? "debug" : "info")),
    format: encoder === "console" ? "text" : encoder,
  };
}

function logLevel(name: string): LogOptions["level"] {
  // zap counts verbosity upward from debug.
  if (name === "debug" || /^[1-9]\d*$/.test(name)) return "debug";
  if (name === "info" || name === "warn") return name;
  if (name === "error" || name === "panic") return "error";
  throw new Error(`--zap-log-level must be debug, info, error or a number above 0, not "${name}"`);
}
