import { secretValues } from "@gnmic-ts/gnmic-plan";
import { isResourceKey } from "@gnmic-ts/gnmic-plan/internal";

const SECRET_KEY = /pass|token|secret|credential|authorization|api-?key|headers/i;
const URL_PASSWORD = /(:\/\/[^\s/:@]*:)[^\s@]+@/g;
const WORD = /[\p{L}\p{N}]{4,}/gu;
const MASK = "****";

interface Secrets {
  values: Set<string>;
  /** The words of values from Secrets, in lower case. gNMIc may parse one and quote only a part. */
  words: Set<string>;
  /** A user's name is often part of another word, as "admin" is, so only a whole one is masked. */
  users: Set<string>;
}

/** Masks the secrets of `config` in text from gNMIc or a device, either of which may quote them. */
export function redact(text: string, config: unknown): string {
  const secrets: Secrets = { values: new Set(), words: new Set(), users: new Set() };
  collectSecrets(config, false, secrets);
  const withoutValues = [...secrets.values]
    .sort((a, b) => b.length - a.length)
    .reduce((masked, secret) => masked.replaceAll(secret, MASK), text);
  return [...secrets.users]
    .reduce((masked, user) => masked.replaceAll(asWord(user), MASK), withoutValues)
    .replaceAll(URL_PASSWORD, `$1${MASK}@`)
    .replaceAll(WORD, (word) => (secrets.words.has(word.toLowerCase()) ? MASK : word));
}

function asWord(text: string): RegExp {
  const literal = text.replaceAll(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(`(?<![\\p{L}\\p{N}])${literal}(?![\\p{L}\\p{N}])`, "gu");
}

function collectSecrets(value: unknown, secret: boolean, found: Secrets): void {
  if (typeof value === "string") {
    // Also as it reads inside quotes.
    if (secret && value) found.values.add(value).add(JSON.stringify(value).slice(1, -1));
  } else if (typeof value === "object" && value !== null) {
    for (const fromSecret of secretValues(value)) {
      collectSecrets(fromSecret, true, found);
      for (const word of fromSecret.toLowerCase().match(WORD) ?? []) found.words.add(word);
    }
    for (const [key, child] of Object.entries(value)) {
      if (key === "username" && typeof child === "string" && child) found.users.add(child);
      collectSecrets(child, secret || (SECRET_KEY.test(key) && !isResourceKey(key, child)), found);
    }
  }
}
