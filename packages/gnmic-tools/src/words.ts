/** `1 pod`, `2 pods`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** The first few names, and how many more there are. */
export function abridged(names: readonly string[], shown = 8): string {
  const first = names.slice(0, shown).join(", ") || "-";
  return names.length > shown ? `${first} and ${names.length - shown} more` : first;
}
