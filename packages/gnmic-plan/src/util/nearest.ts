import { distance } from "fastest-levenshtein";

/** Longer than any name or field, so not worth comparing. */
const MAX_LENGTH = 300;

/** The candidate that `word` is most likely a slip for, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > MAX_LENGTH) return undefined;
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits >= bestDistance || edits >= word.length) continue;
    best = candidate;
    bestDistance = edits;
  }
  return best;
}

/** Ends a message with a suggestion, when there is one. */
export function suggesting(message: string, suggestion: string | undefined): string {
  return suggestion ? `${message.replace(/\.$/, "")}; did you mean "${suggestion}"?` : message;
}
