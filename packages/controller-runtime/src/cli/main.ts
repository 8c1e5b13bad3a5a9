import { readFile } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { parseArgs } from "node:util";
import { ExitCode, printable } from "../command-line.ts";
import { decodeText } from "../decode-text.ts";
import { init } from "./init.ts";
import { kindsFrom } from "./kinds.ts";

const USAGE = `Usage:
  controller-runtime init FOLDER [--group demo.example.com] [--kind Team]
      Makes a project for a new operator.
  controller-runtime kinds FILE
      Prints typed kinds for the CRDs in a YAML or JSON file. "-" is standard input:
      kubectl get crd certificates.cert-manager.io -o yaml | controller-runtime kinds - > kinds.ts`;

/** Runs the command line, and returns its exit code. */
export async function main(args: string[]): Promise<number> {
  try {
    const options = {
      group: { type: "string", default: "demo.example.com" },
      kind: { type: "string", default: "Team" },
      help: { type: "boolean", short: "h" },
    } as const;
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const [command, path, ...rest] = positionals;
    if (values.help || !path || rest.length > 0 || (command !== "init" && command !== "kinds")) {
      console[values.help ? "log" : "error"](USAGE);
      return values.help ? ExitCode.ok : ExitCode.badInput;
    }
    if (command === "init") console.log(await init(path, values));
    else
      console.log(
        kindsFrom(path === "-" ? await text(process.stdin) : decodeText(await readFile(path))),
      );
    return ExitCode.ok;
  } catch (error) {
    console.error(`error: ${printable((error as Error).message)}`);
    return ExitCode.badInput;
  }
}
