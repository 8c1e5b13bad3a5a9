// Part of `npm run lint`. oxlint sees no circle between folders, and the tools that do need a
// TypeScript older than ours.
import { globSync } from "node:fs";
import { inRepository, read } from "./generate/generator.ts";
import { importFaults } from "./imports/rules.ts";
import { specifiersIn } from "./imports/specifiers.ts";

const files = globSync("*/src/**/*.ts", { cwd: inRepository("packages") }).toSorted();
const faults = importFaults(
  files.flatMap((file) =>
    specifiersIn(read(`packages/${file}`)).map((specifier) => ({ file, specifier })),
  ),
);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
