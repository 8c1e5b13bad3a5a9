import type { OperatorOptions } from "../options/operator.ts";
import { endpointOf } from "./endpoint.ts";
import { hooksOf, type Parts } from "./hooks.ts";

interface Rule {
  apiGroups: string[];
  resources: string[];
  resourceNames?: string[];
  verbs: string[];
}

/** The rights that an operator's webhooks need. */
export interface WebhookRules {
  /** For a ClusterRole. */
  cluster: Rule[];
  /** For a Role in `namespace`. */
  namespaced: Rule[];
  namespace: string;
}

/** The rights for the webhooks of an operator that runs in `home`. With no webhook, none. */
export function webhookRules(
  options: Parts & Pick<OperatorOptions, "name" | "webhookServer" | "versions">,
  home: string,
): WebhookRules {
  const hooks = hooksOf(options);
  if (hooks.length === 0 && !options.versions?.length)
    return { cluster: [], namespaced: [], namespace: home };
  const { name, namespace, configurationName } = endpointOf(options, home);
  const cluster = ["Mutating", "Validating"].flatMap((type) => {
    const on = {
      apiGroups: ["admissionregistration.k8s.io"],
      resources: [`${type.toLowerCase()}webhookconfigurations`],
    };
    if (hooks.some((hook) => hook.type === type)) return toKeep(on, configurationName);
    // An earlier version of the operator may have left one.
    return { ...on, resourceNames: [configurationName], verbs: ["get", "delete"] };
  });
  const namespaced = toKeep({ apiGroups: [""], resources: ["secrets"] }, name);
  return { cluster, namespaced, namespace };
}

function toKeep(on: Omit<Rule, "verbs">, name: string): Rule[] {
  return [
    // RBAC cannot narrow a creation to one name.
    { ...on, verbs: ["create"] },
    { ...on, resourceNames: [name], verbs: ["get", "list", "watch", "update"] },
  ];
}
