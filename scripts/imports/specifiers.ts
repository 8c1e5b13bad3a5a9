import { parseSync } from "rolldown/utils";

/** All that a TypeScript file imports or exports from, statically or not, types included. */
export function specifiersIn(source: string): string[] {
  const { staticImports, staticExports, dynamicImports } = parseSync("file.ts", source).module;
  const requests = [...staticImports, ...staticExports.flatMap(({ entries }) => entries)];
  const specifiers = [
    ...requests.flatMap(({ moduleRequest }) => moduleRequest?.value ?? []),
    ...dynamicImports.map(({ moduleRequest: { start, end } }) => source.slice(start + 1, end - 1)),
  ];
  return [...new Set(specifiers)];
}
