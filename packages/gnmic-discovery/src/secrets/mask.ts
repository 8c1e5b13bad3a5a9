import { MASK } from "@gnmic-ts/gnmic-plan/internal";

/** Text of this length is no coincidence. A shorter secret may well be an ordinary word. */
export const DISTINCTIVE_LENGTH = 12;

/** A secret as a reply may carry it, in lower case, as hosts and names lose theirs. */
export function spellingsOf(secret: string): string[] {
  const value = secret.trim().toWellFormed();
  const base64 = Buffer.from(value).toString("base64").replace(/=+$/, "");
  const all = [value, JSON.stringify(value).slice(1, -1), encodeURIComponent(value), base64];
  return [...new Set(all.filter(Boolean).map(folded))];
}

/**
 * Masks each short secret that stands as a word, and each distinctive part of a long one, as text
 * may have been cut. What is also in `known` stays: to mask that would show what the secret is.
 */
export function maskSecrets(text: string, secrets: readonly string[], known = ""): string {
  const [lower, open] = [folded(text), folded(known)];
  const hidden = new Uint8Array(text.length);
  const isLetter = (at: number): boolean => /[a-z\d]/.test(lower[at] ?? "");
  for (const secret of secrets.flatMap(spellingsOf)) {
    const size = Math.min(secret.length, DISTINCTIVE_LENGTH);
    for (let at = 0; at + size <= lower.length; at++) {
      const part = lower.slice(at, at + size);
      if (size < DISTINCTIVE_LENGTH && (isLetter(at - 1) || isLetter(at + size))) continue;
      if (secret.includes(part) && !open.includes(part)) hidden.fill(1, at, at + size);
    }
  }
  const show = (unit: string, at: number): string =>
    hidden[at] ? (hidden[at - 1] ? "" : MASK) : unit;
  return text.split("").map(show).join("").toWellFormed();
}

/** Only ASCII, so that the length stays. */
export function folded(text: string): string {
  return text.replace(/[A-Z]+/g, (run) => run.toLowerCase());
}
