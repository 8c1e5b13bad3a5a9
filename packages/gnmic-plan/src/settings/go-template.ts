// No small library for Node reads Go's templates, so this finds only faults in how one is built.

const QUOTED = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`/g;
// A comment, an action, or an opening that is neither.
const ACTION = new RegExp(
  String.raw`\{\{(?:(?:-\s)?/\*[^]*?\*/(?:\s-)?\}\}|((?:${QUOTED.source}|[^"'\x60}]|\}(?!\}))*)\}\}|())`,
  "g",
);
const NAME = /(?<![\p{L}\p{N}_.$])[\p{L}_][\p{L}\p{N}_]*/gu;
const BLOCKS = new Set(["block", "define", "if", "range", "with"]);

/** Go's own keywords and functions, then gNMIc's. */
const KNOWN_NAMES = new Set([
  ...BLOCKS,
  ..."break continue else end false nil template true".split(" "),
  ..."and call eq ge gt html index js le len lt ne not or print printf println slice urlquery".split(
    " ",
  ),
  ..."fromJSON fromYAML join pathBase replace split toJSON toLower toTitle toUpper toYAML trimPrefix trimSuffix".split(
    " ",
  ),
]);

/** What is certainly wrong with a template, and its cure. */
export function templateProblem(template: string): string | undefined {
  const cause = structureFault(actionsOf(template));
  return cause && `is not a valid Go template, as it ${cause}`;
}

/** The first function that the template calls and gNMIc 0.47 lacks. Other versions have others. */
export function unknownFunction(template: string): string | undefined {
  return actionsOf(template)
    ?.flatMap((action) => action.match(NAME) ?? [])
    .find((name) => !KNOWN_NAMES.has(name));
}

/** What is between each `{{` and `}}`, with its strings emptied; nothing if one does not end. */
function actionsOf(template: string): string[] | undefined {
  const actions: string[] = [];
  for (const [, action, unclosed] of template.matchAll(ACTION)) {
    if (unclosed !== undefined) return undefined;
    if (action === undefined) continue;
    actions.push(
      action
        .replaceAll(QUOTED, '""')
        .replaceAll(/^-\s|\s-$/g, "")
        .trim(),
    );
  }
  return actions;
}

function structureFault(actions: readonly string[] | undefined): string | undefined {
  if (!actions) return 'has a "{{" or a quote that is not closed: close it';
  let depth = 0;
  for (const action of actions) {
    if (action === "") return 'has an empty "{{ }}": fill or remove it';
    if (action.split("(").length !== action.split(")").length) {
      return "has a parenthesis without its partner: pair them";
    }
    const keyword = /^[\p{L}\p{N}_]+/u.exec(action)?.[0] ?? "";
    if (depth === 0 && (keyword === "end" || keyword === "else")) {
      return `has an {{ ${keyword} }} outside any if, range or with: remove it`;
    }
    if (BLOCKS.has(keyword)) depth++;
    if (keyword === "end") depth--;
  }
  return depth > 0 ? "has a block that does not end: add {{ end }}" : undefined;
}
