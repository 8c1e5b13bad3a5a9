// A StatefulSet replaces the pods at or above its `partition`, and makes any other anew as it was.
// So a rollout is steered by lowering that past one emptied pod at a time.

/** What Kubernetes says of the StatefulSet. */
export interface SetFacts {
  /** Whether its controller has seen its latest spec. Until then no pod's `outdated` is sure. */
  observed: boolean;
  partition: number;
  /** Whether a pod that is made below the partition would be of an older template. */
  revisionsDiffer: boolean;
  /** The ordinal of the extra pod, if it was last told to have one. */
  spare: number | undefined;
  /** Whether there is no room for an extra pod. */
  inPlace: boolean;
  /** Whether it makes no pod until all before it are ready. */
  ordered: boolean;
}

/** One ordinal, as far as a rollout cares. */
export interface RolloutPod {
  ordinal: number;
  exists: boolean;
  outdated: boolean;
  /** Whether Kubernetes has not had it ready for long. */
  lost: boolean;
  /** Whether it is up, and has not crashed lately. */
  stable: boolean;
  /** Whether it is also running all that the others do. */
  proven: boolean;
  drained: boolean;
  /** Whether some of its targets are lent to other pods. */
  lends: boolean;
  /** Whether all of its targets that can leave have, and have had time to settle. */
  handedOver: boolean;
}

/** What a rollout wants now. */
export interface RolloutStep {
  /** Whether there is to be an extra pod, whose ordinal is the Cluster's `replicas`. */
  spare: boolean;
  /** The old pod whose turn is next, or has come. */
  next: number | undefined;
  /** Whether its targets are to leave it. */
  emptying: boolean;
  /** Infinity while no pod is to be replaced. */
  partition: number;
}

/** `pods` has every ordinal below `replicas`, and any above that still has a pod. */
export function nextStep(
  replicas: number,
  pods: readonly RolloutPod[],
  set: SetFacts,
  last: RolloutStep,
): RolloutStep {
  if (!set.observed)
    return { ...last, partition: last.partition === Infinity ? Infinity : set.partition };
  const own = pods
    .filter(({ ordinal }) => ordinal < replicas)
    .sort((a, b) => b.ordinal - a.ordinal);
  const spare = pods.find(({ ordinal }) => ordinal === replicas);
  const old = own.find((pod) => isOld(pod, set));
  // It stays until it has given everything back.
  const standsIn = last.spare && spare?.drained === false;
  if (!old) {
    const partition = set.revisionsDiffer ? set.partition : Infinity;
    return { spare: standsIn, next: undefined, emptying: false, partition };
  }
  const step = { spare: standsIn || !set.inPlace, next: old.ordinal };
  if (blocksCreation(own, spare, set)) return { ...step, emptying: false, partition: 0 };

  const released = old.ordinal >= set.partition;
  const emptying = released || mayEmpty(old, own, spare, set.inPlace);
  // Until the template has proved itself, even a missing pod is to come back as it was.
  const allowed =
    released || (emptying && old.handedOver) ? old.ordinal : Math.min(set.partition, replicas);
  const loaded = pods.filter((pod) => pod.ordinal >= replicas && pod.outdated && !pod.drained);
  return {
    ...step,
    emptying,
    partition: Math.max(allowed, ...loaded.map(({ ordinal }) => ordinal + 1)),
  };
}

function isOld({ exists, outdated, ordinal }: RolloutPod, set: SetFacts): boolean {
  return exists ? outdated : set.revisionsDiffer && ordinal < set.partition;
}

/**
 * The StatefulSet stops at the first pod that it cannot make, and so never gets to the extra one.
 * Only the new template can help then, so Kubernetes is left to roll by itself.
 */
function blocksCreation(
  own: readonly RolloutPod[],
  spare: RolloutPod | undefined,
  set: SetFacts,
): boolean {
  return (
    !spare?.exists && own.some((pod) => isOld(pod, set) && pod.lost && (set.ordered || !pod.exists))
  );
}

function mayEmpty(
  old: RolloutPod,
  own: readonly RolloutPod[],
  spare: RolloutPod | undefined,
  inPlace: boolean,
): boolean {
  // One that is to be replaced itself must first give back what it has.
  if (spare?.outdated && !spare.drained) return false;
  const host = spare?.outdated ? undefined : spare;
  if (old.lends && (inPlace || (host?.stable && !host.drained))) return true;
  const others = own.filter((pod) => pod !== old);
  const settled = others.every((pod) => !pod.lends && (pod.ordinal < old.ordinal || pod.stable));
  return settled && (inPlace || (host !== undefined && host.proven && host.drained));
}
