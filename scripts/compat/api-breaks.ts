import { ModifierFlags } from "typescript/ast";
import { SymbolFlags, type Checker, type Symbol } from "typescript/sync";
import { Comparison } from "./comparison.ts";
import { exportsOf } from "./compiler.ts";
import { has, nameOf, typeParametersOf } from "./declarations.ts";
import type { Api } from "./entry-points.ts";
import { homeOf, modulePath, withReports } from "./report-modules.ts";

/** An export that both versions have. */
interface Export {
  path: string;
  was: Symbol;
  is: Symbol;
  /** Whether nothing else in its report mentions it, as with an interface to implement. */
  alone: boolean;
}

/** What would break code that was written for `before`, as `entry-point Export.member: what`. */
export function apiBreaks(before: Api, after: Api): string[] {
  return withReports({ before, after }, (program) => {
    const breaks: string[] = [];
    const kept: Export[] = [];
    for (const [specifier, { values, report }] of Object.entries(before)) {
      const words: string[] = report.match(/\w+/g) ?? [];
      const entryPoint = specifier.replace(/^@[^/]+\//, "");
      if (!after[specifier]) {
        breaks.push(`${entryPoint}: the entry point was removed`);
        continue;
      }
      const now = exportsOf(program, modulePath("after", specifier));
      for (const [name, was] of exportsOf(program, modulePath("before", specifier))) {
        const path = `${entryPoint} ${name}`;
        const is = now.get(name);
        const alone = words.indexOf(name) === words.lastIndexOf(name);
        if (!is) breaks.push(`${path}: was removed`);
        else if (values.includes(name) && !after[specifier].values.includes(name)) {
          breaks.push(`${path}: is now only a type`);
        } else if (homeOf(was)) kept.push({ path, was, is, alone });
      }
    }
    breaks.push(...changes(program.getProject().checker, kept));
    return [...new Set(breaks)].sort();
  });
}

function changes(checker: Checker, exports: Export[]): string[] {
  const comparison = new Comparison(checker);
  // Values first: the walk from them finds out which way each type goes.
  const ofValues = exports.flatMap(({ path, was, is }) => {
    if (!(was.flags & SymbolFlags.Value)) return [];
    if (has(is, ModifierFlags.Abstract) && !has(was, ModifierFlags.Abstract)) {
      return [`${path}: became abstract`];
    }
    const pair = [checker.getTypeOfSymbol(was), checker.getTypeOfSymbol(is)] as const;
    return comparison.types(pair, "out", path);
  });

  // Then the types that nothing mentions, and what they lead to.
  const types = exports.filter(({ was }) => was.flags & SymbolFlags.Type);
  const ofTypes = [...types.filter((it) => it.alone), ...types].flatMap((it) => {
    if (!(it.is.flags & SymbolFlags.Type)) return [`${it.path}: is no longer a type`];
    const before = checker.getDeclaredTypeOfSymbol(it.was);
    const after = checker.getDeclaredTypeOfSymbol(it.is);
    const path = nameOf(before) ?? it.path;
    const generics = [typeParametersOf(before), typeParametersOf(after)] as const;
    const breaks = comparison.typeParameters(generics, path);
    const flows = comparison.flowsOf(path);
    // A constant of the same name is its Kind, with which users create one.
    if (it.was.flags & SymbolFlags.Variable) flows.push("in");
    // With nothing to say which way it goes, users may supply one, and may read one's fields.
    if (flows.length === 0 && before.isClassOrInterface()) {
      breaks.push(...comparison.fields([before, after], path));
    }
    for (const flow of flows.length > 0 ? flows : (["in"] as const)) {
      breaks.push(...comparison.types([before, after], flow, path));
    }
    return breaks;
  });
  return [...ofValues, ...ofTypes];
}
