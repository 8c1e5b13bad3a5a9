// `npm run test:nodes`. Its arguments are Vitest's.
import { join } from "node:path";
import { CONTAINED, runUnshared } from "./namespaces.ts";
import { obstacle } from "./requirements.ts";

const problem = obstacle();
if (problem) {
  console.error(problem);
  process.exit(1);
}

// npm cannot pass on a SIGKILL.
const parent = process.ppid;
setInterval(() => process.ppid === parent || process.exit(1), 500);

const prepare = [process.execPath, join(import.meta.dirname, "prepare.ts")];
process.exit(await runUnshared(CONTAINED, [...prepare, ...process.argv.slice(2)]));
