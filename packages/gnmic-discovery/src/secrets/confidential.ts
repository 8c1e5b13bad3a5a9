// What may be said of an inventory that is itself a secret.
import { API_GROUP, type Target } from "@gnmic-ts/gnmic-api";
import { MASK } from "@gnmic-ts/gnmic-plan/internal";
import type { SkippedDevice } from "../inventory.ts";

/** On a Target of such an inventory. It outlasts an edit of the source to another back end. */
export const CONFIDENTIAL = `${API_GROUP}/confidential`;

/** A mapping can make a field's name of anything, so only names that we know are repeated. */
const KNOWN_FIELD = /^(username|password|token|insecure|skip-verify|subscriptions|outputs)$/;

export function withoutName({ position = MASK, reason, message }: SkippedDevice): SkippedDevice {
  return { position, reason, message };
}

export function knownFields(fields: readonly string[]): string[] {
  return [...new Set(fields.map((field) => (KNOWN_FIELD.test(field) ? field : MASK)))];
}

/** A Target's name, as its source's status may give it. */
export function shownName({ metadata }: Target): string {
  return metadata.annotations?.[CONFIDENTIAL] ? MASK : metadata.name;
}
