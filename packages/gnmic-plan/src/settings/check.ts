// Reads a config as gNMIc will. What would fail there is an error; what would be skipped is a
// warning and is still sent, as another version may know it.
import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import type { KubeObject } from "@gnmic-ts/controller-runtime/resource";
import type { Problem } from "../cluster-plan.ts";
import { MASK } from "../mask.ts";
import { describe, invalid, warning } from "../problems.ts";
import { keyLike, settingAt } from "../util/data.ts";
import { unknownFunction } from "./go-template.ts";
import { isFields, isList, OTHERS, type Fields, type Scalar, type Shape } from "./shape.ts";
import { cureFor } from "./unknown-keys.ts";
import { textFault, typeFault } from "./values.ts";
import { hasVariable } from "./variables.ts";

type Settings = Record<string, unknown>;
type Owner = KubeObject & { spec: { type: string } };

const ROOT = "spec.config";
// Of each severity, so that a config pasted in the wrong place cannot flood a status.
const MAX_PROBLEMS = 10;
const MAX_KEY_LENGTH = 80;
// Whoever writes a multiple of this means nanoseconds.
const ROUND_NS = 1e8;

/** What is wrong with a resource's config. No message quotes any part of `secrets`. */
export function settingsProblems(
  owner: Owner,
  config: Settings,
  fields: Fields,
  secrets: readonly string[] = [],
): Problem[] {
  const check = new Check(owner, secrets);
  check.group(config, fields, ROOT);
  return [...check.errors.slice(0, MAX_PROBLEMS), ...check.warnings.slice(0, MAX_PROBLEMS)];
}

class Check {
  readonly errors: Problem[] = [];
  readonly warnings: Problem[] = [];

  constructor(
    private readonly owner: Owner,
    private readonly secrets: readonly string[],
  ) {}

  group(settings: Settings, fields: Fields, parent: string): void {
    for (const [key, value] of Object.entries(settings)) {
      const path = `${parent}.${key.slice(0, MAX_KEY_LENGTH)}`;
      const others = fields[OTHERS];
      const name = others ? key : key.toLowerCase();
      const shape = Object.hasOwn(fields, name) ? fields[name] : undefined;
      if (!shape && (!others || Object.keys(fields).length > 1)) {
        const { type } = this.owner.spec;
        const cure = cureFor(key, value, fields, parent === ROOT ? type : undefined);
        this.#warn(
          "UnknownSetting",
          path,
          `is unknown to ${type} in gNMIc 0.47, which ignores it: ${cure}`,
        );
      }
      if (others) this.#item(value, shape ?? others, path, settings);
      else if (shape && keyLike(settings, name) === key) this.#value(value, shape, path, settings);
      else if (shape) this.#warn("FieldIgnored", path, `gives way to "${name}": write only that`);
    }
  }

  // A null is as good as absent, except in place of a group in a list or a map.
  #item(value: unknown, shape: Shape, path: string, siblings: Settings): void {
    if (value === null && isFields(shape) && !(OTHERS in shape)) {
      this.#refuse(path, "is empty, which crashes gNMIc: give it its settings, or remove it");
    }
    this.#value(value, shape, path, siblings);
  }

  #value(value: unknown, shape: Shape, path: string, siblings: Settings): void {
    if (value === null || value === undefined) return;
    if (typeof shape === "string" && !this.#isSecret(value)) {
      this.#written(value, shape, path, siblings);
    } else if (typeof value === "string" && this.#isSecret(value)) {
      this.#secret(value, shape, path, siblings);
    } else if (isList(shape)) {
      if (!Array.isArray(value)) return this.#refuse(path, "must be a list: put it in [ ]");
      value.forEach((item, index) => this.#item(item, shape[0], `${path}[${index}]`, siblings));
    } else if (isFields(shape)) {
      if (isRecord(value)) this.group(value, shape, path);
      else this.#refuse(path, "must be a map of keys to values");
    }
  }

  #written(value: unknown, declared: Scalar, path: string, siblings: Settings): void {
    const scalar = inEffect(declared, siblings);
    const text = typeof value === "string" ? value : undefined;
    const fault =
      typeFault(value, scalar) ?? (text === undefined ? undefined : textFault(text, scalar));
    if (fault) this.#refuse(path, fault);
    if (scalar === "duration" && typeof value === "number" && value % ROUND_NS > 0) {
      this.#warn(
        "MissingUnit",
        path,
        `is missing its unit, so gNMIc reads it as ${value} nanoseconds: write ${value}s if it is in seconds, or else add the unit`,
      );
    }
    if (text === undefined) return;
    if (hasVariable(text, scalar === "replacement" ? settingAt(siblings, "old") : undefined)) {
      const cure =
        this.owner.kind === "Processor"
          ? "write the value itself, as only Outputs and Inputs have configFrom"
          : "write the value itself, or take the whole setting from a Secret with spec.configFrom";
      this.#warn(
        "VariableNotExpanded",
        path,
        `has a \${…}, which nothing fills in from the environment: ${cure}`,
      );
    }
    const called = scalar === "template" && !fault ? unknownFunction(text) : undefined;
    if (called) {
      this.#warn(
        "UnknownFunction",
        path,
        `calls "${called.slice(0, MAX_KEY_LENGTH)}", which gNMIc 0.47 lacks, so the output does not start there: do without it`,
      );
    }
  }

  #secret(text: string, shape: Shape, path: string, siblings: Settings): void {
    if (typeof shape !== "string" || typeFault(text, shape)) {
      return this.#refuse(
        path,
        "takes no text, so spec.configFrom cannot set it: write it in the config",
      );
    }
    const scalar = inEffect(shape, siblings);
    // A preview has the mask in place of every Secret's value.
    if (text === MASK || !textFault(text, scalar)) return;
    const form = scalar === "duration" ? "duration with a unit, like 30s" : scalar;
    this.#refuse(path, `is not a valid ${form}: correct the Secret that spec.configFrom names`);
  }

  #isSecret(value: unknown): boolean {
    return typeof value === "string" && this.secrets.includes(value);
  }

  #refuse(path: string, cause: string): void {
    this.errors.push(invalid(this.owner, `${path} ${cause}`));
  }

  #warn(reason: string, path: string, effect: string): void {
    this.warnings.push(warning(this.owner, reason, `${path} of ${describe(this.owner)} ${effect}`));
  }
}

function inEffect(scalar: Scalar, siblings: Settings): Scalar {
  if (scalar !== "target-template") return scalar;
  return settingAt(siblings, "add-target") ? "template" : "text";
}
