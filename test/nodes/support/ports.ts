// Below those that the kernel hands out.
let next = 10_000;

/** A port that no test has had: the pods of one that has ended still dial its ports for a while. */
export function unusedPort(): number {
  return next++;
}
