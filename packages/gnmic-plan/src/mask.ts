import { isRecord } from "@gnmic-ts/controller-runtime/internal";

/** What stands in for a secret. */
export const MASK = "****";

/** Names that say their value is secret. `token-url` and `key-file` only say where one is. */
const SECRET_NAME =
  /(passw(or)?d|passphrase|(^|[-_.])(pass|pwd)|token|secret|credentials?|authorization|cookie|seed|jwt|(api|access|private|secret|client|tls)[-_.]?key)s?$|^headers$/i;
/** From the scheme to the last `@` before the next URL: a password may hold any character. */
const URL_USER = /(?<=:\/\/)(?:(?!:\/\/)\S)+(?=@)/g;
const ADDRESS_USER = /(?<=^|,)[^,/\s]+(?=@)/g;
const URL_QUERY_VALUE = /([?&][\w.-]+=)[^&\s]+/g;
const ADDRESS_NAME = /(address|url|broker|server|endpoint|proxy)(e?s)?$/i;

/** A copy of a collector's settings without passwords, tokens, headers or credentials in URLs. */
export function maskSettings<T>(settings: T): T {
  return mask(settings, "", false) as T;
}

/** A copy of a Kubernetes object without the secrets that its environment variables hold. */
export function maskEnvironment<T>(value: T): T {
  if (Array.isArray(value)) return value.map(maskEnvironment) as T;
  if (!isRecord(value)) return value;
  if (typeof value.name === "string" && typeof value.value === "string") {
    return { ...value, value: mask(value.value, value.name, false) };
  }
  return mapValues(value, maskEnvironment) as T;
}

/** Whether a key names a resource and no setting: a device may well be `lab/token`, or `token`. */
export function isResourceKey(key: string, value: unknown): boolean {
  return key.includes("/") || (isRecord(value) && value.name === key);
}

function mask(value: unknown, name: string, insideSecret: boolean): unknown {
  const secret = insideSecret || (!isResourceKey(name, value) && SECRET_NAME.test(name));
  if (Array.isArray(value)) return value.map((item) => mask(item, name, secret));
  if (isRecord(value)) return mapValues(value, (field, key) => mask(field, key, secret));
  if (typeof value === "number") return secret ? MASK : value;
  if (typeof value !== "string" || value === "") return value;
  return secret ? MASK : maskUrls(value, name);
}

function maskUrls(text: string, name: string): string {
  const masked = ADDRESS_NAME.test(name) ? text.replace(ADDRESS_USER, MASK) : text;
  if (!masked.includes("://")) return masked;
  return masked.replace(URL_USER, MASK).replace(URL_QUERY_VALUE, `$1${MASK}`);
}

export function mapValues<T>(
  record: Record<string, T>,
  change: (value: T, key: string) => unknown,
): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(record).map(([key, value]) => [key, change(value, key)]),
  );
}
