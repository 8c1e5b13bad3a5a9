import type { Class } from "../injection.ts";
import { refuseStandardDecorator } from "../resource/decorators.ts";
import { kindInfo, type Kind, type KindInfo } from "../resource/kind.ts";
import { selectorProblem } from "../resource/label-selector.ts";
import type { KubeObject } from "../resource/object.ts";
import type { Selector } from "../resource/selector.ts";
import type { Admission, Operation } from "./admission.ts";

/** Which requests a webhook sees, and what happens when it does not answer. */
export interface WebhookOptions {
  /** Its part of the name that the API server reports. Default: `<class>-<method>`. */
  name?: string;
  /** Default: CREATE and UPDATE. Only a validator can take DELETE. */
  operations?: readonly Operation[];
  /** Whether a request fails or passes when the webhook is down or throws. Default: "Fail". */
  failurePolicy?: "Fail" | "Ignore";
  /** How long the API server waits, from 1 to 30. Default: 10. */
  timeoutSeconds?: number;
  /** Only objects with these labels, before or after the change. Default: all. */
  objectSelector?: Selector;
  /** Only objects in namespaces with these labels. Default: all that the operator watches. */
  namespaceSelector?: Selector;
}

export type WebhookType = "Mutating" | "Validating";

/** All that a decorator says of a method. */
export interface WebhookDeclaration extends WebhookOptions {
  type: WebhookType;
  kind: Kind;
  method: string;
}

/** A decorator for a method that takes an object and its request, and returns `Result`. */
export type WebhookDecorator<T extends KubeObject, Result> = <
  Method extends (object: T, request: Admission<T>) => Result | Promise<Result>,
>(
  prototype: object,
  method: string,
  descriptor: TypedPropertyDescriptor<Method>,
) => void;

const OPERATIONS: Record<WebhookType, readonly Operation[]> = {
  Mutating: ["CREATE", "UPDATE"],
  Validating: ["CREATE", "UPDATE", "DELETE"],
};

const declared = new WeakMap<object, WebhookDeclaration[]>();

/**
 * Has the API server ask this method before it stores an object of the kind. Throw `Denied` to
 * refuse. On a deletion, the object is the one that would go.
 */
export function Validating<T extends KubeObject>(
  kind: Kind<T>,
  options: WebhookOptions = {},
): WebhookDecorator<T, void> {
  return decorator("Validating", kind, options);
}

/**
 * Lets this method change each object of the kind before it is validated and stored. Edit the
 * object, or return another in its place.
 */
export function Mutating<T extends KubeObject>(
  kind: Kind<T>,
  options: WebhookOptions = {},
): WebhookDecorator<T, T | void> {
  return decorator("Mutating", kind, options);
}

/** The webhooks of a class and of its ancestors. The nearest decorator of a method counts. */
export function declaredWebhooks(target: Class): WebhookDeclaration[] {
  const parent = Object.getPrototypeOf(target) as Class | null;
  const own = declared.get(target) ?? [];
  const inherited = parent ? declaredWebhooks(parent) : [];
  return [...inherited.filter(({ method }) => !own.some((it) => it.method === method)), ...own];
}

function decorator(
  type: WebhookType,
  kind: Kind,
  options: WebhookOptions,
): (prototype: object, method: string, descriptor?: PropertyDescriptor) => void {
  return (prototype, method, descriptor) => {
    refuseStandardDecorator(method);
    const owner = typeof prototype === "function" ? prototype : prototype.constructor;
    const where = `@${type} on ${owner.name}${method === undefined ? "" : `.${String(method)}`}`;
    if (owner === prototype || typeof descriptor?.value !== "function") {
      throw new TypeError(`${where}: put it on an instance method`);
    }
    const others = declared.get(owner) ?? [];
    const problem = others.some((other) => other.method === method)
      ? "it is a webhook already; give each decorator a method of its own"
      : (kindProblem(kind) ?? optionsProblem(type, options) ?? selectorsProblem(options));
    if (problem) throw new TypeError(`${where}: ${problem}`);
    declared.set(owner, [...others, { ...options, type, kind, method }]);
  };
}

function kindProblem(kind: Kind): string | undefined {
  let info: KindInfo;
  try {
    info = kindInfo(kind);
  } catch {
    return "pass a @Resource class or the result of defineKind, and look for a circular import";
  }
  if (!info.apiVersion.startsWith("admissionregistration.k8s.io/")) return undefined;
  return `remove it, as the API server asks no webhook about a ${info.kind}`;
}

function optionsProblem(type: WebhookType, options: WebhookOptions): string | undefined {
  const { operations = ["CREATE"], failurePolicy = "Fail", timeoutSeconds = 1 } = options;
  if (operations.length === 0 || operations.some((it) => !OPERATIONS[type].includes(it))) {
    return `operations must list some of ${OPERATIONS[type].join(", ")}`;
  }
  if (!["Fail", "Ignore"].includes(failurePolicy)) {
    return 'failurePolicy must be "Fail" or "Ignore"';
  }
  if (!Number.isInteger(timeoutSeconds) || timeoutSeconds < 1 || timeoutSeconds > 30) {
    return "timeoutSeconds must be a whole number from 1 to 30";
  }
  return undefined;
}

function selectorsProblem(options: WebhookOptions): string | undefined {
  for (const option of ["objectSelector", "namespaceSelector"] as const) {
    const problem = selectorProblem(options[option] ?? {});
    if (problem) return `in ${option}, ${problem}`;
  }
  return undefined;
}
