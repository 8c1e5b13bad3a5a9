import type * as k8s from "@kubernetes/client-node";
import { defineKind, type Kind } from "./kind.ts";
import type { KubeObject } from "./object.ts";

type WireName<K> = K extends `_${infer Name}` ? Name : K;

/** A type of @kubernetes/client-node as it travels: times are strings, and `_from` is `from`. */
export type Wire<T> = T extends Date
  ? string
  : T extends (infer Item)[]
    ? Wire<Item>[]
    : T extends object
      ? { [K in keyof T as WireName<K>]: Wire<T[K]> }
      : T;

/** A built-in object, as plain JSON. */
export type Builtin<T> = KubeObject & Omit<Wire<T>, keyof KubeObject>;

const WITHOUT_STATUS = new Set(["ConfigMap", "Secret", "ServiceAccount", "Event", "Lease"]);

function builtin<T extends KubeObject>(
  apiVersion: string,
  kind: string,
  scope: "Namespaced" | "Cluster" = "Namespaced",
): Kind<T> {
  const plural = `${kind.toLowerCase()}s`;
  const status = WITHOUT_STATUS.has(kind) && { hasStatus: false };
  return defineKind({ apiVersion, kind, plural, namespaced: scope === "Namespaced", ...status });
}

/** A v1 ConfigMap. */
export type ConfigMap = Builtin<k8s.V1ConfigMap>;
/** The kind of a ConfigMap. */
export const ConfigMap: Kind<ConfigMap> = builtin("v1", "ConfigMap");

/** A v1 Secret. */
export type Secret = Builtin<k8s.V1Secret>;
/** The kind of a Secret. */
export const Secret: Kind<Secret> = builtin("v1", "Secret");

/** A v1 Service. */
export type Service = Builtin<k8s.V1Service>;
/** The kind of a Service. */
export const Service: Kind<Service> = builtin("v1", "Service");

/** A v1 ServiceAccount. */
export type ServiceAccount = Builtin<k8s.V1ServiceAccount>;
/** The kind of a ServiceAccount. */
export const ServiceAccount: Kind<ServiceAccount> = builtin("v1", "ServiceAccount");

/** A v1 Pod. */
export type Pod = Builtin<k8s.V1Pod>;
/** The kind of a Pod. */
export const Pod: Kind<Pod> = builtin("v1", "Pod");

/** A core v1 Event. */
export type Event = Builtin<k8s.CoreV1Event>;
/** The kind of an Event. */
export const Event: Kind<Event> = builtin("v1", "Event");

/** A v1 Namespace. */
export type Namespace = Builtin<k8s.V1Namespace>;
/** The kind of a Namespace. */
export const Namespace: Kind<Namespace> = builtin("v1", "Namespace", "Cluster");

/** A apps/v1 Deployment. */
export type Deployment = Builtin<k8s.V1Deployment>;
/** The kind of a Deployment. */
export const Deployment: Kind<Deployment> = builtin("apps/v1", "Deployment");

/** A apps/v1 StatefulSet. */
export type StatefulSet = Builtin<k8s.V1StatefulSet>;
/** The kind of a StatefulSet. */
export const StatefulSet: Kind<StatefulSet> = builtin("apps/v1", "StatefulSet");

/** A policy/v1 PodDisruptionBudget. */
export type PodDisruptionBudget = Builtin<k8s.V1PodDisruptionBudget>;
/** The kind of a PodDisruptionBudget. */
export const PodDisruptionBudget: Kind<PodDisruptionBudget> = builtin(
  "policy/v1",
  "PodDisruptionBudget",
);

/** A coordination.k8s.io/v1 Lease. */
export type Lease = Builtin<k8s.V1Lease>;
/** The kind of a Lease. */
export const Lease: Kind<Lease> = builtin("coordination.k8s.io/v1", "Lease");

/** A apiextensions.k8s.io/v1 CustomResourceDefinition. */
export type CustomResourceDefinition = Builtin<k8s.V1CustomResourceDefinition>;
/** The kind of a CustomResourceDefinition. */
export const CustomResourceDefinition: Kind<CustomResourceDefinition> = builtin(
  "apiextensions.k8s.io/v1",
  "CustomResourceDefinition",
  "Cluster",
);
