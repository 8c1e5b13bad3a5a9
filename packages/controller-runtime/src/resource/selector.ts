/** One expression of a label selector. */
export interface LabelRequirement {
  key: string;
  operator: "In" | "NotIn" | "Exists" | "DoesNotExist";
  values?: string[];
}

/** A Kubernetes label selector. All of its parts must hold, so an empty one matches everything. */
export interface Selector {
  matchLabels?: Record<string, string>;
  matchExpressions?: LabelRequirement[];
}

type Labels = Readonly<Record<string, string>>;

/** Whether an object with these labels is selected. */
export function matchesSelector(selector: Selector, labels: Labels = {}): boolean {
  for (const key in selector.matchLabels) {
    if (labels[key] !== selector.matchLabels[key]) return false;
  }
  return selector.matchExpressions?.every((requirement) => holds(requirement, labels)) ?? true;
}

/** A selector as one list of expressions. */
export function requirementsOf(selector: Selector = {}): LabelRequirement[] {
  const equalities = Object.entries(selector.matchLabels ?? {}).map(
    ([key, value]): LabelRequirement => ({ key, operator: "In", values: [value] }),
  );
  return [...equalities, ...(selector.matchExpressions ?? [])];
}

function holds({ key, operator, values = [] }: LabelRequirement, labels: Labels): boolean {
  const value = Object.hasOwn(labels, key) ? labels[key] : undefined;
  const listed = value !== undefined && values.includes(value);
  switch (operator) {
    case "In":
      return listed;
    case "NotIn":
      return !listed;
    case "Exists":
      return value !== undefined;
    case "DoesNotExist":
      return value === undefined;
  }
}
