import {
  Field,
  IsDateTime,
  ListOf,
  Optional,
  ResourceStatus,
} from "@gnmic-ts/controller-runtime/resource";

/** A device that has no up-to-date Target. */
export class FailedDevice {
  @Optional("The device's name or, if it has none, its place in the inventory.")
  name?: string;

  @Field("Why, as one CamelCase word, such as MissingAddress.")
  reason!: string;

  @Optional("More about the reason, such as the limit that it passes.")
  message?: string;
}

/** Targets that the inventory no longer lists, but that a guard keeps. */
export class HeldDeletions {
  @Field("How many Targets would go.")
  count!: number;

  @Field("How many Targets the source had when the hold began.")
  outOf!: number;

  @Field("The names of the first ten.")
  @ListOf(String)
  targets!: string[];

  @Field("The value of the annotation operator.gnmic.dev/allow-prune that deletes exactly these.")
  token!: string;
}

/** How discovery last went. */
export class TargetSourceStatus extends ResourceStatus {
  @Optional("The back end in use.")
  type?: string;

  @Optional("Synced, Pending or Error.")
  status?: string;

  @Optional("How many Targets the source owns. The same as managed.")
  targetsCount?: number;

  @Optional("The same as lastSuccessfulSyncTime.")
  @IsDateTime()
  lastSync?: string;

  @Optional("When the inventory was last asked, whatever came of it.")
  @IsDateTime()
  lastSyncTime?: string;

  @Optional("When the inventory that the Targets last matched was read.")
  @IsDateTime()
  lastSuccessfulSyncTime?: string;

  @Optional("When the inventory is asked next, unless something changes first.")
  @IsDateTime()
  nextSyncTime?: string;

  @Optional("A digest of the devices that were last read. Their order does not count.")
  sourceDigest?: string;

  @Optional("How many entries the inventory has, usable or not.")
  discovered?: number;

  @Optional("How many Targets the source owns.")
  managed?: number;

  @Optional("How many entries could not be used.")
  invalid?: number;

  @Optional("How many devices had a name or a label changed to make it valid.")
  sanitized?: number;

  @Optional("How many devices have their Target's name taken by one that the source does not own.")
  conflicted?: number;

  @Optional("How many Targets the last sync deleted.")
  pruned?: number;

  @Optional("How many reads in a row have failed, or could not be believed.")
  consecutiveFailures?: number;

  @Optional("What went wrong in the last sync, if anything did.")
  lastError?: string;

  @Optional("The first ten devices that are invalid or conflicted, or that could not be written.")
  @ListOf(FailedDevice)
  failedDevices?: FailedDevice[];

  @Optional("Fields of the inventory that were not copied, such as password.")
  @ListOf(String)
  ignoredFields?: string[];

  @Optional("The deletions that a guard holds, and how to release them.")
  heldDeletions?: HeldDeletions;
}
