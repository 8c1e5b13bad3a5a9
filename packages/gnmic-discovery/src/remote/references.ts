import { ConfigMap, Secret, Stalled } from "@gnmic-ts/controller-runtime";
import type { KeyRef } from "@gnmic-ts/gnmic-api";
import type { DiscoveryContext } from "../backend.ts";

export type Reader = Pick<DiscoveryContext, "get">;

/** The text under a key of a Secret's or a ConfigMap's base64 data. */
export function decodedValue(
  data: Record<string, string> | undefined,
  key: string,
): string | undefined {
  return data && Object.hasOwn(data, key)
    ? Buffer.from(data[key] ?? "", "base64").toString()
    : undefined;
}

export async function secretValue(reader: Reader, { name, key }: KeyRef): Promise<string> {
  const secret = await reader.get(Secret, name);
  if (!secret) throw new Stalled("SecretNotFound", `Secret ${name} not found`);
  const value = decodedValue(secret.data, key);
  if (value === undefined) throw new Stalled("SecretNotFound", `Secret ${name} has no key ${key}`);
  return value;
}

/** A Secret's value that is to go in a header, without the newline that a file leaves on it. */
export async function secretToken(reader: Reader, ref: KeyRef): Promise<string> {
  const token = (await secretValue(reader, ref)).trim();
  if (/^[\t -~]+$/.test(token)) return token;
  const flaw = token ? "has a line break or a character outside ASCII" : "is empty";
  throw new Stalled("InvalidSpec", `Key ${ref.key} of Secret ${ref.name} ${flaw}`);
}

export async function configMapValue(reader: Reader, { name, key }: KeyRef): Promise<string> {
  const map = await reader.get(ConfigMap, name);
  if (!map) throw new Stalled("ConfigMapNotFound", `ConfigMap ${name} not found`);
  const value = Object.hasOwn(map.data ?? {}, key)
    ? map.data?.[key]
    : decodedValue(map.binaryData, key);
  if (value !== undefined) return value;
  throw new Stalled("ConfigMapNotFound", `ConfigMap ${name} has no key ${key}`);
}
