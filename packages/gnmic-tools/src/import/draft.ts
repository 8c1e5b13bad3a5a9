import type { KubeObject } from "@gnmic-ts/controller-runtime/resource";
import { API_VERSION } from "@gnmic-ts/gnmic-api";
import type { Finding } from "../manifests/manifest.ts";
import type { Setting } from "./setting.ts";

/** What the user chooses. */
export interface ImportOptions {
  name: string;
  image: string;
  namespace?: string | undefined;
  /** Whether to print the Secrets. */
  secrets: boolean;
}

/** An error is something that was not carried over. */
export interface Note extends Finding {
  line: number;
}

/** The order in which they are printed. */
const KINDS = [
  "Cluster",
  "Secret",
  "TargetProfile",
  "Target",
  "TargetSource",
  "Subscription",
  "Processor",
  "Output",
  "Input",
  "Pipeline",
] as const;
const MAX_NAME_LENGTH = 56;

type KindName = (typeof KINDS)[number];
type Place = Pick<Setting, "line">;

/** The manifests so far, and the notes on them. */
export class Draft {
  readonly #objects: KubeObject[] = [];
  /** By `<kind>/<name>`. */
  readonly #lines = new Map<string, number>();
  /** How often each name was wished for, which spares a search among many namesakes. */
  readonly #wishes = new Map<string, number>();
  readonly #notes = new Map<string, Note>();

  constructor(readonly options: ImportOptions) {}

  /** Takes the nearest free name that Kubernetes allows. */
  name(kind: KindName, wish: string, { line }: Place): string {
    const stem = objectName(wish) || kind.toLowerCase();
    let count = this.#wishes.get(`${kind}/${stem}`) ?? 0;
    let name: string;
    do name = ++count === 1 ? stem : `${stem}-${count}`;
    while (this.#lines.has(`${kind}/${name}`));
    this.#wishes.set(`${kind}/${stem}`, count);
    this.#lines.set(`${kind}/${name}`, line);
    return name;
  }

  /** Fields that are undefined are left out. */
  add(kind: KindName, name: string, body: object, labels?: Record<string, string>): void {
    const apiVersion = kind === "Secret" ? "v1" : API_VERSION;
    const metadata = { name, namespace: this.options.namespace, labels };
    this.#objects.push({ apiVersion, kind, metadata, ...body });
  }

  objects(): KubeObject[] {
    return KINDS.flatMap((kind) => this.#objects.filter((object) => object.kind === kind));
  }

  /** The line that an object came from, or 0. */
  lineOf(kind: string, name: string): number {
    return this.#lines.get(`${kind}/${name}`) ?? 0;
  }

  /** Something was not carried over. */
  lose({ line }: Place, message: string): void {
    this.note("error", line, message);
  }

  /** Something to know or to do, with nothing lost. */
  remark({ line }: Place, message: string): void {
    this.note("warning", line, message);
  }

  /** An anchor's lines are met once for each use, and get one note. */
  note(severity: Note["severity"], line: number, message: string): void {
    this.#notes.set(`${line} ${message}`, { severity, line, message, reason: "Import" });
  }

  notes(): Note[] {
    return [...this.#notes.values()].sort((a, b) => a.line - b.line);
  }

  /** `kubectl`, with the namespace if there is one. */
  get kubectl(): string {
    const { namespace } = this.options;
    return namespace ? `kubectl -n ${namespace}` : "kubectl";
  }
}

/** Text as a name or a label's value. It is empty if nothing of the text is allowed there. */
export function objectName(text: string): string {
  const name = text.toLowerCase().replaceAll(/[^a-z\d]+/g, "-");
  return name.slice(0, MAX_NAME_LENGTH).replaceAll(/^-|-$/g, "");
}
