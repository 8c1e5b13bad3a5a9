import { createFileSystemLayer } from "typescript/fs";
import {
  API,
  ModuleKind,
  ScriptTarget,
  SymbolFlags,
  type Program,
  type Symbol,
} from "typescript/sync";
import { inRepository } from "../generate/generator.ts";

/** Compiles the files, given as text by absolute path. The program lasts until `use` returns. */
export function withProgram<T>(files: Map<string, string>, use: (program: Program) => T): T {
  using api = new API({ cwd: inRepository("") });
  const compilerOptions = {
    strict: true,
    target: ScriptTarget.ESNext,
    module: ModuleKind.NodeNext,
    lib: ["lib.esnext.d.ts"],
    types: ["node"],
    typeRoots: [inRepository("node_modules/@types")],
  };
  const snapshot = api.createSnapshot({
    fileSystem: createFileSystemLayer([...files]),
    createPrograms: [{ rootFiles: [...files.keys()], compilerOptions }],
  });
  return use(snapshot.operation.createdPrograms[0]);
}

/** What a file exports, by name, with re-exports followed to their declarations. */
export function exportsOf(program: Program, path: string): Map<string, Symbol> {
  const { checker } = program.getProject();
  const module = checker.getSymbolAtLocation(program.getSourceFile(path)!)!;
  return new Map(
    checker
      .getExportsOfModule(module)
      .map((it) => [it.name, it.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(it) : it]),
  );
}
