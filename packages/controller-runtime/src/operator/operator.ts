import { setMaxListeners } from "node:events";
import { constants } from "node:os";
import { Cache } from "../cache/cache.ts";
import { Client } from "../client/client.ts";
import { HttpClient } from "../client/http-client.ts";
import { Subresources } from "../client/subresources.ts";
import { EventRecorder } from "../controller/events.ts";
import { Payloads } from "../controller/payloads.ts";
import type { Services } from "../controller/services.ts";
import { Container, type Provider, type Token } from "../injection.ts";
import { Logger } from "../log/logger.ts";
import { createLogger } from "../log/winston-logger.ts";
import { instrument, type Instruments } from "../metrics/instruments.ts";
import { MetricsServer } from "../metrics/metrics-server.ts";
import { Metrics } from "../metrics/metrics.ts";
import type { OperatorOptions } from "../options/operator.ts";
import { manifestsFor } from "../rbac/manifests.ts";
import { migrates } from "../rbac/needs.ts";
import { rbacFor, type Installation, type Rbac } from "../rbac/rbac.ts";
import type { KubeObject } from "../resource/object.ts";
import { Clock, SystemClock } from "../time/clock.ts";
import { hooksOf, type Hook } from "../webhook/hooks.ts";
import { Webhooks } from "../webhook/webhooks.ts";
import { Controllers } from "./controllers.ts";
import { Election } from "./election.ts";
import { HealthServer, type Health } from "./health.ts";
import { keepMigrated } from "./migration.ts";
import { Lifetime, Triggers } from "./tokens.ts";
import { checkProviders } from "./unprovided.ts";

/** How long a stop waits for each of its steps. The sum is under a pod's 30 s. */
const GRACE_MS = { reconciles: 15_000, webhooks: 3000, disposal: 5000, lease: 3000, events: 1000 };
const SIGNALS = ["SIGTERM", "SIGINT"] as const;

/** Runs controllers against one cluster. It can be started once. */
export class Operator {
  readonly #name: string;
  readonly #container = new Container();
  readonly #controllers: Controllers;
  readonly #hooks: readonly Hook[];
  readonly #acting = new AbortController();
  readonly #reporting = new AbortController();
  readonly #warm = Promise.withResolvers<void>();
  readonly #probes = new HealthServer(() => this.#health());
  #scrapes: MetricsServer | undefined;
  #instruments: Instruments | undefined;
  #phase: Health["phase"] = "starting";
  #services: Services | undefined;
  /** A client that was provided is its provider's to close. */
  readonly #ownClients: HttpClient[] = [];
  #webhooks: Webhooks | undefined;
  #election: Election | undefined;
  /** Why the operator stopped by itself. */
  #failure: Error | undefined;
  #started: Promise<void> | undefined;
  #stopped: Promise<void> | undefined;
  #migrations: Promise<unknown> | undefined;

  constructor(private readonly options: OperatorOptions) {
    const {
      name = "operator",
      controllers,
      services = [],
      webhooks = [],
      providers = [],
    } = options;
    this.#name = name;
    this.#controllers = new Controllers(controllers);
    this.#hooks = hooksOf(options);
    setMaxListeners(0, this.#acting.signal, this.#reporting.signal);
    for (const provider of [...this.#defaults(), ...providers]) this.#container.provide(provider);
    for (const part of [...controllers, ...services, ...webhooks]) this.#container.add(part);
  }

  /** The port of /healthz and /readyz, while they are served. */
  get healthPort(): number | undefined {
    return this.#probes.port;
  }

  /** The port of /metrics, while it is served. */
  get metricsPort(): number | undefined {
    return this.#scrapes?.port;
  }

  /** The least rights with which it works, as rules and as objects. */
  rbac(installation?: Installation): Rbac {
    return rbacFor(this.options, installation);
  }

  /** All that it needs installed: its CRDs, a ServiceAccount, that account's rights, and with an image its pods. */
  manifests(installation?: Installation): KubeObject[] {
    return manifestsFor(this.options, installation);
  }

  /** This operator's instance for a token. */
  resolve<T>(token: Token<T>): T {
    return this.#container.resolve(token);
  }

  /** Resolves once the caches are complete, any Lease is won, and reconciling has begun. */
  start(): Promise<void> {
    return (this.#started ??= this.#start().catch(async (error: unknown) => {
      await this.stop();
      throw error;
    }));
  }

  /** Aborts the reconciles under way, waits for them to return, and releases everything. */
  stop(): Promise<void> {
    return (this.#stopped ??= this.#stop());
  }

  /**
   * Runs until SIGTERM, SIGINT or {@link Operator.stop}; a second signal ends the process. Rejects
   * if the Lease is lost.
   */
  async run(): Promise<void> {
    const { signal } = this.#acting;
    const stopping = new Promise((resolve) => signal.addEventListener("abort", resolve));
    const onSignal = (name: (typeof SIGNALS)[number]): void => {
      if (signal.aborted) process.exit(128 + constants.signals[name]);
      void this.stop();
    };
    for (const name of SIGNALS) process.on(name, onSignal);
    try {
      await this.start();
      await stopping;
    } catch (error) {
      if (error !== signal.reason) throw error;
    } finally {
      await this.stop();
      for (const name of SIGNALS) process.off(name, onSignal);
    }
    if (this.#failure) throw this.#failure;
  }

  async #start(): Promise<void> {
    const { signal } = this.#acting;
    const { healthAddress, metricsAddress, namespaces } = this.options;
    signal.throwIfAborted();
    const services = (this.#services = this.#connect());
    services.logger.info("Starting", { operator: this.#name, namespaces });
    try {
      if (healthAddress) await this.#probes.listen(healthAddress);
      signal.throwIfAborted();
      this.#scrapes = new MetricsServer(this.resolve(Metrics), services.logger);
      if (metricsAddress) await this.#scrapes.listen(metricsAddress);
      signal.throwIfAborted();
      // The API server may need a conversion to answer the first list.
      if (this.#converts) await this.#serveWebhooks(services);
      await this.#controllers.warmUp(this.#container, services);
      this.#warm.resolve();
      if (!this.#converts && this.#hooks.length > 0) await this.#serveWebhooks(services);
      for (const service of this.options.services ?? []) {
        signal.throwIfAborted();
        await this.resolve(service).start();
      }
      await this.#lead(services);
      await this.#webhooks?.lead();
    } finally {
      signal.throwIfAborted();
    }
    this.#controllers.start();
    const migrated = this.options.versions?.filter((it) => migrates(it, this.options)) ?? [];
    this.#migrations = Promise.all(migrated.map((it) => keepMigrated(it, services)));
    this.#phase = "running";
    services.logger.info("Caches are complete; reconciling");
  }

  get #converts(): boolean {
    return Boolean(this.options.versions?.length);
  }

  async #serveWebhooks(services: Services): Promise<void> {
    services.signal.throwIfAborted();
    const { client } = services;
    const home = client instanceof HttpClient ? client.defaultNamespace : "default";
    const setting = {
      options: this.options,
      home,
      resolver: this.#container,
      services,
      warm: this.#warm.promise,
    };
    this.#webhooks = new Webhooks(this.#hooks, setting);
    await this.#webhooks.serve();
  }

  async #lead({ client, clock, logger, signal, instruments }: Services): Promise<void> {
    const { leaderElection } = this.options;
    if (!leaderElection) return;
    // With a client of its own, a renewal never queues behind the controllers' requests.
    const own = this.#ownClients.length > 0 ? this.#newClient() : undefined;
    const { name = this.#name, namespace = own?.defaultNamespace ?? "default" } = leaderElection;
    const services = { client: own ?? client, clock, logger };
    this.#election = new Election({ namespace, name }, services, {
      onLost: (reason) => {
        this.#failure = reason;
        this.#reporting.abort(reason);
        logger.error(reason.message);
        void this.stop();
      },
      // The Lease is all that changes steadily, so it is the first to show a dead connection.
      onDoubt: () => this.#ownClients.forEach((it) => it.reconnect()),
    });
    this.#phase = "standby";
    const leading = instruments.leading.labels({ name });
    leading.set(0);
    await this.#election.win(signal);
    leading.set(1);
    signal.addEventListener("abort", () => leading.set(0));
  }

  async #stop(): Promise<void> {
    this.#phase = "stopping";
    const reconciles = this.#controllers.stop();
    this.#acting.abort(new Error("The operator was stopped"));
    const services = this.#services;
    await this.#within("reconciles", Promise.all([reconciles, this.#migrations]));
    this.#reporting.abort(this.#acting.signal.reason);
    await this.#within("webhooks", this.#webhooks?.drain());
    this.#webhooks?.abandon();
    await this.#within("disposal", this.#container.dispose());
    await this.#within("lease", this.#election?.resign());
    await this.#within("events", services?.events.flush());
    services?.events.stop();
    await services?.cache.stop();
    await Promise.all([...this.#ownClients.map((client) => client.close()), this.#probes.close()]);
    await this.#scrapes?.close();
    services?.logger.info("Stopped");
  }

  /** Waits in real time, since a stop must end even when the injected clock stands still. */
  async #within(step: keyof typeof GRACE_MS, work: Promise<unknown> | undefined): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise((_resolve, reject) => {
      timer = setTimeout(reject, GRACE_MS[step], new Error(`not done in ${GRACE_MS[step]} ms`));
    });
    await Promise.race([work, late]).catch((error: unknown) => {
      this.#services?.logger.warn(`Stopping without waiting for ${step}`, { error });
    });
    clearTimeout(timer);
  }

  #health(): Health {
    const watches = [this.#services?.cache, this.#election].flatMap((it) => it?.health() ?? []);
    const webhooks = this.#webhooks?.health();
    const optional = this.#controllers.lazyKinds;
    return { phase: this.#phase, watches, webhooks, optional, converts: this.#converts };
  }

  #connect(): Services {
    const { signal } = this.#acting;
    const unprovided = checkProviders(this.options, this.#container);
    const basics = { client: this.resolve(Client), ...this.#clockAndLogger() };
    return {
      ...basics,
      cache: this.resolve(Cache),
      events: new EventRecorder({ ...basics, component: this.#name }),
      instruments: (this.#instruments = instrument(this.resolve(Metrics))),
      payloads: new Payloads(basics.client, signal),
      applying: new Map(),
      fieldManager: this.#name,
      signal,
      reporting: this.#reporting.signal,
      unprovided,
    };
  }

  #clockAndLogger(): { clock: Clock; logger: Logger } {
    return { clock: this.resolve(Clock), logger: this.resolve(Logger) };
  }

  #newClient(): HttpClient {
    const { kubeconfigPath, qps, burst } = this.options;
    const connection = { kubeconfigPath, qps, burst, userAgent: this.#name };
    const client = new HttpClient({
      ...connection,
      ...this.#clockAndLogger(),
      onAttempt: (attempt) => this.#instruments?.requests.inc(attempt),
    });
    this.#ownClients.push(client);
    return client;
  }

  #subresources(): Subresources {
    const client = this.resolve(Client);
    if ("subresource" in client) return client as unknown as Subresources;
    throw new TypeError(
      "The Client that is provided has no subresources: provide Subresources too",
    );
  }

  #defaults(): Provider[] {
    const { log, namespaces, namespaceSelector, streamingLists } = this.options;
    return [
      { provide: Clock, useValue: new SystemClock() },
      { provide: Logger, useFactory: () => createLogger(log) },
      { provide: Metrics, useValue: new Metrics() },
      { provide: Triggers, useValue: this.#controllers },
      { provide: Lifetime, useValue: { signal: this.#acting.signal } },
      { provide: Client, useFactory: () => this.#newClient() },
      { provide: Subresources, useFactory: () => this.#subresources() },
      {
        provide: Cache,
        useFactory: () =>
          new Cache({
            client: this.resolve(Client),
            namespaces,
            namespaceSelector,
            streamingLists,
            ...this.#clockAndLogger(),
          }),
      },
    ];
  }
}
