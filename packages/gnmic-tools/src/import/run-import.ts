import type { Readable, Writable } from "node:stream";
import { ExitCode } from "@gnmic-ts/controller-runtime/internal";
import { toYaml } from "@gnmic-ts/controller-runtime/resource";
import { Unreadable } from "@gnmic-ts/gnmic-discovery/text";
import { readFiles } from "../manifests/files.ts";
import { error, problemIn } from "../manifests/manifest.ts";
import { preview } from "../manifests/preview.ts";
import { problemLines } from "../plan/text.ts";
import { painterFor } from "../terminal.ts";
import { convert } from "./convert.ts";
import type { Draft, ImportOptions } from "./draft.ts";
import { readConfig } from "./read-config.ts";

/** The flags of `import`. */
export interface ImportFlags extends ImportOptions {
  filename: string;
}

/** `plan` finds these too, where the import has already said what to do. */
const NOTED = new Set(["SecretNotFound", "NotExpanded", "SelectorMatchesNothing"]);

/** Prints the manifests for a gNMIc config, and returns the exit code. */
export async function runImport(
  flags: ImportFlags,
  { stdin, stdout, stderr }: { stdin: Readable; stdout: Writable; stderr: Writable },
): Promise<number> {
  const paint = painterFor(stderr);
  try {
    const [input, another] = await readFiles([flags.filename], stdin);
    if (!input?.named || another)
      throw new Unreadable(flags.filename, "is a folder: name one file");
    const draft = convert(readConfig(input), flags);
    const text = toYaml(draft.objects());
    await notePlanProblems(draft, text);
    stdout.write(text);
    const notes = draft.notes().map(({ line, ...finding }) => problemIn(input.file, line, finding));
    stderr.write(problemLines(notes, paint));
    return notes.some(({ severity }) => severity === "error") ? ExitCode.failed : ExitCode.ok;
  } catch (cause) {
    if (!(cause instanceof Unreadable)) throw cause;
    const problem = problemIn(cause.file, cause.line ?? 0, error("Unreadable", cause.message));
    stderr.write(problemLines([problem], paint));
    return ExitCode.badInput;
  }
}

/** Puts what `plan` says of the manifests on the lines that they came from. */
async function notePlanProblems(draft: Draft, text: string): Promise<void> {
  const file = { file: "the manifests", bytes: Buffer.from(text), named: true };
  const { problems } = await preview([file], draft.options.namespace ?? "default");
  for (const { severity, reason, kind, name, message } of problems) {
    if (NOTED.has(reason)) continue;
    const subject = `${kind} ${JSON.stringify(name)}`;
    const text = message.includes(subject) ? message : `${subject}: ${message}`;
    draft.note(severity, draft.lineOf(kind, name), text);
  }
}
