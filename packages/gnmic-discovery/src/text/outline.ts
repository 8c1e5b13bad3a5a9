/** Where a value and its parts stand in their file. */
export interface Outline {
  line: number;
  /** By field name, or by index. */
  parts?: ReadonlyMap<string, Outline> | undefined;
}

/** The way to a field from the top of its object. */
export type FieldPath = readonly (string | number)[];

/** The line of a field or, when it is absent, of the nearest thing that should hold it. */
export function lineOf(outline: Outline, path: FieldPath): number {
  let nearest = outline;
  for (const step of path) {
    const part = nearest.parts?.get(String(step));
    if (!part) break;
    nearest = part;
  }
  return nearest.line;
}
