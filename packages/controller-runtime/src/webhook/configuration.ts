import type { V1ValidatingWebhook } from "@kubernetes/client-node";
import type { Wire } from "../resource/builtin.ts";
import { defineKind, kindInfo, type Kind } from "../resource/kind.ts";
import type { KubeObject } from "../resource/object.ts";
import { requirementsOf, type Selector } from "../resource/selector.ts";
import type { WebhookType } from "./declaration.ts";
import { clientConfigFor, type Endpoint } from "./endpoint.ts";
import type { Hook } from "./hooks.ts";

export type Entry = Wire<V1ValidatingWebhook> & { reinvocationPolicy?: "Never" };
export type Configuration = KubeObject & { webhooks?: Entry[] };

export const CONFIGURATIONS: Record<WebhookType, Kind<Configuration>> = {
  Mutating: configurationKind("MutatingWebhookConfiguration"),
  Validating: configurationKind("ValidatingWebhookConfiguration"),
};

/** Where an operator acts, and where it lives. */
export interface Reach {
  /** Default: all. */
  watched: readonly string[] | undefined;
  /** The labels of the namespaces that it watches. Default: any. */
  labelled?: Selector | undefined;
  /** The namespaces of its pods, its Lease and its Secret. */
  own: readonly string[];
}

/** A webhook as the API server stores it, defaults included, but for its caBundle. */
export function entryFor(hook: Hook, endpoint: Endpoint, reach: Reach): Entry {
  const { operations = ["CREATE", "UPDATE"], failurePolicy = "Fail", timeoutSeconds = 10 } = hook;
  const { apiVersion, plural } = kindInfo(hook.kind);
  const [version = "", group = ""] = apiVersion.split("/").reverse();
  const resource = { apiGroups: [group], apiVersions: [version], resources: [plural] };
  return {
    name: `${hook.name}.${endpoint.configurationName}`,
    clientConfig: clientConfigFor(endpoint, hook.path),
    rules: [{ ...resource, operations: [...operations], scope: "*" }],
    namespaceSelector: narrow(hook.namespaceSelector, group, reach),
    objectSelector: hook.objectSelector ?? {},
    failurePolicy,
    timeoutSeconds,
    matchPolicy: "Equivalent",
    sideEffects: "NoneOnDryRun",
    admissionReviewVersions: ["v1"],
    ...(hook.type === "Mutating" && { reinvocationPolicy: "Never" }),
  };
}

/** With no replica up, a webhook on Pods, Secrets or Leases would keep the next from starting. */
function narrow(selector: Selector | undefined, group: string, reach: Reach): Selector {
  const { watched, labelled, own } = reach;
  const key = "kubernetes.io/metadata.name";
  const matchExpressions = [selector, labelled].flatMap(requirementsOf);
  if (watched?.length) matchExpressions.push({ key, operator: "In", values: [...watched] });
  if (!group.includes(".") || group.endsWith(".k8s.io")) {
    const values = [...new Set(["kube-system", "kube-node-lease", ...own])];
    matchExpressions.push({ key, operator: "NotIn", values });
  }
  return matchExpressions.length > 0 ? { matchExpressions } : {};
}

function configurationKind(kind: string): Kind<Configuration> {
  const apiVersion = "admissionregistration.k8s.io/v1";
  return defineKind({ apiVersion, kind, plural: `${kind.toLowerCase()}s`, namespaced: false });
}
