import {
  Cache,
  Client,
  Injectable,
  Needs,
  keyOf,
  type Change,
  type ObjectKey,
  type View,
} from "@gnmic-ts/controller-runtime";
import { API_GROUP, Target, TargetSource } from "@gnmic-ts/gnmic-api";
import {
  isAsWanted,
  isOrphanOf,
  isOwnedBy,
  SOURCE_LABEL,
  wasEdited,
} from "@gnmic-ts/gnmic-discovery";

const LONGEST_FIELD_MANAGER = 128;
/** An apply at a version that no object has can only create, and so takes over nobody's Target. */
const ONLY_IF_ABSENT = { resourceVersion: "1" };

/**
 * The Targets, as sources read and write them. They go around `ctx.apply` for the Go operator's
 * field manager, and around `ctx.list` so that one source's writes do not wake all the others.
 */
@Injectable()
@Needs(Target, ["list", "watch", "create", "patch", "delete"])
@Needs(TargetSource, ["update"], { subresource: "finalizers" })
export class TargetStore {
  readonly #view: View<Target>;
  /** By key, the writes under way. The watch may bring one before its reply does. */
  readonly #writing = new Map<string, Target>();
  /** The uids of Targets that we delete, until the watch says that they are gone. */
  readonly #deleted = new Set<string | undefined>();
  /** The keys of sources whose Targets nobody else has changed since their survey. */
  readonly #undisturbed = new Set<string>();

  constructor(
    private readonly client: Client,
    cache: Cache,
  ) {
    this.#view = cache.view(Target);
    this.#view.onChange((change) => this.#hear(change));
  }

  /** Every Target in the source's namespace. */
  survey(source: TargetSource): readonly Target[] {
    this.#undisturbed.add(keyOf(source.metadata));
    return this.#beside(source);
  }

  /** Whether, since the survey, others have changed the source's Targets or freed one of these names. */
  isDisturbed(source: TargetSource, takenNames: readonly string[]): boolean {
    const isFreed = (name: string): boolean => {
      const target = this.#view.get({ namespace: source.metadata.namespace, name });
      return !target || isOwnedBy(source, target);
    };
    return !this.#undisturbed.has(keyOf(source.metadata)) || takenNames.some(isFreed);
  }

  forget(source: ObjectKey): void {
    this.#undisturbed.delete(keyOf(source));
  }

  ownedBy(source: TargetSource): Target[] {
    return this.#beside(source).filter((target) => isOwnedBy(source, target));
  }

  countOf(source: TargetSource): number {
    return this.ownedBy(source).length;
  }

  /** Updates the Target with this uid or, with none, creates one. Anything else is a conflict. */
  async apply(
    source: TargetSource,
    target: Target,
    uid: string | undefined,
    signal: AbortSignal,
  ): Promise<void> {
    const { apiVersion, kind, metadata } = source;
    const owner = { apiVersion, kind, name: metadata.name, uid: metadata.uid ?? "" };
    const ownerReferences = [{ ...owner, controller: true, blockOwnerDeletion: true }];
    const guard = uid ? { uid } : ONLY_IF_ABSENT;
    const manifest = Object.assign({}, target, {
      metadata: { ...target.metadata, ...guard, ownerReferences },
    });
    const fieldManager = `targetsource.${API_GROUP}/${owner.name}`.slice(0, LONGEST_FIELD_MANAGER);
    this.#writing.set(keyOf(target.metadata), target);
    try {
      this.#view.remember(await this.client.apply(Target, manifest, { fieldManager, signal }));
    } finally {
      this.#writing.delete(keyOf(target.metadata));
    }
  }

  /** Returns false if the Target is gone, or has stopped being the source's. */
  async delete(source: TargetSource, target: Target, signal: AbortSignal): Promise<boolean> {
    const { metadata } = target;
    const { namespace, name, uid } = metadata;
    const current = this.#view.get(metadata);
    if (!current || current.metadata.uid !== uid) return false;
    // An orphan comes here only as the old Target of a renamed device.
    const isOurs = isOrphanOf(source, target) ? isOrphanOf : isOwnedBy;
    if (!isOurs(source, current)) return false;
    this.#deleted.add(uid);
    try {
      return await this.client.delete(Target, { namespace, name }, { uid, signal });
    } catch (error) {
      this.#deleted.delete(uid);
      throw error;
    }
  }

  dispose(): void {
    this.#view.release();
  }

  #beside({ metadata }: TargetSource): readonly Target[] {
    const all = this.#view.list(metadata.namespace);
    if (this.#deleted.size === 0) return all;
    return all.filter(({ metadata }) => !this.#deleted.has(metadata.uid));
  }

  #hear({ before, after }: Change<Target>): void {
    // One that lingers on a finalizer has its name still, and so is listed again.
    const isGoing = !after || after.metadata.deletionTimestamp;
    const weDeletedIt = isGoing && this.#deleted.delete(before?.metadata.uid);
    if (after ? !this.#isOthersEdit(before, after) : weDeletedIt) return;
    for (const { metadata } of [before ?? [], after ?? []].flat()) {
      const owner = metadata.ownerReferences?.find(({ controller }) => controller);
      const name = owner?.name ?? metadata.labels?.[SOURCE_LABEL];
      if (name) this.forget({ namespace: metadata.namespace, name });
    }
  }

  #isOthersEdit(before: Target | undefined, after: Target): boolean {
    if (before && !wasEdited(before, after)) return false;
    const written = this.#writing.get(keyOf(after.metadata));
    return !written || !isAsWanted(after, written);
  }
}
