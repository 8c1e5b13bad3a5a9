// A kubeconfig's credential plugin, run as kubectl runs it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { isatty } from "node:tty";

/** A user's `exec`. */
export interface ExecConfig {
  command: string;
  args?: string[] | null;
  env?: { name: string; value: string }[] | null;
  apiVersion?: string;
  installHint?: string;
  provideClusterInfo?: boolean;
  interactiveMode?: "Never" | "IfAvailable" | "Always";
}

/** What a plugin prints, in `status`. */
export interface ExecCredential {
  token?: string;
  clientCertificateData?: string;
  clientKeyData?: string;
  expirationTimestamp?: string;
}

/** Runs a plugin, and keeps its answer until that expires or is refused. */
export class ExecPlugin {
  #kept: ExecCredential | undefined;

  constructor(
    private readonly config: ExecConfig,
    /** What it is told of the cluster, if it asks. */
    private readonly cluster: () => object,
  ) {}

  /** Whether it gets the terminal, and so may wait for a person. */
  get prompts(): boolean {
    return this.config.interactiveMode !== "Never" && isatty(0);
  }

  async credential(): Promise<ExecCredential> {
    const hasExpired = Date.parse(this.#kept?.expirationTimestamp ?? "") <= Date.now();
    if (!this.#kept || hasExpired) this.#kept = await this.#run();
    return this.#kept;
  }

  forget(): void {
    this.#kept = undefined;
  }

  async #run(): Promise<ExecCredential> {
    const { status } = (JSON.parse(await this.#output()) ?? {}) as { status?: ExecCredential };
    if (status?.token || status?.clientCertificateData) return status;
    throw new Error(`${this.config.command} printed neither a token nor a certificate`);
  }

  async #output(): Promise<string> {
    const { command, args, installHint = "", interactiveMode } = this.config;
    const { prompts } = this;
    if (interactiveMode === "Always" && !prompts) throw new Error(`${command} needs a terminal`);
    const child = spawn(command, (args ?? []).map(String), {
      env: this.#environment(),
      stdio: [prompts ? "inherit" : "ignore", "pipe", isatty(2) ? "inherit" : "pipe"],
    });
    let complaint = "";
    // A person may have to see it at once, as it can be an address to log in at.
    child.stderr?.on("data", (chunk: Buffer) => {
      process.stderr.write(chunk);
      complaint = (complaint + chunk.toString()).slice(-1000);
    });
    const output = child.stdout ? text(child.stdout) : "";
    const [code] = (await once(child, "close").catch((error: NodeJS.ErrnoException) => {
      throw new Error(`cannot run ${command} (${error.code}). ${installHint}`);
    })) as [number | null];
    if (code !== 0) throw new Error(`${command} exited with ${code ?? "a signal"}. ${complaint}`);
    return output;
  }

  #environment(): NodeJS.ProcessEnv {
    const { env, apiVersion, provideClusterInfo } = this.config;
    const spec = {
      interactive: this.prompts,
      cluster: provideClusterInfo ? this.cluster() : undefined,
    };
    return {
      ...process.env,
      ...Object.fromEntries((env ?? []).map(({ name, value }) => [name, value])),
      KUBERNETES_EXEC_INFO: JSON.stringify({ kind: "ExecCredential", apiVersion, spec }),
    };
  }
}
