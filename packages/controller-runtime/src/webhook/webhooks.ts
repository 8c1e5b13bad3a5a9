import type { Services } from "../controller/services.ts";
import type { Resolver } from "../injection.ts";
import { Metrics } from "../metrics/metrics.ts";
import type { OperatorOptions } from "../options/operator.ts";
import { CustomResourceDefinition, Secret } from "../resource/builtin.ts";
import { keyOf } from "../resource/object.ts";
import { unlessAborted } from "../time/abort.ts";
import { Certificates } from "./certificates.ts";
import { CONFIGURATIONS, entryFor } from "./configuration.ts";
import { conversionFor, conversionRoute, crdName } from "./conversion.ts";
import { CrdRegistration } from "./crd-registration.ts";
import { endpointOf } from "./endpoint.ts";
import type { Hook } from "./hooks.ts";
import { createMeter } from "./meter.ts";
import { Registration } from "./registration.ts";
import { answer, parseReview, type Handler } from "./review.ts";
import { WebhookServer, type Route } from "./server.ts";
import { Upkeep } from "./upkeep.ts";

interface Setting {
  options: OperatorOptions;
  /** The namespace that the operator runs in. */
  home: string;
  resolver: Resolver;
  services: Services;
  /** Resolves once the caches are complete. Admission waits for that, and conversion must not. */
  warm: Promise<void>;
}

/** The webhooks of one replica. */
export class Webhooks {
  readonly #address: string;
  readonly #signal: AbortSignal;
  readonly #server: WebhookServer;
  readonly #certificates: Certificates;
  readonly #upkeep: Upkeep;
  readonly #watched: Parameters<Upkeep["run"]>[0];
  #running: Promise<void> | undefined;

  constructor(hooks: readonly Hook[], { options, home, resolver, services, warm }: Setting) {
    const { client, clock, logger, signal } = services;
    const endpoint = endpointOf(options, home);
    const { name, namespace, configurationName } = endpoint;
    const own = [home, namespace, options.leaderElection?.namespace ?? home];
    const reach = { watched: options.namespaces, labelled: options.namespaceSelector, own };
    const registrations = Object.entries(CONFIGURATIONS).map(([type, kind]) => {
      const ofType = hooks.filter((hook) => hook.type === type);
      const entries = ofType.map((hook) => entryFor(hook, endpoint, reach));
      return new Registration(kind, configurationName, entries, services);
    });
    const { versions = [] } = options;
    const crds = versions.map(
      (it) => new CrdRegistration(crdName(it), conversionFor(it, endpoint), services),
    );
    const handlers = [
      ...hooks.map((hook) => admissionRoute(bind(hook, resolver), warm)),
      ...versions.map(conversionRoute),
    ];
    const meter = createMeter(
      resolver.resolve(Metrics),
      handlers.map(({ path }) => path),
    );
    const server = (this.#server = new WebhookServer(handlers, logger, meter));
    this.#signal = signal;
    this.#address = endpoint.address;
    this.#certificates = new Certificates(
      endpoint,
      [...registrations, ...crds],
      (it) => server.present(it),
      services,
    );
    this.#upkeep = new Upkeep(this.#certificates, { client, clock, logger, signal });
    this.#watched = [
      { kind: Secret, key: { namespace, name } },
      ...versions.map((it) => ({ kind: CustomResourceDefinition, key: { name: crdName(it) } })),
      ...registrations
        .filter(({ entries }) => entries.length > 0)
        .map(({ kind }) => ({ kind, key: { name: configurationName } })),
    ];
  }

  /** Resolves once this replica answers, with a certificate that any configurations trust. */
  async serve(): Promise<void> {
    await this.#server.listen(this.#address, this.#signal);
    this.#signal.throwIfAborted();
    const synced = this.#upkeep.sync(false);
    this.#running = this.#upkeep.run(this.#watched);
    await synced;
  }

  /** Resolves once the configurations hold this replica's webhooks, and keeps them so. */
  lead(): Promise<void> {
    return this.#upkeep.sync(true);
  }

  /** A failure alone leaves a replica ready: taking all of them out would turn it into an outage. */
  health(): { ready: boolean; detail: string } {
    const { problem } = this.#certificates;
    const detail = [problem ?? "serving", this.#upkeep.failure ?? []].flat().join(": ");
    return { ready: !problem, detail };
  }

  /** Call once the operator's signal has aborted. The configurations stay, for the other replicas. */
  async drain(): Promise<void> {
    await Promise.all([this.#server.drain(), this.#running]);
  }

  /** Drops the requests that `drain` is waiting for. */
  abandon(): void {
    this.#server.abandon();
  }
}

function admissionRoute(handler: Handler, warm: Promise<void>): Route {
  return {
    path: handler.path,
    label: handler.label,
    answer: async (body, signal, about) => {
      const review = parseReview(body, handler);
      about(keyOf(review.object.metadata));
      await unlessAborted(warm, signal);
      return answer(handler, review, signal);
    },
  };
}

function bind(hook: Hook, resolver: Resolver): Handler {
  const instance = resolver.resolve(hook.token) as Record<string, unknown>;
  const method = instance[hook.method];
  if (typeof method !== "function") {
    throw new TypeError(`What is provided in place of ${hook.label} needs that method too`);
  }
  return { ...hook, call: method.bind(instance) as Handler["call"] };
}
