export interface FamilySpec {
  name: string;
  help: string;
  /** Default `counter`. */
  type?: "counter" | "gauge";
  labels: readonly string[];
}

/** A label that is left out is empty. */
export type Labels = Readonly<Record<string, string>>;

interface Series {
  key: string;
  /** Its line, up to the value. */
  head: string;
  value: number;
}

/** The series of one metric. None is ever deleted. */
export class Family {
  /** Whether `/metrics` has it. It counts either way. */
  shown = false;
  readonly #name: string;
  readonly #header: string;
  readonly #labels: string[];
  readonly #series = new Map<string, Series>();
  #sorted: Series[] = [];

  constructor({ name, help, type = "counter", labels }: FamilySpec) {
    this.#name = name;
    this.#header = header(name, help, type);
    this.#labels = labels.toSorted();
  }

  /** Creates the series, at zero, if it is new. */
  at(labels: Labels): { value: number } {
    const values = this.#labels.map((label) => labels[label] ?? "");
    const key = values.join("\0");
    let series = this.#series.get(key);
    if (!series) {
      const pairs = this.#labels.map((label, index) => `${label}="${escape(values[index])}"`);
      series = { key, head: `${this.#name}{${pairs.join(",")}} `, value: 0 };
      this.#series.set(key, series);
    }
    return series;
  }

  render(): string {
    if (!this.shown || this.#series.size === 0) return "";
    if (this.#sorted.length < this.#series.size) {
      this.#sorted = [...this.#series.values()].sort((a, b) => (a.key < b.key ? -1 : 1));
    }
    let text = this.#header;
    for (const { head, value } of this.#sorted) text += `${head}${formatNumber(value)}\n`;
    return text;
  }
}

/** A collector's own metrics, in Prometheus' text format. */
export class Registry {
  readonly #families = new Map<string, Family>();

  family(spec: FamilySpec): Family {
    const family = this.#families.get(spec.name) ?? new Family(spec);
    this.#families.set(spec.name, family);
    return family;
  }

  /** A family that is shown from the start. */
  shown(spec: FamilySpec): Family {
    return Object.assign(this.family(spec), { shown: true });
  }

  render(): string {
    const names = [...this.#families.keys()].sort();
    return names.map((name) => this.#families.get(name)?.render()).join("");
  }
}

export function header(name: string, help: string, type: string): string {
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n`;
}

/** As Go writes it: from a million up, with an exponent of two digits. */
export function formatNumber(value: number): string {
  return value < 1e6 ? String(value) : value.toExponential().replace(/\+(\d)$/, "+0$1");
}

function escape(value = ""): string {
  return value.replaceAll(/["\\]/g, "\\$&").replaceAll("\n", "\\n");
}
