// Bundles what tsc emitted into the executable, which then starts faster and in less memory. Each
// dynamic import becomes a chunk, so a command loads only its own code.
import { createHash } from "node:crypto";
import { cpSync, existsSync, globSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { licensesOf } from "./licenses.js";
import { bundlePage, PAGE, PAGE_INPUTS } from "./page.js";

process.chdir(fileURLToPath(new URL("../", import.meta.url)));

const OUTPUT = "packages/gnmic-operator/dist/bundle";
const PURE_PACKAGES = /\/(class-validator|libphonenumber-js|validator|@kubernetes\/client-node)\//;
const UNDICI_SUBSET = fileURLToPath(new URL("undici-subset.js", import.meta.url));
const STAMP = `${OUTPUT}/.inputs`;
// tsc's build info holds a digest of every source file.
const INPUTS = [
  "packages/*/{package.json,dist/.tsbuildinfo}",
  "pnpm-lock.yaml",
  "scripts/{bundle,licenses,page,undici-subset}.js",
  PAGE_INPUTS,
];

const hash = createHash("sha256");
for (const file of globSync(INPUTS).toSorted()) hash.update(readFileSync(file));
const inputs = hash.digest("hex");

if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== inputs) {
  const { build } = await import("rolldown");
  const { output } = await build({
    input: {
      main: "packages/gnmic-operator/dist/cli/executable.js",
      // Runs as a process of its own, and is looked for beside the chunk that starts it.
      "parser-main": "packages/gnmic-discovery/dist/documents/parser-main.js",
    },
    platform: "node",
    plugins: [
      {
        name: "undici",
        resolveId: (id) => (/^undici(\/index\.js)?$/.test(id) ? UNDICI_SUBSET : null),
      },
    ],
    // These load all of their generated clients and validators unless told that they need not.
    resolve: { mainFields: ["es2015", "module", "main"] },
    treeshake: { moduleSideEffects: [{ test: PURE_PACKAGES, sideEffects: false }] },
    output: {
      dir: OUTPUT,
      cleanDir: true,
      // To import one of Node's modules is to load all that it offers lazily, such as its own undici.
      format: "cjs",
      // Kinds and controllers are named after their classes.
      keepNames: true,
      // Node keeps the source in memory, at two bytes a character unless it is all ASCII.
      minify: { compress: false, mangle: false, codegen: { asciiOnly: true } },
      comments: false,
      // reflect-metadata must load before any decorator runs, whichever chunk that is in.
      strictExecutionOrder: true,
    },
  });
  await bundlePage(build);
  cpSync(PAGE, `${OUTPUT}/page`, { recursive: true });
  const modules = output.flatMap((chunk) => chunk.moduleIds ?? []);
  writeFileSync(`${OUTPUT}/THIRD-PARTY-LICENSES.txt`, licensesOf(modules));
  writeFileSync(`${OUTPUT}/package.json`, '{ "type": "commonjs" }\n');
  // For the test of what each command loads.
  const chunks = Object.fromEntries(output.map((chunk) => [chunk.fileName, chunk.moduleIds]));
  writeFileSync(`${OUTPUT}/.chunks.json`, JSON.stringify(chunks).replaceAll(process.cwd(), ""));
  writeFileSync(STAMP, inputs);
}
