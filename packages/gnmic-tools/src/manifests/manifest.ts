import type { KubeObject } from "@gnmic-ts/controller-runtime/resource";
import { lineOf, type FieldPath, type Parsed } from "@gnmic-ts/gnmic-discovery/text";
import type { Problem } from "@gnmic-ts/gnmic-plan";

/** One object, and where it was written. */
export interface Manifest {
  object: KubeObject;
  file: string;
  /** The object as it was written. */
  outline: Parsed;
}

/** A problem, and where to mend it. One that is about a file names no object. */
export interface FileProblem extends Problem {
  file: string;
  /** 0 when it is about the whole file. */
  line: number;
}

/** What is wrong, before it is tied to a place. */
export type Finding = Pick<Problem, "severity" | "reason" | "message">;

/** Ties a finding to a field of an object. */
export function problemAt(manifest: Manifest, path: FieldPath, finding: Finding): FileProblem {
  const { object, file, outline } = manifest;
  const { namespace = "", name } = object.metadata;
  const { severity, reason, message } = finding;
  const line = lineOf(outline, path);
  return { severity, kind: object.kind, namespace, name, reason, message, file, line };
}

/** Ties a finding to a line that belongs to no object. */
export function problemIn(file: string, line: number, finding: Finding): FileProblem {
  const { severity, reason, message } = finding;
  return { severity, kind: "", namespace: "", name: "", reason, message, file, line };
}

/** A finding that fails the check. */
export function error(reason: string, message: string): Finding {
  return { severity: "error", reason, message };
}

/** A finding that lets the check pass. */
export function warning(reason: string, message: string): Finding {
  return { severity: "warning", reason, message };
}
