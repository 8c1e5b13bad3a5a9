// What a source records on its Targets, and reads back.
import { API_GROUP, type Target, type TargetSource } from "@gnmic-ts/gnmic-api";
import { labelValue } from "@gnmic-ts/gnmic-plan";

/** The label on a source's Targets. Its value is the source's name. */
export const SOURCE_LABEL = `${API_GROUP}/targetsource`;
/** The annotation that changes with all that a source sets on a Target. */
export const HASH_ANNOTATION = `${SOURCE_LABEL}-hash`;
/** The annotation that holds a device's name as its inventory gives it. */
export const DISCOVERED_NAME = `${API_GROUP}/discovered-name`;
/** The annotation that holds a device's identity, if its inventory gives it one. */
export const DISCOVERED_ID = `${API_GROUP}/discovered-id`;

/** Whether a Target is one that the source made. */
export function isOwnedBy(source: TargetSource, target: Target): boolean {
  const owners = target.metadata.ownerReferences ?? [];
  return owners.some(({ controller, uid }) => controller && uid === source.metadata.uid);
}

/** Whether a Target has the source's label and no owner, as a restore from backup leaves it. */
export function isOrphanOf(source: TargetSource, { metadata }: Target): boolean {
  return (
    !metadata.ownerReferences?.length &&
    metadata.labels?.[SOURCE_LABEL] === labelValue(source.metadata.name)
  );
}

export function deviceNameOf({ metadata }: Target): string | undefined {
  return metadata.annotations?.[DISCOVERED_NAME];
}

export function deviceIdOf({ metadata }: Target): string | undefined {
  return metadata.annotations?.[DISCOVERED_ID];
}
