/** A device as its inventory describes it. Names and labels are made valid later. */
export interface DiscoveredDevice {
  name: string;
  /**
   * What tells it from every other device for as long as it is listed, whatever its name and
   * address. Default: its name.
   */
  id?: string | undefined;
  /** Other names for it, which are no rename. A Target that was made under one stays as it is. */
  aliases?: readonly string[] | undefined;
  /** A host, an IP with or without a prefix length, or either with a port. */
  address: string;
  /** Used when the address has none. Default: the source's `target.port`. */
  port?: number | undefined;
  /** Default: the source's `target.profile`. */
  profile?: string | undefined;
  labels?: Readonly<Record<string, string>> | undefined;
}

/** An entry that cannot be used. A Target that its device already has is kept. */
export interface SkippedDevice {
  /** The device's name, if the entry has one. */
  name?: string | undefined;
  id?: string | undefined;
  /** Where the entry is, for one with no name, such as "row 7". */
  position?: string | undefined;
  /** One CamelCase word, such as `MissingAddress`. */
  reason: string;
  /** More about the reason, such as the limit that it passes. */
  message?: string | undefined;
}

/** What one read of an inventory found. */
export interface Inventory {
  devices: readonly DiscoveredDevice[];
  skipped?: readonly SkippedDevice[];
  /** Fields that were not copied, such as `password`. Status names them. */
  ignoredFields?: readonly string[];
  /** Whether the list is itself a secret. Status then quotes no name from it. Default: false. */
  confidential?: boolean | undefined;
  /** Why devices may be missing from the list. When set, nothing is deleted. */
  incomplete?: { reason: string; message: string } | undefined;
}
