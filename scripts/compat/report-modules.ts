// Turns API reports into modules that compile, so that two versions can share one program.
import type { Program, Symbol } from "typescript/sync";
import { inRepository } from "../generate/generator.ts";
import { withProgram } from "./compiler.ts";
import type { Api, EntryPoint } from "./entry-points.ts";

export type Side = "before" | "after";

/** The class that stands in for every name that a report mentions and does not export. */
export const OPAQUE = "Opaque";

const OPAQUE_FILE = inRepository("scripts/compat/opaque.d.ts");
const CANNOT_FIND_NAME = new Set([2304, 2552]);
const OWN_IMPORT = /^(import .* from )'(@gnmic-ts\/[^']+)';$/gm;
const MODULE = /\/__(?:before|after)__\/(.*)\.d\.ts$/;

/** Inside its package, where the libraries that it imports resolve. Nothing is written there. */
export function modulePath(side: Side, specifier: string): string {
  const [, ...parts] = specifier.split("/");
  return inRepository(`packages/${parts[0]}/__${side}__/${parts.join("/")}.d.ts`);
}

/** The entry point that declares a symbol, without the scope. A library's symbol has none. */
export function homeOf(symbol: Symbol | undefined): string | undefined {
  return MODULE.exec(symbol?.declarations[0]?.path ?? "")?.[1];
}

export function withReports<T>(apis: Record<Side, Api>, use: (program: Program) => T): T {
  const files = new Map([[OPAQUE_FILE, `declare class ${OPAQUE} { private opaque: never }`]]);
  for (const side of ["before", "after"] as const) {
    for (const [specifier, entryPoint] of Object.entries(apis[side])) {
      files.set(modulePath(side, specifier), moduleText(entryPoint, side, apis[side]));
    }
  }
  // Left unresolved, a name would be `any`, and would swallow each union and intersection it is in.
  withProgram(files, (program) => {
    for (const [path, text] of files) files.set(path, text + standIns(program, path, text));
  });
  return withProgram(files, use);
}

function moduleText({ report, unions }: EntryPoint, side: Side, api: Api): string {
  const code = /^```ts\n([^]*)^```/m.exec(report)?.[1];
  if (code === undefined) throw new Error(`This is not an API report: ${report.slice(0, 80)}`);
  return `${code}\nexport {};\n`
    .replace(OWN_IMPORT, (_, start: string, from: string) =>
      from in api
        ? `${start}${JSON.stringify(modulePath(side, from).replace(/d\.ts$/, "js"))};`
        : "",
    )
    .replace(/^export type (\w+) = .*\btypeof\b.*;$/gm, (line, name: string) => {
      const members = unions[name]?.map((member) => JSON.stringify(member));
      return members ? `export type ${name} = ${members.join(" | ")};` : line;
    });
}

function standIns(program: Program, path: string, text: string): string {
  const [broken] = program.getSyntacticDiagnostics(path);
  if (broken) throw new Error(`Cannot parse the report behind ${path}: ${broken.text}`);
  const unknown = program
    .getSemanticDiagnostics(path)
    .filter(({ code }) => CANNOT_FIND_NAME.has(code))
    .map(({ pos, end }) => text.slice(pos, end));
  return [...new Set(unknown)]
    .map(
      (it) =>
        `type ${it}<A = 0, B = 0, C = 0> = ${OPAQUE}; declare const ${it}: typeof ${OPAQUE};\n`,
    )
    .join("");
}
