import type { Device } from "./devices.ts";
import type { Draft } from "./draft.ts";
import { noteFiles } from "./components.ts";
import { namesVariable, type Setting } from "./setting.ts";

/** gNMIc leaves a `$` alone in these. */
const VERBATIM = /^(expression|condition|value-names|values|tag-names|tags|old|new|source)$/;

const SELECTIVE = ["condition", "value-names", "values", "tag-names", "tags"];

/** The file's processors. */
export class Processors {
  /** Resource names by gNMIc's; undefined for one that is left out. */
  readonly #names = new Map<string, string | undefined>();

  constructor(
    private readonly draft: Draft,
    root: Setting,
  ) {
    const entries = (root.get("processors")?.entries() ?? []).map((entry) => {
      const [body, another] = entry.entries();
      if (!body || another) return entry.refuse("a map of one key, the processor's type");
      const runs = !(body.key === "event-trigger" && body.get("actions"));
      if (!runs)
        draft.lose(
          body,
          "This trigger is left out, as no resource runs actions: keep a gNMIc for them",
        );
      const name = runs ? draft.name("Processor", entry.key, entry) : undefined;
      this.#names.set(entry.key, name);
      return { name, body };
    });
    for (const { name, body } of entries) if (name) this.#add(name, body);
  }

  /** The resource names for a list of `event-processors`. */
  chain(list: Setting | undefined): string[] {
    return (list?.items() ?? []).flatMap((item) => this.#nameOf(item) ?? []);
  }

  #nameOf(reference: Setting): string | undefined {
    const name = reference.text();
    if (!this.#names.has(name)) {
      this.draft.lose(
        reference,
        `No processor is called ${JSON.stringify(name)}, with keys read in lower case: correct the name`,
      );
    }
    return this.#names.get(name);
  }

  #add(name: string, body: Setting): void {
    const { draft } = this;
    const config = Object.fromEntries(body.entries().map(({ key, value }) => [key, value]));
    if (body.key === "event-combine") {
      config.processors = (body.get("processors")?.items() ?? []).flatMap((step) => {
        const inner = this.#nameOf(step.get("name") ?? step.refuse("a list of named steps"));
        return inner ? { ...(step.value as object), name: inner } : [];
      });
    }
    if (body.key === "event-add-tag" && !SELECTIVE.some((key) => body.get(key))) {
      const message =
        "With no condition or pattern this tagged nothing, and now tags all data: remove it if that is not meant";
      draft.remark(body, message);
    }
    noteFiles(draft, body);
    noteVariables(draft, body);
    draft.add("Processor", name, { spec: { type: body.key, config } });
  }
}

function noteVariables(draft: Draft, setting: Setting): void {
  for (const leaf of setting.leaves()) {
    if (VERBATIM.test(leaf.key) || !namesVariable(leaf.text())) continue;
    draft.lose(leaf, `"${leaf.key}" comes from the environment: write it out in the Processor`);
  }
}

/** Adds Processors that put the devices' `event-tags` on their data, which gNMIc's collector does not. */
export function addTaggers(draft: Draft, devices: readonly Device[]): string[] {
  const tagged = devices.flatMap(({ title, tags }) =>
    tags && !tags.isBlank ? { title, tags } : [],
  );
  const groups = Map.groupBy(tagged, ({ tags }) => JSON.stringify(tags.value));
  return Array.from(groups.values(), (group) => {
    const { title, tags } = group[0] as (typeof tagged)[number];
    const sources = group.map((device) => JSON.stringify(device.title));
    const add = Object.fromEntries(tags.entries().map((tag) => [tag.key, tag.text()]));
    const config = { condition: `.tags.source | IN(${sources.join(", ")})`, add };
    const name = draft.name("Processor", `tag-${title}`, tags);
    draft.add("Processor", name, { spec: { type: "event-add-tag", config } });
    return name;
  });
}
