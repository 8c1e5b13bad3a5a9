// Names and labels are the Go operator's, as selectors and dashboards rely on them.
import { hash } from "node:crypto";

const MAX_NAME_LENGTH = 253;
const MAX_LABEL_LENGTH = 63;
const HASH_LENGTH = 8;

/** The name of a device's Target, unless another device has it. */
export function plainName(source: string, device: string): string {
  const name = subdomain(`${source}-${device}`);
  // A name in another script leaves nothing, and would be that of the source alone.
  const lost = !/[a-z\d]/i.test(device.normalize("NFKC"));
  return lost || name.length > MAX_NAME_LENGTH ? withHash(name, `${source}-${device}`) : name;
}

/** The name of a device's Target when another device has its plain name. */
export function hashedName(source: string, device: string): string {
  return withHash(subdomain(`${source}-${device}`), `${source}-${device}`);
}

/** The name of a device's Target when another device has its very name. */
export function namesakeName(source: string, device: string, id: string): string {
  return withHash(subdomain(`${source}-${device}`), `${source}-${device}\n${id}`);
}

/** Whether text can name an object as it is. */
export function isObjectName(text: string): boolean {
  const isPart = (part: string): boolean => /^[a-z\d]([-a-z\d]*[a-z\d])?$/.test(part);
  return text.length <= MAX_NAME_LENGTH && text.split(".").every(isPart);
}

/** The nearest valid label key, if there is one. */
export function labelKey(key: string): string | undefined {
  const slash = key.indexOf("/");
  const name = labelText(key.slice(slash + 1));
  const prefix = slash < 0 ? "" : subdomain(key.slice(0, slash));
  if (!name || prefix.length > MAX_NAME_LENGTH) return undefined;
  return prefix ? `${prefix}/${name}` : name;
}

/** The nearest valid label value. Words in another script become a hash, to tell them apart. */
export function labelValue(value: string): string {
  return (
    labelText(value) || (/[\p{L}\p{N}]/u.test(value) ? shortHash(value.normalize("NFKC")) : "")
  );
}

/** Text as the name in a label's or an annotation's key. */
export function labelText(text: string, limit = MAX_LABEL_LENGTH): string {
  const cut = text
    .normalize("NFKC")
    .replace(/[^\w.-]+/g, "-")
    .slice(0, limit);
  return cut.replace(/^[_.-]+|[_.-]+$/g, "");
}

export function shortHash(text: string, length = HASH_LENGTH): string {
  return hash("sha256", text).slice(0, length);
}

function subdomain(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^a-z\d]+/g, (run) => (run.includes(".") ? "." : "-"))
    .replace(/^[.-]|[.-]$/g, "");
}

function withHash(name: string, identity: string): string {
  const stem = name.slice(0, MAX_NAME_LENGTH - HASH_LENGTH - 1).replace(/[.-]$/, "");
  return `${stem}-${shortHash(identity)}`;
}
