export const MIB = 2 ** 20;

/** The most of one reply, both as sent and as decompressed. */
export const MAX_BODY_BYTES = 64 * MIB;
/** The most of all the pages of one read, decompressed. */
export const MAX_READ_BYTES = 512 * MIB;
/** The most redirects for one page. */
export const MAX_REDIRECTS = 5;
/** How long a connection and its TLS handshake may take. The source's `timeout` bounds the rest. */
export const CONNECT_TIMEOUT_MS = 10_000;
/** The most entries in all the pages of one read. */
export const MAX_READ_ENTRIES = 250_000;
/** The most that NetBox and Nautobot send at once, unless configured otherwise. Their default is 50. */
export const DCIM_PAGE_SIZE = 1000;
