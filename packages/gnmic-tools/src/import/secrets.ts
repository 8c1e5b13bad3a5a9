import type { Draft } from "./draft.ts";
import type { Setting } from "./setting.ts";

/** One key of a Secret. */
export interface SecretValue {
  key: string;
  setting: Setting;
  /** Whether gNMIc would take it, or a part of it, from the environment. */
  fromEnvironment: boolean;
}

/** In lower case it may be a password that happens to start with `$`, which no note may repeat. */
const ONE_VARIABLE = /^\$(?:\{(\w+)\}|([A-Z_][A-Z\d_]*))$/;

/**
 * Adds a Secret, and returns its name. One that the user has to fill in is not printed, or applying
 * the manifests again would empty it, unless it also has a password from the file.
 */
export function addSecret(draft: Draft, wish: string, values: readonly SecretValue[]): string {
  const missing = values.filter(({ fromEnvironment }) => fromEnvironment);
  const known = values.filter(({ fromEnvironment }) => !fromEnvironment);
  const place = (missing[0] ?? values.at(-1))?.setting ?? { line: 0 };
  const name = draft.name("Secret", wish, place);
  const complete = missing.length === 0 || known.some(({ key }) => key !== "username");
  if (!draft.options.secrets || !complete) {
    const literals = values.map((value) => `--from-literal=${value.key}=${shellWord(value)}`);
    const command = `${draft.kubectl} create secret generic ${name} ${literals.join(" ")}`;
    draft.remark(place, `Create this Secret yourself: ${command}`);
    return name;
  }
  const stringData = Object.fromEntries(known.map(({ key, setting }) => [key, setting.text()]));
  draft.add("Secret", name, { stringData });
  for (const { key, setting } of missing) {
    draft.remark(setting, `It comes from the environment: add it to Secret ${name} as ${key}`);
  }
  return name;
}

function shellWord({ key, setting, fromEnvironment }: SecretValue): string {
  const text = setting.text();
  const [, braced, bare] = ONE_VARIABLE.exec(text) ?? [];
  const variable = fromEnvironment && (braced ?? bare);
  if (variable) return `"$${variable}"`;
  const isPlainUser = key === "username" && /^[\w.@-]+$/.test(text);
  return isPlainUser ? text : `VALUE_OF_LINE_${setting.line}`;
}
