import { compare } from "@gnmic-ts/controller-runtime/internal";
import { matchesSelector, type Service } from "@gnmic-ts/controller-runtime/resource";
import type { Output } from "@gnmic-ts/gnmic-api";
import type { Problem } from "../cluster-plan.ts";
import type { ComponentConfig } from "../collector-config.ts";
import type { ClusterInputs } from "../inputs.ts";
import { describe, error, namespaceOf, warning, type Report, type Resource } from "../problems.ts";
import { unlessEmpty } from "../util/data.ts";

/** One Service by its name, or all that have these labels. */
export interface ServiceLookup {
  namespace: string;
  name?: string;
  matchLabels?: Record<string, string>;
}

/** An Output or an Input. */
export type Component = Resource & {
  spec: { type: string; config?: Record<string, unknown> } & Pick<
    Output["spec"],
    "configFrom" | "serviceRef" | "serviceSelector"
  >;
};

interface Query {
  field: string;
  lookup: ServiceLookup;
  port?: string | undefined;
  url?: string | undefined;
}

interface AddressForm {
  setting: string;
  scheme?: "nats" | "http";
  /** Whether gNMIc takes several, separated by commas. */
  several?: boolean;
}

const FORMS = new Map<string, AddressForm>([
  ["nats", { setting: "address", scheme: "nats", several: true }],
  ["jetstream", { setting: "address", scheme: "nats", several: true }],
  ["kafka", { setting: "address", several: true }],
  ["prometheus_write", { setting: "url", scheme: "http" }],
  ["influxdb", { setting: "url", scheme: "http" }],
  ["otlp", { setting: "endpoint" }],
  ["clickhouse", { setting: "address" }],
  ["tcp", { setting: "address" }],
  ["udp", { setting: "address" }],
]);

/** The Services that a valid component asks for. */
export function lookupsOf(component: Component): ServiceLookup[] {
  if (!FORMS.has(component.spec.type)) return [];
  return queriesOf(component)
    .map(({ lookup }) => lookup)
    .filter(canMatch);
}

/** The config with the address of the component's Services, or nothing if it is left with none. */
export function withServiceAddress(
  component: Component,
  config: ComponentConfig,
  inputs: ClusterInputs,
  report: Report,
): ComponentConfig | undefined {
  const queries = queriesOf(component);
  if (queries.length === 0) return config;
  const fields = queries.map(({ field }) => field).join(" and ");
  const form = FORMS.get(config.type);
  if (!form) {
    const message = `${describe(component)} is of type ${config.type}, which dials no Service: remove ${fields}`;
    report(warning(component, "FieldIgnored", message));
    return config;
  }
  const scheme = schemeOf(form, config, queries);
  if (!scheme?.startsWith("http")) pathWarnings(component, queries).forEach(report);
  const found = [...new Set(queries.flatMap((query) => addresses(query, scheme, inputs)))];
  // With no address at all, gNMIc would dial its default, localhost.
  const usable = found.length > 0 || Boolean(config[form.setting]);
  for (const [reason, cause] of misses(component, queries, found, inputs)) {
    report((usable ? warning : error)(component, reason, cause));
  }
  if (found.length === 0) return usable ? config : undefined;
  if (found.length > 1 && !form.several) {
    const message = `${describe(component)} takes one address and finds ${found.length}, so it uses ${found[0]}: narrow ${fields}`;
    report(warning(component, "SeveralServices", message));
  }
  return { ...config, [form.setting]: form.several ? found.join(",") : found[0] };
}

function schemeOf(
  form: AddressForm,
  config: ComponentConfig,
  queries: readonly Query[],
): string | undefined {
  // Over HTTP, OTLP takes a path only as part of a whole URL.
  const otlpUrl =
    config.type === "otlp" && config.protocol === "http" && queries.some(({ url }) => url);
  if (form.scheme !== "http" && !otlpUrl) return form.scheme;
  return config.tls ? "https" : "http";
}

function pathWarnings(component: Component, queries: readonly Query[]): Problem[] {
  return queries
    .filter(({ url }) => url)
    .map(({ field }) => {
      const message = `${describe(component)} does not speak HTTP, so its address has no path: remove ${field}.url`;
      return warning(component, "FieldIgnored", message);
    });
}

/** Each query that cannot be answered, and the others too if no address was found. */
function misses(
  component: Component,
  queries: readonly Query[],
  found: readonly string[],
  { unwatchedNamespaces }: ClusterInputs,
): [reason: string, message: string][] {
  return queries.flatMap((query): [string, string][] => {
    const { field, lookup } = query;
    if (unwatchedNamespaces?.has(lookup.namespace)) {
      const message = `The ${wanted(query)} cannot be read, as the operator does not watch that namespace: add it to --watch-namespaces, or replace ${field} of ${describe(component)} with an address in spec.config`;
      return [["ServiceUnreadable", message]];
    }
    const message = `${describe(component)} finds no ${wanted(query)}: create it, or correct ${field}`;
    return found.length === 0 ? [["ServiceNotFound", message]] : [];
  });
}

// As in a Pipeline, an empty selector matches nothing.
function canMatch({ matchLabels }: ServiceLookup): boolean {
  return !matchLabels || unlessEmpty(matchLabels) !== undefined;
}

function queriesOf(component: Component): Query[] {
  const { serviceRef: ref, serviceSelector: selector } = component.spec;
  const queries: Query[] = [];
  if (ref) {
    const lookup = { namespace: ref.namespace || namespaceOf(component), name: ref.name };
    queries.push({ field: "spec.serviceRef", lookup, port: ref.port, url: ref.url });
  }
  if (selector) {
    const { namespace, matchLabels, port, url } = selector;
    const lookup = { namespace: namespace || namespaceOf(component), matchLabels };
    queries.push({ field: "spec.serviceSelector", lookup, port, url });
  }
  return queries;
}

function addresses(query: Query, scheme: string | undefined, inputs: ClusterInputs): string[] {
  if (!canMatch(query.lookup)) return [];
  const { namespace, name, matchLabels } = query.lookup;
  const before = scheme ? `${scheme}://` : "";
  const after = query.url && scheme?.startsWith("http") ? `/${query.url.replace(/^\/+/, "")}` : "";
  return inputs.services
    .filter((service) => namespaceOf(service) === namespace)
    .filter(({ metadata }) =>
      matchLabels ? matchesSelector({ matchLabels }, metadata.labels) : metadata.name === name,
    )
    .flatMap((service) => {
      const port = portOf(service, query.port);
      const host = `${service.metadata.name}.${namespace}.svc.${inputs.clusterDomain}`;
      return port === undefined ? [] : `${before}${host}:${port}${after}`;
    })
    .sort(compare);
}

function portOf({ spec }: Service, port: string | undefined): number | undefined {
  if (port && /^\d+$/.test(port)) return Number(port);
  return spec?.ports?.find(({ name }) => !port || name === port)?.port;
}

function wanted({ lookup: { namespace, name, matchLabels }, port }: Query): string {
  const which = matchLabels ? `labelled ${JSON.stringify(matchLabels)}` : JSON.stringify(name);
  const withPort = port && !/^\d+$/.test(port) ? ` with a port named ${JSON.stringify(port)}` : "";
  return `Service ${which}${withPort} in namespace ${namespace}`;
}
