const ORIGIN = /^[^/:]*:(?=\/|$)/;
// A backslash escapes only a bracket, and cannot itself be escaped.
const ESCAPED_BRACKET = /\\[[\]]/g;
const KEY = /\[[^=[\]]+=[^[\]]+\]/g;

/** Why gNMIc's parser would refuse this path, and the cure, if it would. */
export function pathFault(path: string): string | undefined {
  // With each sound key as `[]`, so that a slash inside one divides nothing.
  const plain = path.replace(ORIGIN, "").replaceAll(ESCAPED_BRACKET, "_");
  if (/[[\]]/.test(plain.replaceAll(KEY, ""))) {
    return "write keys as in /interface[name=eth0], with a backslash before any other bracket";
  }
  const outline = plain.replaceAll(KEY, "[]");
  if (/(^|\/)\[/.test(outline)) return 'put each key right after a name, with no "/" between';
  return /\][^/[]/.test(outline) ? 'put a "/" between a key and what follows it' : undefined;
}
