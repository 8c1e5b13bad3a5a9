import { existsSync, globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { SymbolFlags } from "typescript/sync";
import { inRepository, read } from "../generate/generator.ts";
import { exportsOf, withProgram } from "./compiler.ts";
import { readReleased } from "./releases.ts";

/** An entry point's API report, and two things that a report leaves out. */
export interface EntryPoint {
  report: string;
  /** The exports that exist at run time. A report prints `export type { A }` as class A. */
  values: string[];
  /** The exported unions of strings. A report prints some as `(typeof UNEXPORTED)[number]`. */
  unions: Record<string, string[]>;
}

/** By the name that users import. */
export type Api = Record<string, EntryPoint>;

interface Manifest {
  name: string;
  exports?: Record<string, { types?: string }>;
}

const FACTS = "entry-points.json";

/** The entry points that the built packages export, and that have a report. */
export async function currentApi(): Promise<Api> {
  const api: Api = {};
  for (const path of globSync("packages/*/package.json", { cwd: inRepository("") }).sort()) {
    const { name, exports = {} } = JSON.parse(read(path)) as Manifest;
    for (const [subpath, { types }] of Object.entries(exports)) {
      const specifier = name + subpath.slice(1);
      const report = `api/${reportName(specifier)}`;
      if (!types || !existsSync(inRepository(report))) continue;
      api[specifier] = {
        report: read(report),
        values: Object.keys((await import(specifier)) as object),
        unions: unionsIn(inRepository(join(dirname(path), types))),
      };
    }
  }
  return api;
}

/** The files that keep an API in a release's folder, by name. */
export function apiFiles(api: Api): [name: string, text: string][] {
  const facts = JSON.stringify(
    api,
    (key, value: unknown) => (key === "report" ? undefined : value),
    2,
  );
  return [
    ...Object.entries(api).map(([name, { report }]): [string, string] => [
      reportName(name),
      report,
    ]),
    [FACTS, `${facts}\n`],
  ];
}

export function releasedApi(release: string): Api {
  const api = JSON.parse(readReleased(release, FACTS)) as Api;
  for (const [specifier, entryPoint] of Object.entries(api)) {
    entryPoint.report = readReleased(release, reportName(specifier));
  }
  return api;
}

function reportName(specifier: string): string {
  return `${specifier.split("/").slice(1).join("-")}.api.md`;
}

function unionsIn(path: string): Record<string, string[]> {
  return withProgram(new Map([[path, readFileSync(path, "utf8")]]), (program) => {
    const unions: Record<string, string[]> = {};
    for (const [name, symbol] of exportsOf(program, path)) {
      if (!(symbol.flags & SymbolFlags.TypeAlias)) continue;
      const type = program.getProject().checker.getDeclaredTypeOfSymbol(symbol);
      const members = type.isUnionType() ? type.getTypes() : [type];
      if (members.every((it) => it.isStringLiteralType())) {
        unions[name] = members.map(({ value }) => value).sort();
      }
    }
    return unions;
  });
}
