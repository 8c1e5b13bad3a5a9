import type { PolicyRule } from "@gnmic-ts/controller-runtime";
import { gnmicOperator } from "@gnmic-ts/gnmic-operator";

const HOME = "home";
const READS = ["get", "list", "watch"];

/** The operator's rules, by what a chart's values can turn on or move. */
export interface Rights {
  /** In every watched namespace. */
  watched: PolicyRule[];
  /** There too, unless it is withheld. Only `api.tls` without an issuer needs it. */
  writeSecrets: PolicyRule[];
  /** In the operator's own namespace. */
  leaderElection: PolicyRule[];
  /** In the whole cluster. */
  planRoute: PolicyRule[];
}

/** What the controllers and services declare. */
export function rights(): Rights {
  const leaderElection = { name: "47942d33.gnmic.dev" };
  const { rules } = gnmicOperator({ leaderElection }).rbac({ namespace: HOME });
  const { [HOME]: home = [], ...elsewhere } = rules.byNamespace;
  const unplaced = [...rules.cluster, ...Object.values(elsewhere).flat()];
  if (unplaced.length > 0) {
    throw new Error(`The chart has no role for these rules: ${JSON.stringify(unplaced)}`);
  }
  const planRoute = gnmicOperator({ settings: { planRoute: true } }).rbac().rules.cluster;
  return { ...splitSecrets(rules.watched), leaderElection: home, planRoute };
}

function splitSecrets(rules: readonly PolicyRule[]): Pick<Rights, "watched" | "writeSecrets"> {
  const rule = rules.find(({ resources }) => resources?.includes("secrets"));
  if (rule?.resources?.length !== 1) throw new Error("Secrets need a rule of their own");
  const only = (reads: boolean): PolicyRule => ({
    ...structuredClone(rule),
    verbs: rule.verbs.filter((verb) => READS.includes(verb) === reads),
  });
  return {
    watched: rules.map((it) => (it === rule ? only(true) : it)),
    writeSecrets: [only(false)],
  };
}
