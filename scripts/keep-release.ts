// Records what this checkout promises as api/released/NAME, which the checks then hold it to.
// Usage: npm run release:keep -- NAME. It needs the control plane, as the e2e tests do.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { crdFor } from "@gnmic-ts/controller-runtime/resource";
import { KINDS } from "@gnmic-ts/gnmic-api";
import { deskCommands } from "@gnmic-ts/gnmic-tools";
import { createProgram } from "../packages/gnmic-operator/src/cli/program.ts";
import { COMMAND_LINES, commandLinesOf } from "./compat/command-lines.ts";
import { apiFiles, currentApi } from "./compat/entry-points.ts";
import { makeFixture } from "./compat/make-fixture.ts";
import { RELEASED } from "./compat/releases.ts";
import { schemasOf } from "./compat/schema.ts";
import { withStore } from "./compat/store.ts";
import { fixtureFiles } from "./compat/stored-objects.ts";
import { inRepository } from "./generate/generator.ts";

const [name = ""] = process.argv.slice(2);
if (!/^\w[\w.+-]*$/.test(name)) fail("Usage: npm run release:keep -- NAME");
const folder = inRepository(`${RELEASED}/${name}`);
if (existsSync(folder)) fail(`${RELEASED}/${name} exists, and a release does not change.`);

const crds = KINDS.map(crdFor);
const files: [name: string, text: string][] = [
  ...apiFiles(await currentApi()),
  [COMMAND_LINES, `${commandLinesOf(() => createProgram(deskCommands())).join("\n")}\n`],
  ...fixtureFiles(await withStore(crds, (store) => makeFixture(store, schemasOf(crds)))),
];
mkdirSync(folder, { recursive: true });
for (const [file, text] of files) writeFileSync(`${folder}/${file}`, text);

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}
