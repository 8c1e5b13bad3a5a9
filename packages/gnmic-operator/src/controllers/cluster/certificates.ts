import { ApiError, ConfigMap, Retry, type Context, type Pod } from "@gnmic-ts/controller-runtime";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import {
  Certificate,
  certificateName,
  CLUSTER_LABEL,
  servesTls,
  type ClusterPlan,
} from "@gnmic-ts/gnmic-plan";
import { editionOf } from "@gnmic-ts/gnmic-plan/internal";
import { summarise, type Verdict } from "../verdict.ts";
import { mountedSecrets } from "./tls-sources.ts";

/**
 * It is stored for as long as a Cluster may own a Certificate. That is how a restarted operator
 * knows to look for ones to prune, without asking for cert-manager where it was never used.
 */
const CONDITION = "CertificatesReady";
const RETRY_MS = 5_000;
const STATUS_WAIT_MS = 250;

/** Keeps a Cluster's Certificates. Returns why its pods must stay as they are, if so. */
export async function reconcileCertificates(
  cluster: Cluster,
  plan: ClusterPlan,
  pods: readonly Pod[],
  ctx: Context<Cluster>,
): Promise<Verdict | undefined> {
  if (plan.invalid) {
    ctx.keep(Certificate);
    return undefined;
  }
  const wanted = plan.objects.filter((it): it is Certificate => it.kind === "Certificate");
  const { tlsPending } = plan;
  const files: Verdict | undefined = tlsPending && [false, tlsPending.reason, tlsPending.message];
  const recorded = cluster.status?.conditions?.some(({ type }) => type === CONDITION);
  keepInUse(cluster, pods, ctx);

  if (wanted.length === 0) {
    if (recorded && (await ownsAny(cluster, ctx))) {
      ctx.conditions.set(CONDITION, true, "CertificatesRetiring", "They go with their last pod");
    } else {
      ctx.conditions.remove(CONDITION);
    }
    return files;
  }
  const fault = (recorded ? await issue(wanted, ctx) : announce(ctx)) ?? files;
  if (fault) ctx.keep(Certificate);
  ctx.conditions.set(CONDITION, ...(fault ?? [true, "CertificatesIssued", "All are issued"]));
  return fault;
}

/** The first Certificate waits for the condition to be stored. */
function announce(ctx: Context<Cluster>): Verdict {
  ctx.requeueAfter(STATUS_WAIT_MS);
  return [false, "CertificatesPending", "The Certificates are being requested"];
}

async function issue(
  wanted: readonly Certificate[],
  ctx: Context<Cluster>,
): Promise<Verdict | undefined> {
  const waits: string[] = [];
  try {
    for (const certificate of wanted) waits.push(...waitsOf(await ctx.apply(certificate)));
  } catch (error) {
    if (!(error instanceof ApiError || error instanceof Retry)) throw error;
    ctx.requeueAfter(RETRY_MS);
    return isAbsent(error)
      ? [false, "CertManagerNotInstalled", "An issuer is named: install cert-manager"]
      : [false, "CertificatesRefused", `Cannot request a Certificate: ${error.message}`];
  }
  return waits.length > 0 ? [false, "CertificatesPending", summarise(waits)] : undefined;
}

function waitsOf({ metadata, spec, status }: Certificate): string[] {
  const ready = status?.conditions?.find(({ type }) => type === "Ready");
  const current = ready?.observedGeneration === metadata.generation ? ready : undefined;
  if (current?.status === "True") return [];
  const { kind, name } = spec.issuerRef;
  const detail = current?.message ? `: ${current.message}` : "";
  return [`Certificate ${metadata.name} waits for ${kind} "${name}"${detail}`];
}

/** Reading them also starts the watch that pruning goes by. */
async function ownsAny({ metadata }: Cluster, ctx: Context<Cluster>): Promise<boolean> {
  try {
    const labels = { matchLabels: { [CLUSTER_LABEL]: metadata.name } };
    return (await ctx.list(Certificate, { labels })).some((certificate) =>
      certificate.metadata.ownerReferences?.some(({ uid }) => uid === metadata.uid),
    );
  } catch (error) {
    if (isAbsent(error)) return false;
    throw error;
  }
}

/** An old pod needs its files again whenever its container restarts. */
function keepInUse({ metadata }: Cluster, pods: readonly Pod[], ctx: Context<Cluster>): void {
  for (const pod of pods) {
    for (const name of mountedSecrets(pod)) ctx.keep(Certificate, name);
    if (servesTls(pod) && !editionOf(pod))
      ctx.keep(Certificate, certificateName(metadata.name, "operator"));
    for (const { configMap } of pod.spec?.volumes ?? []) {
      if (configMap?.name) ctx.keep(ConfigMap, configMap.name);
    }
  }
}

function isAbsent(error: unknown): boolean {
  if (error instanceof ApiError) return error.code === 404;
  return error instanceof Retry && error.reason === "KindNotInstalled";
}
