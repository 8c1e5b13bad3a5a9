// Warnings about who can read the secrets that a Cluster's pods hold.
import { API_GROUP, type Cluster } from "@gnmic-ts/gnmic-api";
import type { ClusterPlan, Problem } from "./cluster-plan.ts";
import type { SharedConfig } from "./collector-config.ts";
import type { ClusterInputs } from "./inputs.ts";
import { maskSettings } from "./mask.ts";
import { describe, warning } from "./problems.ts";
import { secretValues } from "./render/secret-settings.ts";
import { Memo } from "./util/memory.ts";

const ALLOW_OPEN_API = `${API_GROUP}/allow-open-api`;
/** As Go reads a boolean. */
const TRUE = /^(1|t|true)$/i;
const FALSE = /^(0|f|false)$/i;

type Held = Pick<ClusterPlan, "shared" | "targets">;

const sharedSecrets = new Memo<boolean>();

export function exposureWarnings(inputs: ClusterInputs, held: Held): Problem[] {
  const { cluster } = inputs;
  return [openApi(inputs, held), sharedIssuer(cluster), loggedSecrets(cluster, held.shared)].filter(
    (problem) => problem !== undefined,
  );
}

function openApi(inputs: ClusterInputs, held: Held): Problem | undefined {
  const { cluster } = inputs;
  if (cluster.spec.api?.tls || cluster.metadata.annotations?.[ALLOW_OPEN_API] === "true")
    return undefined;
  if (!holdsCredentials(inputs, held)) return undefined;
  const message = `Whoever can reach the pods of ${describe(cluster)} can read its credentials from their REST API: set spec.api.tls to {}, or accept that with the annotation ${ALLOW_OPEN_API}: "true"`;
  return warning(cluster, "CredentialsExposed", message);
}

function holdsCredentials({ profiles }: ClusterInputs, { shared, targets }: Held): boolean {
  const inShared = sharedSecrets.get(shared, [], () => {
    const configs = [...components(shared), ...Object.values(shared["tunnel-target-matches"])];
    return configs.some((config) => secretValues(config).length > 0 || hasSecret(config));
  });
  if (inShared) return true;
  // A Target's come only from its profile, so most plans need not look at every one.
  if (!profiles.some(({ spec }) => spec?.credentialsRef || String(spec?.proxy).includes("@")))
    return false;
  return targets
    .values()
    .some(({ config: { password, token, proxy } }) => password || token || hasSecret({ proxy }));
}

function hasSecret(settings: object): boolean {
  return JSON.stringify(maskSettings(settings)) !== JSON.stringify(settings);
}

function sharedIssuer(cluster: Cluster): Problem | undefined {
  const { issuerRef, issuerKind = "" } = cluster.spec.api?.tls ?? {};
  // External issuers follow cert-manager's naming, as AWSPCAClusterIssuer does.
  if (!issuerRef || !/Cluster\w*Issuer$/.test(issuerKind)) return undefined;
  const message = `Any namespace can get a certificate from ${issuerKind} "${issuerRef}", and with it read the credentials of ${describe(cluster)}: set spec.api.tls to {}, or name an Issuer of this namespace with a CA of its own`;
  return warning(cluster, "SharedIssuer", message);
}

function loggedSecrets(cluster: Cluster, shared: SharedConfig): Problem | undefined {
  const cure = cureForLog(cluster);
  if (!cure || !components(shared).some((it) => secretValues(it).length > 0)) return undefined;
  const message = `The pods of ${describe(cluster)} log the values that configFrom takes from Secrets: ${cure} in spec.env`;
  return warning(cluster, "SecretsLogged", message);
}

/** Nothing if the pods do not log, or if that depends on a value that only they can see. */
function cureForLog({ spec }: Cluster): string | undefined {
  const [log, debug] = ["GNMIC_LOG", "GNMIC_DEBUG"].map((variable) =>
    spec.env?.findLast(({ name }) => name === variable),
  );
  const silence = 'set GNMIC_LOG to "false"';
  if (TRUE.test(debug?.value ?? "")) return `remove GNMIC_DEBUG, and ${silence}`;
  return log?.valueFrom || FALSE.test(log?.value ?? "") ? undefined : silence;
}

function components({ outputs, inputs }: SharedConfig): object[] {
  return [...Object.values(outputs), ...Object.values(inputs)];
}
