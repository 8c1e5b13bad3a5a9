import type { Class, Provider } from "../injection.ts";
import type { LogOptions } from "../log/winston-logger.ts";
import type { Permission } from "../permission.ts";
import type { Selector } from "../resource/selector.ts";
import type { Versions } from "../resource/versions.ts";
import type { LeaderElectionOptions } from "./leader-election.ts";
import type { WebhookServerOptions } from "./webhook-server.ts";

/** Work that every replica does, whether it leads or stands by, such as serving requests. */
export interface ReplicaService {
  /** Called once the caches are complete. The replica is ready when it resolves, and stops if it rejects. */
  start(): Promise<void> | void;
  /** Called when the operator stops, even if it never started. */
  dispose?(): Promise<void> | void;
}

/** What an operator is made of. */
export interface OperatorOptions {
  /** The field manager of its writes, and the source of its Events. Default: "operator". */
  name?: string | undefined;
  /** Classes with `@Controller`, or subclasses of them. */
  controllers: readonly Class[];
  /** Started in order on every replica, before any election. They are injected like controllers. */
  services?: readonly Class<ReplicaService>[] | undefined;
  /** Classes with `@Validating` or `@Mutating` methods. Controllers and services need no listing here. */
  webhooks?: readonly Class[] | undefined;
  /** The kinds that have several versions. It converts them, and migrates their stored objects. */
  versions?: readonly Versions[] | undefined;
  /** How the API server reaches the webhooks. Default: through the Service `<name>-webhooks`. */
  webhookServer?: WebhookServerOptions | undefined;
  /** What tokens stand for, `Client`, `Cache`, `Clock` and `Logger` included. A later one wins. */
  providers?: readonly Provider[] | undefined;
  /** The namespaces to watch. Default: all. */
  namespaces?: readonly string[] | undefined;
  /**
   * Instead of `namespaces`: watches each namespace for as long as it has these labels. The objects
   * of one that loses them are forgotten, never finalized or pruned.
   */
  namespaceSelector?: Selector | undefined;
  /**
   * Reads each list as the start of its watch, and in pages where that fails. It takes fewer
   * requests than pages do, but more CPU. Default: false.
   */
  streamingLists?: boolean | undefined;
  /** Default: `KUBECONFIG`, the user's kubeconfig, or the pod's service account. */
  kubeconfigPath?: string | undefined;
  /** Requests a second to the API server. Default: 50. */
  qps?: number | undefined;
  /** Requests that may go at once after a lull. Default: 100. */
  burst?: number | undefined;
  /** Where /healthz and /readyz are served, such as ":8081". Default: nowhere. */
  healthAddress?: string | undefined;
  /** Where /metrics is served, such as ":8080". Default: nowhere. */
  metricsAddress?: string | undefined;
  /** Lets one replica act at a time. The others keep their caches warm. Default: off. */
  leaderElection?: LeaderElectionOptions | undefined;
  /** Rights for its RBAC that no class declares, such as those of what a factory makes. */
  permissions?: readonly Permission[] | undefined;
  log?: LogOptions | undefined;
}
