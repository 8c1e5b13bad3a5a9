// `gnmic subscribe` expands these in its file. The collector expands nothing that its API is sent.
const VARIABLE = /\$\{([A-Za-z_]\w*)(?::?[-=?+][^{}]*)?\}/g;

/** Whether the text has a `${VAR}` that is not a named group of `pattern`, which it replaces. */
export function hasVariable(text: string, pattern: unknown): boolean {
  const groups = typeof pattern === "string" ? pattern : "";
  return text.matchAll(VARIABLE).some(([, name]) => !groups.includes(`<${name}>`));
}
