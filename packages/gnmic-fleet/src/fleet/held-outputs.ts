import type { ComponentConfig, SharedConfig } from "@gnmic-ts/gnmic-plan";
import { sameDocument } from "../api/read-back.ts";

/**
 * Outputs that are kept off the pods until they are edited, because gNMIc never finished starting
 * them and so took no other change to its outputs. A file that it cannot create does that.
 */
export class HeldOutputs {
  readonly #held = new Map<string, ComponentConfig>();
  #last: { wanted: SharedConfig; allowed: SharedConfig } | undefined;

  hold(name: string, config: ComponentConfig): void {
    this.#held.set(name, config);
    this.#last = undefined;
  }

  holds(name: string, wanted: SharedConfig): boolean {
    return this.#held.has(name) && sameDocument(this.#held.get(name), wanted.outputs[name]);
  }

  /** What the pods may be sent of this config. */
  without(wanted: SharedConfig): SharedConfig {
    if (this.#last?.wanted === wanted) return this.#last.allowed;
    for (const name of this.#held.keys()) if (!this.holds(name, wanted)) this.#held.delete(name);
    const outputs = Object.entries(wanted.outputs).filter(([name]) => !this.#held.has(name));
    // Inputs with no output are refused.
    const inputs = outputs.length > 0 ? wanted.inputs : {};
    const allowed =
      this.#held.size === 0 ? wanted : { ...wanted, outputs: Object.fromEntries(outputs), inputs };
    this.#last = { wanted, allowed };
    return allowed;
  }
}
