const TOKENS = /<[^<>]*>|"(?:[^"\\]|\\.)*"|[,;=]|[^\s<",;=]+/g;

/** The target of `rel="next"` in a Link header (RFC 8288). */
export function nextLink(header: string): string | undefined {
  const tokens = header.match(TOKENS) ?? [];
  let target: string | undefined;
  for (const [index, token] of tokens.entries()) {
    if (token.startsWith("<")) target = token.slice(1, -1);
    if (token.toLowerCase() !== "rel" || tokens[index + 1] !== "=") continue;
    const relations = tokens[index + 2]?.toLowerCase().split(/["\s]/);
    if (relations?.includes("next")) return target;
  }
  return undefined;
}
