// Writes every file that is generated from the source. `npm run generate` builds first.
import { mkdir, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { inRepository } from "./generate/generator.ts";
import { generate, GENERATORS, strays } from "./generate/generators.ts";
import { kubernetes } from "./generate/kubernetes.ts";

for (const generator of process.argv[2] === "kubernetes" ? [kubernetes] : GENERATORS) {
  const files = await generate(generator);
  for (const path of strays(generator, files)) await rm(inRepository(path));
  for (const [path, text] of files) {
    await mkdir(dirname(inRepository(path)), { recursive: true });
    await writeFile(inRepository(path), text);
  }
  console.log(`Wrote ${files.size} files to ${generator.owns}`);
}
