import {
  parseDuration,
  Stalled,
  validate,
  withDefaults,
  type Selector,
} from "@gnmic-ts/controller-runtime";
import {
  TargetSource,
  type ConsulSource,
  type DocumentSource,
  type HttpSource,
  type PruneGuards,
  type StaticSource,
  type TargetSourceSpec,
} from "@gnmic-ts/gnmic-api";

/** The config that each built-in back end is given. */
export interface BackendConfigs {
  http: HttpSource;
  consul: ConsulSource;
  configMap: DocumentSource;
  secret: DocumentSource;
  static: StaticSource;
  podSelector: Selector;
  serviceSelector: Selector;
}

/** What applies to a source whatever its back end. */
export interface SourceSettings {
  intervalMs: number;
  timeoutMs: number;
  /** Infinity when there is no limit. */
  maxTargets: number;
  /** What a Target gets when its device does not say. */
  target: {
    port: number;
    profile: string;
    labels: Readonly<Record<string, string>>;
    keepNames?: boolean;
  };
  prune: PruneGuards;
}

/** A TargetSource, whichever way it was spelled. */
export interface NormalisedSource {
  /** A key of {@link BackendConfigs}, or the type of a custom back end. */
  type: string;
  config: unknown;
  settings: SourceSettings;
}

/** Reads a source in either spelling. Throws `Stalled` for one that cannot be run. */
export function normalise(source: TargetSource): NormalisedSource {
  const problems = validate(TargetSource, source).map(({ path, message }) => `${path}: ${message}`);
  if (problems.length > 0) throw new Stalled("InvalidSpec", problems.join("; "));
  const { spec } = withDefaults(TargetSource, source);
  return { ...backendOf(spec), settings: settingsOf(spec) };
}

function backendOf(spec: TargetSourceSpec): Pick<NormalisedSource, "type" | "config"> {
  if (spec.provider) {
    throw new Stalled(
      "ProviderNotSupported",
      "spec.provider is not run, and its Targets are kept. Rewrite it as spec.http: docs/migrating.md shows how",
    );
  }
  if (spec.custom) return { type: spec.custom.type, config: spec.custom.config ?? {} };
  const { source } = spec;
  const configs: { [Type in keyof BackendConfigs]: BackendConfigs[Type] | undefined } = {
    http: spec.http ?? source?.http,
    consul: spec.consul,
    configMap: spec.configMap ? { name: spec.configMap } : source?.configMap,
    secret: source?.secret,
    static: source?.static,
    podSelector: unlessEmpty(spec.podSelector),
    serviceSelector: unlessEmpty(spec.serviceSelector),
  };
  // Validation has seen to it that there is exactly one.
  const [type = "", config] = Object.entries(configs).find(([, value]) => value) ?? [];
  return { type, config };
}

function unlessEmpty(selector: Selector = {}): Selector | undefined {
  const { matchLabels = {}, matchExpressions = [] } = selector;
  return Object.keys(matchLabels).length + matchExpressions.length > 0 ? selector : undefined;
}

function settingsOf(spec: TargetSourceSpec): SourceSettings {
  const { port, profile, labels, keepNames } = spec.target;
  const intervalMs = milliseconds(spec.interval);
  return {
    intervalMs,
    timeoutMs: Math.min(milliseconds(spec.timeout), intervalMs),
    maxTargets: spec.maxTargets || Infinity,
    target: {
      port,
      profile: profile || "default",
      labels: { ...spec.labels, ...labels },
      ...(keepNames && { keepNames }),
    },
    prune: spec.prune,
  };
}

function milliseconds(duration: string): number {
  return (parseDuration(duration) ?? 0) / 1e6;
}
