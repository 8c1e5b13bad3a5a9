import type { Readable, Writable } from "node:stream";
import { ExitCode } from "@gnmic-ts/controller-runtime/internal";
import { Unreadable } from "@gnmic-ts/gnmic-discovery/text";
import type { Planner } from "@gnmic-ts/gnmic-plan/internal";
import { readFiles } from "../manifests/files.ts";
import { error, problemIn } from "../manifests/manifest.ts";
import { preview, type Preview } from "../manifests/preview.ts";
import { painterFor } from "../terminal.ts";
import { asJson } from "./json.ts";
import { asMermaid } from "./mermaid.ts";
import { asText, problemLines } from "./text.ts";

/** The flags of `plan`. */
export interface PlanOptions {
  filename: readonly string[];
  output: "text" | "json" | "mermaid";
  namespace: string;
  replicas?: number;
}

interface Streams {
  stdin: Readable;
  stdout: Writable;
  stderr: Writable;
}

/** Prints the plan of some files, and returns the exit code. */
export async function runPlan(
  options: PlanOptions,
  streams: Streams,
  planner?: Planner,
): Promise<number> {
  const { stdout, stderr } = streams;
  let result: Preview;
  try {
    result = await preview(
      await readFiles(options.filename, streams.stdin),
      options.namespace,
      planner,
      options.replicas,
    );
  } catch (cause) {
    if (!(cause instanceof Unreadable)) throw cause;
    const problems = [problemIn(cause.file, cause.line ?? 0, error("Unreadable", cause.message))];
    if (options.output === "json") stdout.write(asJson({ clusters: [], problems }));
    stderr.write(problemLines(problems, painterFor(stderr)));
    return ExitCode.badInput;
  }

  if (options.output === "text") stdout.write(asText(result, painterFor(stdout)));
  else if (options.output === "json") stdout.write(asJson(result));
  else {
    stdout.write(asMermaid(result));
    stderr.write(problemLines(result.problems, painterFor(stderr)));
  }
  const failed = result.problems.some(({ severity }) => severity === "error");
  return failed ? ExitCode.failed : ExitCode.ok;
}
