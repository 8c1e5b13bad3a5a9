import { kindInfo, matchesSelector, Retry, Secret } from "@gnmic-ts/controller-runtime";
import { silentLogger, Stalled, type Kind, type KubeObject } from "@gnmic-ts/controller-runtime";
import { Target, TargetSource } from "@gnmic-ts/gnmic-api";
import {
  checkExpressions,
  ConfigMapBackend,
  desiredTargets,
  normalise,
  PodSelectorBackend,
  SecretBackend,
  ServiceSelectorBackend,
  StaticBackend,
  type BackendConfigs,
  type DesiredTargets,
  type DiscoveryBackend,
  type DiscoveryContext,
  type Inventory,
  type NormalisedSource,
} from "@gnmic-ts/gnmic-discovery";
import { lineOf, type FieldPath } from "@gnmic-ts/gnmic-discovery/text";
import { DEFAULT_CLUSTER_DOMAIN, MASK } from "@gnmic-ts/gnmic-plan/internal";
import { unmaskedSecret } from "./builtins.ts";
import type { Catalog, Entry } from "./catalog.ts";
import { error, problemAt, warning, type FileProblem, type Finding } from "./manifest.ts";
import { nearest, suggesting } from "./nearest.ts";

const MAX_LISTED = 20;
const KEY_IN_MESSAGE = /^(ConfigMap|Secret) "([^"]+)", key "([^"]+)"/;

const OFFLINE_BACKENDS = new Map<string, DiscoveryBackend>([
  ["configMap", new ConfigMapBackend()],
  ["secret", new SecretBackend()],
  ["static", new StaticBackend()],
  ["podSelector", new PodSelectorBackend()],
  ["serviceSelector", new ServiceSelectorBackend(DEFAULT_CLUSTER_DOMAIN)],
]);

/** Adds to the catalog the Targets of every source that needs no network. */
export async function expandSources(catalog: Catalog): Promise<FileProblem[]> {
  const problems: FileProblem[] = [];
  for (const source of catalog.list(TargetSource)) {
    const entry = catalog.find("TargetSource", source.metadata);
    if (entry) await new Expansion(source, entry, catalog, problems).run();
  }
  return problems;
}

class Expansion {
  /** The field that names the back end. */
  private field: FieldPath = ["spec"];

  constructor(
    private readonly source: TargetSource,
    private readonly entry: Entry,
    private readonly catalog: Catalog,
    private readonly problems: FileProblem[],
  ) {}

  async run(): Promise<void> {
    try {
      const normalised = normalise(this.source);
      const { spec } = this.source;
      this.field = [
        "spec",
        ...(spec.source ? ["source"] : []),
        spec.custom ? "custom" : normalised.type,
      ];
      const inventory = await this.discover(normalised);
      if (inventory) this.addTargets(normalised, inventory);
    } catch (cause) {
      if (!(cause instanceof Stalled || cause instanceof Retry)) throw cause;
      this.reportFailure(cause);
    }
  }

  private async discover({ type, config }: NormalisedSource): Promise<Inventory | undefined> {
    const { custom, suspend } = this.source.spec;
    if (type === "http" && !custom) {
      const { mapping, pagination } = config as BackendConfigs["http"];
      await checkExpressions({ mapping, nextField: pagination?.nextField });
    }
    if (suspend) return this.leave("it is suspended");
    if (custom) return this.leave("its back end is a custom one");
    const backend = OFFLINE_BACKENDS.get(type);
    if (!backend) return this.leave(`${type} needs the network`);
    const absent = this.absentDocument(type, config);
    return absent ? this.leave(absent) : backend.discover(config, this.context());
  }

  /** An inventory is often kept apart from the manifests, or made by a generator. */
  private absentDocument(type: string, config: unknown): string | undefined {
    const kind = { configMap: "ConfigMap", secret: "Secret" }[type];
    if (!kind) return undefined;
    const { name } = config as BackendConfigs["configMap"];
    const { namespace = "" } = this.source.metadata;
    const found = this.catalog.find(kind, { namespace, name });
    if (found?.stored) return "sops" in found.object ? `${kind} "${name}" is encrypted` : undefined;
    if (found) return `${kind} "${name}" is invalid`;
    const meant = nearest(name, this.catalog.names(kind, namespace));
    return suggesting(`${kind} "${name}" is not in these files`, meant);
  }

  private context(): DiscoveryContext {
    const { catalog, source } = this;
    const { namespace } = source.metadata;
    const find = <T extends KubeObject>(kind: Kind<T>, name: string): T | undefined => {
      const found = catalog.find(kindInfo(kind).kind, { namespace, name });
      if (!found?.stored) return undefined;
      return ((kind as Kind) === Secret ? unmaskedSecret(found.object) : found.stored) as T;
    };
    return {
      source,
      log: silentLogger,
      signal: new AbortController().signal,
      get: (kind, key) => Promise.resolve(find(kind, typeof key === "string" ? key : key.name)),
      list: (kind, { labels = {} } = {}) =>
        Promise.resolve(
          catalog
            .list(kind, namespace)
            .filter((one) => matchesSelector(labels, one.metadata.labels)),
        ),
    };
  }

  private addTargets({ settings }: NormalisedSource, inventory: Inventory): void {
    const { source, catalog, entry } = this;
    const existing = catalog.list(Target, source.metadata.namespace);
    const desired = desiredTargets(source, settings, inventory, existing);
    const { length } = desired.targets;
    if (length > settings.maxTargets) {
      const message = `has ${length} devices, which is more than maxTargets, so it makes no Target`;
      return this.report(error("CapacityExceeded", message), ["spec", "maxTargets"]);
    }
    // What is wrong with such a Target is mostly its profile.
    const line = lineOf(entry.outline, ["spec", "target", "profile"]);
    for (const target of desired.targets) {
      catalog.add({
        object: target,
        stored: target,
        file: entry.file,
        outline: { value: target, line },
      });
    }
    for (const finding of findingsOf(desired, inventory)) this.report(finding);
  }

  /** A fault in a document is mended at its key, and not in the source. */
  private reportFailure({ reason, message }: Stalled | Retry): void {
    const [, kind = "", name = "", key = ""] = KEY_IN_MESSAGE.exec(message) ?? [];
    const holder = this.catalog.find(kind, { namespace: this.source.metadata.namespace, name });
    const problem = problemAt(this.entry, this.field, error(reason, message));
    if (!holder) return void this.problems.push(problem);
    const field = ["stringData", "binaryData", "data"].find((one) =>
      holder.outline.parts?.get(one)?.parts?.has(key),
    );
    const line = lineOf(holder.outline, [field ?? "data", key]);
    this.problems.push({ ...problem, file: holder.file, line });
  }

  private leave(why: string): undefined {
    this.report(warning("NotExpanded", `its Targets are not in this plan, as ${why}`));
    return undefined;
  }

  private report(finding: Finding, path = this.field): void {
    this.problems.push(problemAt(this.entry, path, finding));
  }
}

function* findingsOf(
  desired: DesiredTargets,
  { incomplete, confidential }: Inventory,
): Generator<Finding> {
  const { failures, conflicts, ignoredFields, useless, warnings, counts } = desired;
  if (useless) yield error(useless.reason, useless.message);
  for (const { reason, message } of warnings) yield warning(reason, message);
  for (const { name, reason, message } of failures.slice(0, MAX_LISTED)) {
    const why = message ? `${reason}, as ${message}` : reason;
    yield warning("DeviceSkipped", `skips ${JSON.stringify(name)}: ${why}`);
  }
  if (failures.length > MAX_LISTED) {
    yield warning("DeviceSkipped", `skips ${failures.length - MAX_LISTED} more devices`);
  }
  if (conflicts.length > 0) {
    const more = conflicts.length > MAX_LISTED ? ` and ${conflicts.length - MAX_LISTED} more` : "";
    const names = confidential ? MASK : conflicts.slice(0, MAX_LISTED).join(", ") + more;
    yield warning("NameConflict", `needs the names of Targets that it does not own: ${names}`);
  }
  if (ignoredFields.length > 0) {
    yield warning("IgnoredFields", `does not copy these fields: ${ignoredFields.join(", ")}`);
  }
  if (incomplete) yield warning(incomplete.reason, incomplete.message);
  if (counts.discovered === 0) yield warning("EmptySource", "finds no devices in these files");
}
