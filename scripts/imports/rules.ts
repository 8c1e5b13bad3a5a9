import { posix } from "node:path";

/** A package may import those in the rows above its own. */
const LAYERS = [
  ["controller-runtime"],
  ["gnmic-api"],
  ["gnmic-plan"],
  ["gnmic-discovery", "gnmic-fleet"],
  ["gnmic-tools"],
  ["gnmic-operator"],
];
const TEST_CODE = /\.(test|fixture)\.ts$/;

/** One import, of types or of values. `file` is relative to the packages' folder. */
export interface Import {
  file: string;
  specifier: string;
}

/** What is wrong with these imports, in one message each. */
export function importFaults(imports: readonly Import[]): string[] {
  return [...imports.flatMap((it) => directionFault(it) ?? []), ...circles(imports)];
}

function directionFault({ file, specifier }: Import): string | undefined {
  const [own = ""] = file.split("/");
  if (layerOf(own) < 0) return `${file}: give ${own} its place in scripts/imports/rules.ts`;
  if (specifier.startsWith(".")) {
    const [reached] = resolve(file, specifier).split("/");
    // Tests may use the sandbox.
    const allowed = reached === own || (reached === ".." && TEST_CODE.test(file));
    return allowed ? undefined : `${file}: ${specifier} is outside its package; import it by name`;
  }
  const other = /^@gnmic-ts\/([^/]+)/.exec(specifier)?.[1];
  if (other === undefined || layerOf(other) < layerOf(own)) return undefined;
  return `${file}: ${own} may not import ${other}`;
}

function layerOf(name: string): number {
  return LAYERS.findIndex((layer) => layer.includes(name));
}

function resolve(file: string, specifier: string): string {
  return posix.join(posix.dirname(file), specifier);
}

/**
 * Each import is an arrow between two entries of the folder where its paths part. A folder counts as
 * one, so a circle between files and one between folders are the same thing.
 */
function arrowsOf(imports: readonly Import[]): Map<string, Map<string, Import>> {
  const arrows = new Map<string, Map<string, Import>>();
  for (const one of imports) {
    if (!one.specifier.startsWith(".") || TEST_CODE.test(one.file)) continue;
    const paths = [one.file, resolve(one.file, one.specifier)].map((path) => path.split("/"));
    const depth = paths[0]!.findIndex((step, at) => step !== paths[1]![at]) + 1;
    const [from = "", to = ""] = paths.map((path) => path.slice(0, depth).join("/"));
    arrows.set(from, (arrows.get(from) ?? new Map<string, Import>()).set(to, one));
  }
  return arrows;
}

function circles(imports: readonly Import[]): string[] {
  const arrows = arrowsOf(imports);
  const done = new Set<string>();
  const found: string[] = [];
  const visit = (entry: string, trail: readonly string[]): void => {
    if (trail.includes(entry)) {
      const circle = [...trail.slice(trail.indexOf(entry)), entry];
      const causes = circle.slice(1).map((to, at) => arrows.get(circle[at]!)!.get(to)!);
      const lines = causes.map(({ file, specifier }) => `\n  ${file} imports ${specifier}`);
      found.push(
        `a circle, ${circle.map((it) => posix.basename(it)).join(" > ")}:${lines.join("")}`,
      );
    } else if (!done.has(entry)) {
      for (const next of arrows.get(entry)?.keys() ?? []) visit(next, [...trail, entry]);
      done.add(entry);
    }
  };
  for (const entry of arrows.keys()) visit(entry, []);
  return found;
}
