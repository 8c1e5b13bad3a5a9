import type { OperatorOptions } from "../options/operator.ts";
import { kindInfo } from "../resource/kind.ts";
import { isSubdomain } from "../resource/names.ts";
import type { KubeObject } from "../resource/object.ts";
import { webhookRules } from "../webhook/rbac.ts";
import { permissionsOf } from "./needs.ts";
import { compact, ruleFor, type PolicyRule } from "./rules.ts";

const RBAC = "rbac.authorization.k8s.io";

/** Where an operator is installed. */
export interface Installation {
  /** The namespace that it runs in. Default: "default". */
  namespace?: string | undefined;
  /** Default: the operator's name. */
  serviceAccount?: string | undefined;
  /** With the operator's image, `manifests` also has its Deployment, and its webhooks' Service. */
  image?: string | undefined;
}

/** An operator's rights, by where they must hold. */
export interface RbacRules {
  /** On kinds that have no namespace. They always take a ClusterRole. */
  cluster: PolicyRule[];
  /** In each namespace of the option `namespaces`, or else in all. */
  watched: PolicyRule[];
  /** In one namespace whichever are watched, such as on the Lease in the operator's own. */
  byNamespace: Record<string, PolicyRule[]>;
}

/** The least rights with which an operator works. */
export interface Rbac {
  rules: RbacRules;
  /** A ServiceAccount, and the roles and bindings that give it those rights. */
  objects: KubeObject[];
}

/** The RBAC that an operator with these options needs. It builds nothing and asks no cluster. */
export function rbacFor(options: OperatorOptions, installation: Installation = {}): Rbac {
  const { namespace = "default", serviceAccount = options.name ?? "operator" } = installation;
  if (!isSubdomain(serviceAccount)) {
    throw new TypeError(
      `"${serviceAccount}" cannot name a ServiceAccount: use lower-case letters, digits and "-"`,
    );
  }
  const rules = rulesFor(options, namespace);
  const watched = options.namespaces ?? [];
  const roles = [...new Set([...watched, ...Object.keys(rules.byNamespace)])].toSorted();
  for (const name of [namespace, ...roles]) checkNamespace(name);

  const account = { namespace, name: serviceAccount };
  const objects = [
    { apiVersion: "v1", kind: "ServiceAccount", metadata: account },
    ...grant(account, undefined, [...rules.cluster, ...(watched.length > 0 ? [] : rules.watched)]),
    ...roles.flatMap((name) =>
      grant(account, name, [
        ...(watched.includes(name) ? rules.watched : []),
        ...(Object.hasOwn(rules.byNamespace, name) ? (rules.byNamespace[name] ?? []) : []),
      ]),
    ),
  ];
  return { rules, objects };
}

function rulesFor(options: OperatorOptions, home: string): RbacRules {
  const webhooks = webhookRules(options, home);
  const cluster: PolicyRule[] = [...webhooks.cluster];
  const watched: PolicyRule[] = [];
  const pinned = webhooks.namespaced.map((rule) => ({ namespace: webhooks.namespace, rule }));
  for (const permission of permissionsOf(options)) {
    const { kind, namespace } = permission;
    const rule = ruleFor(permission);
    if (!kindInfo(kind).namespaced) cluster.push(rule);
    else if (!namespace) watched.push(rule);
    else pinned.push({ namespace: namespace === true ? home : namespace, rule });
  }
  const byNamespace = [...Map.groupBy(pinned, (it) => it.namespace)].map(
    ([namespace, all]) => [namespace, compact(all.map((it) => it.rule))] as const,
  );
  return {
    cluster: compact(cluster),
    watched: compact(watched),
    byNamespace: Object.fromEntries(byNamespace),
  };
}

/** A role and its binding: in one namespace or, with none, in the whole cluster. */
function grant(
  account: { namespace: string; name: string },
  namespace: string | undefined,
  rules: readonly PolicyRule[],
): KubeObject[] {
  if (rules.length === 0) return [];
  const kind = namespace ? "Role" : "ClusterRole";
  // Two installations of one operator must not overwrite each other's.
  const name = `${account.namespace}:${account.name}`;
  const metadata = { ...(namespace && { namespace }), name };
  const role = { apiVersion: `${RBAC}/v1`, kind, metadata, rules: compact(rules) };
  const binding = {
    apiVersion: `${RBAC}/v1`,
    kind: `${kind}Binding`,
    metadata: { ...metadata },
    roleRef: { apiGroup: RBAC, kind, name },
    subjects: [{ kind: "ServiceAccount", ...account }],
  };
  return [role, binding];
}

function checkNamespace(name: string): void {
  if (name.length <= 63 && isSubdomain(name) && !name.includes(".")) return;
  throw new TypeError(
    `"${name}" cannot name a namespace: use at most 63 lower-case letters, digits and "-"`,
  );
}
