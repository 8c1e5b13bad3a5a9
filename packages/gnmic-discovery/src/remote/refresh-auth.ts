import { createHmac, hash, timingSafeEqual } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import type { KeyRef, WebhookAuth } from "@gnmic-ts/gnmic-api";

/** Gives the value of a Secret, if it has one. */
export type ReadKey = (ref: KeyRef) => Promise<string | undefined>;

/** Whether a request passes every check that is set. With none set, or no key, nothing passes. */
export async function isAuthentic(
  { bearer, signature }: Partial<WebhookAuth>,
  { headers, body }: { headers: IncomingHttpHeaders; body: Buffer },
  readKey: ReadKey,
): Promise<boolean> {
  const passed: boolean[] = [];
  if (bearer) {
    const given = /^Bearer +(.+)$/i.exec(headers.authorization ?? "")?.[1] ?? "";
    passed.push(equals(given, (await readKey(bearer.secretRef))?.trim()));
  }
  if (signature) {
    const { secretRef, header, algorithm } = signature;
    const key = (await readKey(secretRef)) ?? "";
    const given = String(headers[header.toLowerCase()] ?? "")
      .toLowerCase()
      .replace(`${algorithm}=`, "");
    // A key that came from a file ends in a newline, which the sender may or may not have.
    const signedWith = (it: string): boolean =>
      equals(given, createHmac(algorithm, it).update(body).digest("hex"));
    passed.push(key.trim() !== "" && [key, key.trim()].map(signedWith).includes(true));
  }
  return passed.length > 0 && !passed.includes(false);
}

/** In constant time. Digests are compared, so that not even the length shows. */
function equals(given: string, expected: string | undefined): boolean {
  if (!expected) return false;
  return timingSafeEqual(hash("sha256", given, "buffer"), hash("sha256", expected, "buffer"));
}
