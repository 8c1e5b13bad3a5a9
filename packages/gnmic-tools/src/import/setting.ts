import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { partsOf, Unreadable, type Parsed } from "@gnmic-ts/gnmic-discovery/text";

/**
 * A value in gNMIc's file, with its line. Keys are in lower case, as gNMIc makes them. It remembers
 * which of its keys were asked for, so that the others can be reported.
 */
export class Setting {
  readonly #asked = new Set<string>();
  #children: Map<string, Setting> | undefined;

  constructor(
    private readonly file: string,
    readonly key: string,
    private readonly parsed: Parsed,
  ) {}

  get line(): number {
    return this.parsed.line;
  }

  get isMap(): boolean {
    return isRecord(this.parsed.value);
  }

  get isList(): boolean {
    return Array.isArray(this.parsed.value);
  }

  /** Whether it has no value, or one that gNMIc takes for none. */
  get isBlank(): boolean {
    return this.isMap || this.isList ? this.#parts().size === 0 : !this.parsed.value;
  }

  /** As JSON. */
  get value(): unknown {
    if (this.isList) return this.items().map(({ value }) => value);
    if (!this.isMap) return this.parsed.value;
    return Object.fromEntries(
      this.#parts()
        .values()
        .map(({ key, value }) => [key, value]),
    );
  }

  has(key: string): boolean {
    return this.#parts().has(key);
  }

  /** Undefined if the key is absent, or has nothing after it. */
  get(key: string): Setting | undefined {
    this.#asked.add(key);
    const child = this.#fields().get(key);
    return child?.parsed.value === null ? undefined : child;
  }

  /** The entries of a map. They count as read. */
  entries(): Setting[] {
    for (const key of this.#fields().keys()) this.#asked.add(key);
    return [...this.#fields().values()];
  }

  /** The entries of a map that nothing has asked for. */
  unread(): Setting[] {
    return [...this.#fields().values()].filter(({ key }) => !this.#asked.has(key));
  }

  /** The items of a list. One value stands for a list of one. */
  items(): Setting[] {
    return this.isList ? [...this.#parts().values()] : [this];
  }

  /** The single values in it, at any depth. */
  leaves(): Setting[] {
    if (!this.isMap && !this.isList) return [this];
    return (this.isMap ? this.entries() : this.items()).flatMap((part) => part.leaves());
  }

  text(): string {
    const { value } = this.parsed;
    if (typeof value === "object" && value !== null) this.refuse("one value");
    return typeof value === "string" ? value : JSON.stringify(value);
  }

  texts(): string[] {
    return this.items().map((item) => item.text());
  }

  flag(): boolean {
    const text = this.text().toLowerCase();
    return text === "true" || (text !== "false" && this.refuse("true or false"));
  }

  /** gNMIc takes a bare number for nanoseconds. */
  duration(): string {
    return this.text().replace(/^\d+$/, "$&ns");
  }

  refuse(expected: string): never {
    throw new Unreadable(this.file, `${JSON.stringify(this.key)} must be ${expected}`, this.line);
  }

  #fields(): Map<string, Setting> {
    if (!this.isMap && this.parsed.value !== null) this.refuse("a map");
    return this.#parts();
  }

  #parts(): Map<string, Setting> {
    this.#children ??= new Map(
      Array.from(partsOf(this.parsed), ([written, part]) => {
        const key = written.toLowerCase();
        return [key, new Setting(this.file, this.isList ? this.key : key, part)];
      }),
    );
    return this.#children;
  }
}

/** Whether gNMIc would put an environment variable's value into this text. */
export function namesVariable(text: string): boolean {
  return /\$\{?[A-Za-z_]/.test(text);
}
