import { readComponent, type Role } from "./component-types.ts";
import type { ConfigStore, State } from "./config.ts";
import type { Json } from "./decode.ts";
import type { Output } from "./outputs/output.ts";
import type { Router } from "./outputs/router.ts";
import { Panic, type Process } from "./process.ts";
import { buildProcessor, type Processor } from "./processors.ts";
import { type Change, Table } from "./store.ts";
import { Worker } from "./worker.ts";

interface Component {
  /** The type that it started with. No edit changes it. */
  type: string;
  output: Output | undefined;
  processors: Map<string, Processor>;
}

/** Runs the stored outputs, or the stored inputs. Inputs never receive anything. */
export class Components {
  readonly states = new Table<State>();
  readonly #running = new Map<string, Component>();
  readonly #role: Role;
  readonly #process: Process;
  readonly #store: ConfigStore;
  readonly #router: Router | undefined;
  #removals: Promise<void> = Promise.resolve();

  constructor(role: Role, process: Process, store: ConfigStore, router?: Router) {
    this.#role = role;
    this.#process = process;
    this.#store = store;
    this.#router = router;
    const worker = new Worker(process);
    worker.follow(store[`${role}s`], (change) => this.#changed(change));
    worker.follow(store.processors, ({ name }) => this.#processorEdited(name), "update");
  }

  uses(processor: string): boolean {
    return this.#running.values().some(({ processors }) => processors.has(processor));
  }

  /** Also deletes the stored config, but only of one that runs. All other changes wait for it. */
  remove(name: string): Promise<void> {
    return (this.#removals = this.#removals.then(() => this.#remove(name)));
  }

  async #remove(name: string): Promise<void> {
    if (this.#running.has(name)) {
      this.#process.catchUp();
      this.#report(name, "stopping");
      await this.#router?.close(name);
      this.#report(name, "stopped");
      this.#running.delete(name);
      this.#store[`${this.#role}s`].delete(name);
    }
    this.states.delete(name);
  }

  async #changed({ type: change, name, value }: Change<Json>): Promise<void> {
    if (change === "delete") return this.remove(name);
    await this.#removals;
    this.#process.catchUp();
    const running = change === "update" ? this.#running.get(name) : undefined;
    return running ? this.#edit(running, value) : this.#create(name, value);
  }

  async #create(name: string, raw: Json): Promise<void> {
    const type = typeof raw.type === "string" ? raw.type : "";
    const output = this.#router?.create(type, name);
    const component = { type, output, processors: new Map() };
    try {
      const config = this.#configure(component, raw);
      await output?.start(config);
    } catch (error) {
      output?.discard();
      if (error instanceof Panic) throw error;
      return this.#report(name, "failed", (error as Error).message);
    }
    if (!this.#process.alive) return output?.discard();
    this.#process.catchUp();
    if (output) this.#router?.add(name, output);
    this.#running.set(name, component);
    this.#report(name, "running");
  }

  async #edit(component: Component, raw: Json): Promise<void> {
    if (component.type === "gnmi") return;
    try {
      const config = this.#configure(component, raw);
      await component.output?.edit(config);
    } catch (error) {
      // A rejected edit leaves no trace: the old config runs on.
      if (error instanceof Panic) throw error;
    }
    if (!this.#process.alive) component.output?.discard();
  }

  #configure(component: Component, raw: Json): Json {
    const config = readComponent(this.#role, component.type, raw);
    const names = (config["event-processors"] ?? []) as string[];
    if (names.join("\n") !== [...component.processors.keys()].join("\n")) {
      const stored = this.#store.processors.items;
      component.processors = new Map(names.map((name) => [name, buildProcessor(name, stored)]));
      if (component.output) component.output.processors = component.processors;
    }
    if (typeof config.path === "string" && !config.path.includes("/")) {
      throw new Panic(`parsing "${config.path}": at offset 0: host/path missing /`);
    }
    return config;
  }

  async #processorEdited(name: string): Promise<void> {
    await this.#removals;
    this.#process.catchUp();
    for (const { type, processors } of this.#running.values()) {
      // A `prometheus_write` output keeps the processors that it was built with.
      if (!processors.has(name) || type === "prometheus_write") continue;
      try {
        processors.set(name, buildProcessor(name, this.#store.processors.items));
      } catch (error) {
        if (error instanceof Panic) throw error;
      }
    }
  }

  #report(name: string, state: State["state"], reason?: string): void {
    this.states.set(name, {
      "intended-state": "enabled",
      state,
      "failed-reason": reason,
      "last-updated": this.#process.timestamp(),
    });
  }
}
