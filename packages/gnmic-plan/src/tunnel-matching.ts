import { RE2JS } from "re2js";

/** What a policy asks of a device. An absent pattern matches any. */
interface Patterns {
  id?: string | undefined;
  type?: string | undefined;
}

const compiled = new WeakMap<Patterns, RE2JS[]>();

/** The key of the policy that gNMIc gives a device: the first by name whose patterns it matches. */
export function matchingPolicy(
  policies: Readonly<Record<string, Patterns>>,
  id: string,
  type: string,
): string | undefined {
  const found = Object.entries(policies).filter(([, patterns]) => {
    const both =
      compiled.get(patterns) ?? [patterns.id, patterns.type].map((it) => RE2JS.compile(it ?? ""));
    compiled.set(patterns, both);
    return [id, type].every((text, at) => both[at]?.matcher(text).find());
  });
  return found.map(([key]) => key).sort()[0];
}
