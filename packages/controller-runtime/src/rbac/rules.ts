import { kindInfo } from "../resource/kind.ts";
import type { Permission } from "../permission.ts";

/** One rule of a Role or a ClusterRole. */
export interface PolicyRule {
  apiGroups: string[];
  resources: string[];
  resourceNames?: string[];
  verbs: string[];
}

export function ruleFor({ kind, verbs, subresource, names }: Permission): PolicyRule {
  const { apiVersion, plural } = kindInfo(kind);
  return {
    apiGroups: [apiVersion.split("/").at(-2) ?? ""],
    resources: [subresource ? `${plural}/${subresource}` : plural],
    ...(names && { resourceNames: [...names] }),
    verbs: [...verbs],
  };
}

/** The same rights in few rules, in an order that does not depend on that of the declarations. */
export function compact(rules: readonly PolicyRule[]): PolicyRule[] {
  const single = rules.flatMap(({ apiGroups, resources, resourceNames, verbs }) =>
    apiGroups.flatMap((group) =>
      resources.map((resource) => ({ group, resource, names: sorted(resourceNames), verbs })),
    ),
  );
  const byResource = groups(single, (it) => [it.group, it.resource, it.names]).map((same) => ({
    ...same[0],
    verbs: sorted(same.flatMap((it) => it.verbs)),
  }));
  return groups(byResource, (it) => [it.group, it.names, it.verbs]).map((same) => {
    const [{ group, names, verbs }] = same;
    return {
      apiGroups: [group],
      resources: sorted(same.map((it) => it.resource)),
      ...(names.length > 0 && { resourceNames: names }),
      verbs,
    };
  });
}

function groups<T>(items: readonly T[], identity: (item: T) => unknown[]): [T, ...T[]][] {
  const byId = Map.groupBy(items, (item) => JSON.stringify(identity(item)));
  return sorted([...byId.keys()]).map((id) => byId.get(id) as [T, ...T[]]);
}

function sorted(words: readonly string[] = []): string[] {
  return [...new Set(words)].toSorted();
}
