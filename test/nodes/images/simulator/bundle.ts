import { globSync } from "node:fs";
import { cp, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { build } from "rolldown";
import { ROOT } from "../../../e2e/support/project.ts";

const BUNDLE = "simulator.mjs";

/** Writes the simulator as a program that takes gNMIc's command line, and beside it all it reads. */
export async function bundleSimulator(program: string): Promise<void> {
  const folder = dirname(program);
  await build({
    input: join(import.meta.dirname, "main.ts"),
    platform: "node",
    plugins: [{ name: "in-a-pod", resolveId: replacement }],
    output: { file: join(folder, BUNDLE), format: "esm", codeSplitting: false },
  });
  for (const proto of globSync(join(ROOT, "test/sandbox/{devices,simulator}/**/*.proto"))) {
    await cp(proto, join(folder, basename(proto)));
  }
  // It is loaded by a `require` that no bundler follows.
  const snappy = "node_modules/snappyjs";
  await cp(join(ROOT, snappy), join(folder, snappy), { recursive: true, dereference: true });
  await writeFile(program, `#!/nodejs/bin/node\nimport("./${BUNDLE}");\n`);
}

function replacement(id: string): string | undefined {
  if (id.endsWith("/loopback.ts")) return join(import.meta.dirname, "addresses.ts");
  // It needs only the clock, and the rest would take each pod a second to load.
  if (id === "@gnmic-ts/controller-runtime") {
    return join(ROOT, "packages/controller-runtime/dist/time/clock.js");
  }
  return undefined;
}
