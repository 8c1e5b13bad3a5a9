export * from "./resource/index.ts";

export { Logger, silentLogger, type LogFields } from "./log/logger.ts";
export { backoffDelay, type Backoff } from "./time/backoff.ts";
export type { Duration } from "./time/duration.ts";
export { Clock, SystemClock } from "./time/clock.ts";

// Client and cache
export { Cache, type CacheOptions } from "./cache/cache.ts";
export type { WatchHealth } from "./cache/informer.ts";
export type { Change, Index, Scope, View } from "./cache/view.ts";
export { ApiError, isApiError } from "./client/api-error.ts";
export { Client, type Page, type Patch, type Query, type WatchEvent } from "./client/client.ts";
export { HttpClient, type HttpClientOptions } from "./client/http-client.ts";
export { Subresources, type LogQuery, type SubresourceRequest } from "./client/subresources.ts";

// Controllers and the operator
export type {
  ApplyOptions,
  Conditions,
  Context,
  ListQuery,
  StatusOf,
} from "./controller/context.ts";
export {
  Controller,
  Finalizer,
  type ControllerOptions,
  type Reconciler,
  type Watched,
  type WatchedKind,
} from "./controller/declaration.ts";
export { Retry, Stalled } from "./controller/errors.ts";
export {
  allOf,
  anyOf,
  changed,
  not,
  specChanged,
  specOrLabelsChanged,
  type Predicate,
} from "./controller/predicates.ts";
export { createLogger, type LogOptions } from "./log/winston-logger.ts";
export { Metrics, type MetricOptions } from "./metrics/metrics.ts";
export {
  inject,
  Injectable,
  type Class,
  type Provider,
  type Resolver,
  type Token,
} from "./injection.ts";
export type { LeaderElectionOptions } from "./options/leader-election.ts";
export { listen } from "./http/listen.ts";
export { Operator } from "./operator/operator.ts";
export type { OperatorOptions, ReplicaService } from "./options/operator.ts";
export { Lifetime, Triggers } from "./operator/tokens.ts";

// Admission webhooks
export { Denied, type Admission } from "./webhook/admission.ts";
export { Mutating, Validating, type WebhookOptions } from "./webhook/declaration.ts";
export type { WebhookServerOptions } from "./options/webhook-server.ts";

// RBAC
export { Needs, type Permission, type Verb } from "./permission.ts";
export { rbacFor, type Installation, type Rbac, type RbacRules } from "./rbac/rbac.ts";
export type { PolicyRule } from "./rbac/rules.ts";
