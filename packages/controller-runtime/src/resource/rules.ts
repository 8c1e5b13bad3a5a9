import { isISO8601, ValidateBy } from "class-validator";
import { RE2JS } from "re2js";
import { legacyOnly } from "./decorators.ts";
import { parseDuration, UNSIGNED_DURATION } from "./duration.ts";
import { fieldOf } from "./fields.ts";
import { misuse, type Constraint, type Schema } from "./schema.ts";

/** The name under which class-validator keeps a {@link Constraint} of ours. */
export const OWN_CONSTRAINT = "kubernetesConstraint";

/** A rule, written twice so that offline validation agrees with the API server. */
export interface RuleOptions<T> {
  /** The CEL expression that the API server runs, on `self`. */
  cel: string;
  /** The same in TypeScript. It sees a value that fits its schema, with defaults filled in. */
  holds: (self: T) => boolean;
  /** What is wrong, and the fix. */
  message: string;
  /** For a rule on a class: the field to blame. */
  field?: keyof T & string;
}

const classRules = new WeakMap<object, Constraint[]>();

/** The rules on this very class. */
export function ownRules(type: object): readonly Constraint[] {
  return classRules.get(type) ?? [];
}

function constrain(constraint: Constraint, each = false): PropertyDecorator {
  const validator = {
    validate: (value: unknown) => constraint.holds(value),
    defaultMessage: () => constraint.message,
  };
  const options = { name: OWN_CONSTRAINT, constraints: [constraint], validator };
  return legacyOnly(ValidateBy)(options, { each });
}

function fromRule<T>(rule: RuleOptions<T>, keywords: Schema = {}): Constraint {
  const { cel, holds, message, field } = rule;
  const validation = { rule: cel, message, ...(field && { fieldPath: `.${field}` }) };
  return {
    keywords: { ...keywords, "x-kubernetes-validations": [validation] },
    holds: (value) => holds(value as T),
    message,
    field,
  };
}

/** A CEL rule on a field, or on a class when it spans several fields. */
export function Rule<T>(rule: RuleOptions<T>): ClassDecorator & PropertyDecorator {
  return (target: object, key?: string | symbol): void => {
    if (key === undefined) classRules.set(target, [fromRule(rule), ...ownRules(target)]);
    else constrain(fromRule(rule))(target, key);
  };
}

/** Which durations a field takes. */
export interface DurationOptions {
  /** The shortest. Default: `0s`. */
  min?: string;
  /** Also takes `0s` and the empty string, which Go programs write for "not set". */
  orUnset?: boolean;
}

/** A Go duration such as `1m30s`, never negative. Read it with `parseDuration`. */
export function IsDuration({
  min = "0s",
  orUnset = false,
}: DurationOptions = {}): PropertyDecorator {
  const maxLength = 64;
  const syntax = new RegExp(`^[+]?${UNSIGNED_DURATION}$`);
  return (target, key) => {
    const [type, name] = fieldOf(target, key);
    const least = parseDuration(min);
    if (least === undefined) {
      throw misuse(`${type.name}.${name}`, `give @IsDuration a min such as "5s", not "${min}"`);
    }
    const wellFormed = `self.matches(${JSON.stringify(syntax.source)})`;
    const longEnough = `duration(self) >= duration('${min}')`;
    const rule: RuleOptions<string> = {
      cel: orUnset
        ? `self == '' || ${wellFormed} && (${longEnough} || duration(self) == duration('0s'))`
        : `${wellFormed} && ${longEnough}`,
      holds: (text) => {
        if (text === "") return orUnset;
        const value =
          text.length <= maxLength && syntax.test(text) ? parseDuration(text) : undefined;
        return value !== undefined && (value >= least || (orUnset && value === 0));
      },
      message: `must be a duration${least > 0 ? ` of at least ${min}` : ""} with a unit, such as 30s or 1h30m`,
    };
    constrain(fromRule(rule, { type: "string", maxLength }))(target, key);
  };
}

const DATE_TIME = /^\d{4}-\d\d-\d\dT([01]\d|2[0-3])(:[0-5]\d){2}(\.\d+)?(Z|[+-]\d\d:\d\d)$/i;

/** An RFC 3339 time, kept as a string. */
export function IsDateTime(): PropertyDecorator {
  return constrain(AS_DATE_TIME);
}

export const AS_DATE_TIME: Constraint = {
  keywords: { type: "string", format: "date-time" },
  holds: (value) =>
    DATE_TIME.test(String(value)) && isISO8601(String(value).slice(0, 10), { strict: true }),
  message: "must be an RFC 3339 time, such as 2030-01-31T12:00:00Z",
};

/** Whether Go, and so the API server, can compile this regular expression. */
export function isGoRegex(pattern: string): boolean {
  try {
    RE2JS.compile(pattern);
    return true;
  } catch {
    return false;
  }
}

/** A regular expression in Go's syntax, of at most 4,096 characters. */
export function IsGoRegex(): PropertyDecorator {
  const maxLength = 4096;
  const rule: RuleOptions<string> = {
    // CEL has no test for this, but fails a rule whose pattern does not compile.
    cel: "''.matches(self) in [true, false]",
    holds: (pattern) => Array.from(pattern).length <= maxLength && isGoRegex(pattern),
    message: "must be a regular expression in Go's syntax (RE2), such as ^core-.*",
  };
  return constrain(fromRule(rule, { type: "string", maxLength }));
}

const DECIMAL = String.raw`[+-]?(\d+(\.\d*)?|\.\d+)`;
const QUANTITY = new RegExp(`^${DECIMAL}([KMGTPE]i|[numkMGTPE]|[eE]${DECIMAL})?$`);

/** A Kubernetes quantity: an integer, or a string such as `500m` or `1Gi`. */
export function IsQuantity(options: { each?: boolean } = {}): PropertyDecorator {
  return constrain(AS_QUANTITY, options.each);
}

export const AS_QUANTITY: Constraint = {
  keywords: { "x-kubernetes-int-or-string": true, pattern: QUANTITY.source },
  holds: (value) => typeof value === "number" || QUANTITY.test(String(value)),
  message: "must be a quantity, such as 500m or 128Mi",
};
