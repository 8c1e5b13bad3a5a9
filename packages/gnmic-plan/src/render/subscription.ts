import { Subscription } from "@gnmic-ts/gnmic-api";
import type { Problem } from "../cluster-plan.ts";
import type { SubscriptionConfig } from "../collector-config.ts";
import {
  describe,
  error,
  invalid,
  notFound,
  specProblem,
  warning,
  type Report,
} from "../problems.ts";
import type { Shelf } from "../select/catalog.ts";
import { compact, unlessEmpty } from "../util/data.ts";
import { nanoseconds } from "./duration.ts";
import { pathFault } from "./gnmi-path.ts";
import { unsentFields } from "./unsent-fields.ts";

/** A subscription that has yet to be given its key and outputs. */
export interface SubscriptionBody {
  mode: SubscriptionConfig["mode"];
  [setting: string]: unknown;
}

type Spec = Subscription["spec"];
type Settings = Record<string, unknown>;

// gNMI has these once for a whole request, so an inlined Subscription cannot have its own.
const REQUEST_FIELDS = ["target", "encoding", "qos", "depth", "updatesOnly"] as const;

/** The usable ones among a Pipeline's Subscriptions, by name. */
export function renderSubscriptions(
  selected: readonly Subscription[],
  shelf: Shelf<Subscription>,
  report: Report,
): Map<string, SubscriptionBody> {
  const bodies = new Map<string, SubscriptionBody>();
  const inlined: Subscription[] = [];
  for (const subscription of selected) {
    if (!usable(subscription, report)) continue;
    const children = childrenOf(subscription, shelf, report);
    if (children.length === 0 && !unlessEmpty(subscription.spec.paths)) continue;
    bodies.set(subscription.metadata.name, render(subscription.spec, children));
    inlined.push(...children);
  }
  // Opened on its own as well, an inlined Subscription would deliver everything twice.
  for (const { metadata } of inlined) bodies.delete(metadata.name);
  for (const subscription of new Set([...selected, ...inlined])) {
    const body = bodies.get(subscription.metadata.name);
    if (!body && !inlined.includes(subscription)) continue;
    unsentFields(subscription, !body || "stream-subscriptions" in body).forEach(report);
  }
  return bodies;
}

function render(spec: Spec, children: readonly Subscription[]): SubscriptionBody {
  const request = {
    prefix: spec.prefix || undefined,
    target: spec.target || undefined,
    encoding: spec.encoding?.toLowerCase(),
    qos: spec.qos,
    depth: spec.depth || undefined,
    "updates-only": spec.updatesOnly || undefined,
  };
  if (!isStream(spec)) return compact({ mode: "once", paths: pathsOf(spec), ...request });
  if (children.length === 0) return compact({ mode: "stream", ...stream(spec), ...request });
  // gNMIc refuses `paths` beside `stream-subscriptions`, so the parent's own become one of them.
  const parts = [spec, ...children.map((child) => child.spec)].filter(({ paths }) => paths?.length);
  return compact({
    mode: "stream",
    "stream-mode": streamMode(spec),
    "stream-subscriptions": parts.map((part) => stream(part, spec.prefix ? "" : part.prefix)),
    ...request,
  });
}

function stream(spec: Spec, prefix?: string): Settings {
  return compact({
    "stream-mode": streamMode(spec),
    paths: pathsOf(spec, prefix),
    "sample-interval": nanoseconds(spec.sampleInterval),
    "heartbeat-interval": nanoseconds(spec.heartbeatInterval),
    "suppress-redundant": spec.suppressRedundant || undefined,
  });
}

function pathsOf({ paths = [] }: Spec, prefix?: string): string[] {
  const prefixed = (path: string): string =>
    prefix ? `${prefix.replace(/\/$/, "")}/${path.replace(/^\//, "")}` : path;
  return [...new Set(paths.map(prefixed))];
}

function isStream({ mode }: Spec): boolean {
  return !mode || mode.startsWith("STREAM");
}

function streamMode({ mode }: Spec): string {
  return (mode?.split("/")[1] ?? "TARGET_DEFINED").toLowerCase().replace("_", "-");
}

function usable(subscription: Subscription, report: Report): boolean {
  const problem = specProblem(Subscription, subscription) ?? faultOf(subscription);
  if (problem) report(problem);
  return !problem;
}

function faultOf(subscription: Subscription): Problem | undefined {
  const { mode, history, prefix = "", paths = [] } = subscription.spec;
  const unsupported = (cause: string): Problem =>
    error(subscription, "Unsupported", `${describe(subscription)} cannot run: ${cause}`);
  if (mode === "POLL") {
    return unsupported("nothing in the collector triggers a POLL; use STREAM/SAMPLE or ONCE");
  }
  if (unlessEmpty(history)) {
    return unsupported("the collector does not take spec.history; remove it");
  }
  for (const [index, path] of [prefix, ...paths].entries()) {
    const cure = pathFault(path);
    if (!cure) continue;
    const field = index === 0 ? "spec.prefix" : `spec.paths[${index - 1}]`;
    return invalid(subscription, `${field} ${JSON.stringify(path)} is not a gNMI path; ${cure}`);
  }
  return undefined;
}

function childrenOf(
  parent: Subscription,
  shelf: Shelf<Subscription>,
  report: Report,
): Subscription[] {
  return [...new Set(parent.spec.streamSubscriptions)].flatMap((name) => {
    const child = shelf.get(name);
    if (!child) report(notFound(parent, "spec.streamSubscriptions", Subscription, name));
    return child && usable(child, report) && fitsInto(parent, child, report) ? child : [];
  });
}

function fitsInto(parent: Subscription, child: Subscription, report: Report): boolean {
  const obstacle = obstacleTo(parent.spec, child.spec);
  if (obstacle) {
    const message = `${describe(parent)} cannot inline ${describe(child)}: ${obstacle}`;
    report(error(parent, "InvalidStreamSubscription", message));
    return false;
  }
  for (const field of REQUEST_FIELDS) {
    if (!child.spec[field] || sameValue(child.spec[field], parent.spec[field])) continue;
    const message = `spec.${field} of ${describe(child)} does not apply inside ${describe(parent)}: set it there`;
    report(warning(parent, "FieldIgnored", message));
  }
  return true;
}

function obstacleTo(parent: Spec, child: Spec): string | undefined {
  if (!isStream(child)) return "give it a STREAM mode";
  if (unlessEmpty(child.streamSubscriptions))
    return "streamSubscriptions do not nest; list it flat";
  if (parent.prefix && child.prefix && parent.prefix !== child.prefix) {
    return "their prefixes differ; remove one";
  }
  return undefined;
}

function sameValue(a: unknown, b: unknown): boolean {
  return String(a).toLowerCase() === String(b).toLowerCase();
}
