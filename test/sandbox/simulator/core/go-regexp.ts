const CLASSES: Record<string, string> = {
  alnum: "0-9A-Za-z",
  alpha: "A-Za-z",
  digit: "0-9",
  lower: "a-z",
  space: "\\s",
  upper: "A-Z",
  word: "\\w",
  xdigit: "0-9A-Fa-f",
};

/** Reads the common parts of Go's syntax. Throws if the pattern is invalid. */
export function goRegExp(pattern: string): RegExp {
  const [, flags, source = ""] = /^(?:\(\?([ims]+)\))?(.*)$/s.exec(pattern) ?? [];
  const translated = source
    .replaceAll("(?P<", "(?<")
    .replaceAll(/\[:(\w+):\]/g, (all, name: string) => CLASSES[name] ?? all);
  return new RegExp(translated, flags);
}
