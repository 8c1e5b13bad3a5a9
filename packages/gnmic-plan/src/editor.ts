import { createHmac } from "node:crypto";
import type { KubeObject } from "@gnmic-ts/controller-runtime/resource";
import type { Cluster, Target } from "@gnmic-ts/gnmic-api";
import type { ClusterPlan, PlannedTarget } from "./cluster-plan.ts";
import type { SharedConfig, TargetConfig } from "./collector-config.ts";
import type { ClusterInputs } from "./inputs.ts";
import { plannedFor, targetKey } from "./keys.ts";
import { targetChanges } from "./select/target-changes.ts";
import { snapshot } from "./util/list-changes.ts";
import { intern } from "./util/memory.ts";
import { RevisedMap } from "./util/revised-map.ts";

/**
 * Alters what a plan renders. Each method edits a copy in place, and must give the same result for
 * the same arguments, or pods would reconnect and roll for nothing. Define those that you need.
 */
export abstract class PlanEditor {
  /** Edits one device's config. It is asked again when that, its labels or the Cluster's spec change. */
  editTarget?(config: TargetConfig, target: Target, cluster: Cluster): void;
  /** Edits the subscriptions, outputs, inputs, processors and tunnel matches. */
  editShared?(config: SharedConfig, cluster: Cluster): void;
  /** Edits, adds or removes Kubernetes objects. `ClusterController` must own their kinds. */
  editObjects?(objects: KubeObject[], cluster: Cluster): void;
}

interface Edits {
  editor: PlanEditor;
  from: readonly Target[];
  planned: ClusterPlan["targets"];
  edited: ClusterPlan["targets"];
}

const NO_EDITS: Edits = { editor: {}, from: [], planned: new Map(), edited: new Map() };
/** By the Cluster's spec. */
const lastEdits = new WeakMap<object, Edits>();

/** The plan, as the editor would have it. It throws for an edit that would misroute data. */
export function editPlan(
  plan: ClusterPlan,
  inputs: ClusterInputs,
  editor: PlanEditor,
): ClusterPlan {
  const { cluster } = inputs;
  let { objects, shared, targets } = plan;
  if (editor.editObjects) {
    const copy = copyOf([...objects]);
    editor.editObjects(copy, cluster);
    objects = copy;
  }
  if (editor.editShared) {
    const copy = copyOf(shared);
    editor.editShared(copy, cluster);
    for (const [name, { outputs }] of Object.entries(copy.subscriptions))
      need(outputs, name, "outputs");
    for (const [name, { outputs }] of Object.entries(copy.inputs)) need(outputs, name, "outputs");
    shared = intern(copy);
  }
  if (editor.editTarget) targets = editTargets(plan, inputs, editor);
  return { ...plan, objects, shared, targets };
}

function editTargets(
  { targets: planned }: ClusterPlan,
  { cluster, targets: from }: ClusterInputs,
  editor: PlanEditor,
): ReadonlyMap<string, PlannedTarget> {
  const known = lastEdits.get(cluster.spec);
  const last = known?.editor === editor ? known : NO_EDITS;
  const changes = new Map<string, PlannedTarget | undefined>(
    RevisedMap.differences(last.planned, planned).map((key) => [key, undefined]),
  );
  for (const target of outdated(last, from, planned, changes)) {
    const plain = plannedFor(planned, target);
    if (plain) changes.set(plain.config.name, editTarget(plain, target, cluster, editor));
  }
  const edited = RevisedMap.of(last.edited, changes);
  lastEdits.set(cluster.spec, { editor, from: snapshot(from), planned, edited });
  return edited;
}

/** The Targets that were planned anew, or have other labels. */
function outdated(
  last: Edits,
  from: readonly Target[],
  planned: ClusterPlan["targets"],
  replanned: ReadonlyMap<string, unknown>,
): Target[] {
  const { removed, added } = targetChanges(last.from, from);
  const before = new Map(removed.map((it) => [targetKey(it), it.metadata.labels]));
  const isOutdated = (target: Target): boolean => {
    const key = targetKey(target);
    return replanned.has(key) || (before.has(key) && before.get(key) !== target.metadata.labels);
  };
  const changed = new Set(added.map(targetKey));
  // A Target is also planned anew, though it has not changed itself, when its profile has.
  const others = replanned.keys().some((key) => planned.has(key) && !changed.has(key));
  return (others ? from : added).filter(isOutdated);
}

function editTarget(
  planned: PlannedTarget,
  target: Target,
  cluster: Cluster,
  editor: PlanEditor,
): PlannedTarget {
  const config = copyOf(planned.config);
  editor.editTarget?.(config, target, cluster);
  // The name is the target's identity in placement and status.
  config.name = planned.config.name;
  need(config.subscriptions, config.name, "subscriptions");
  config.subscriptions = [...new Set(config.subscriptions)];

  // Only the edits are hashed, as the revision so far already covers the Secret without showing it.
  const edits = Object.keys({ ...planned.config, ...config })
    .filter((key) => key !== "subscriptions")
    .filter((key) => JSON.stringify(config[key]) !== JSON.stringify(planned.config[key]))
    .map((key) => [key, config[key]]);
  const digest = createHmac("sha256", cluster.metadata.uid ?? "").update(JSON.stringify(edits));
  const suffix = edits.length > 0 ? `.${digest.digest("hex").slice(0, 8)}` : "";
  return { ...planned, config, revision: planned.revision + suffix };
}

function need(list: readonly string[] | undefined, name: string, field: string): void {
  if (list?.length) return;
  throw new TypeError(`The PlanEditor left ${name} with no ${field}, which gNMIc reads as all`);
}

/** Unlike `structuredClone`, it keeps no sharing, so an edit to one place shows in no other. */
function copyOf<T>(value: T): T {
  return JSON.parse(JSON.stringify(value)) as T;
}
