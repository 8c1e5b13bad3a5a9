const drop = (condition: string) => ["event-drop", { condition }] as const;
const pattern = (regex: string) => ["event-delete", { tags: [regex] }] as const;
const transform = (item: unknown) => ["event-strings", { transforms: [item] }] as const;
const template = (text: string) => ["file", { "msg-template": text }] as const;

/** A processor's type or `file`, and its config. None dials anything, or writes a file. */
export type Sample = readonly [type: string, config: object];

/** What gNMIc starts with. */
export const SOUND: Sample[] = [
  drop(""),
  drop(`.tags["it's"] == "a \\(.name | "b\\(1)") c" # it's a comment`),
  drop(`{if: 1, end: -2, "a": .end,} | .if > -1e3 and (. "a" | not)`),
  drop(`def f($a; g): $a | g; if .a then f(1; .) elif .b? then .[1:] else @base64 "x" end`),
  drop(`reduce (.values // {})[] as [$x] (0; . + $x) | . as [$y] ?// $y | try error catch true`),
  pattern(String.raw`(?i)(?P<a>\pL)(?<b>[[:alpha:]])\z`),
  pattern("(?P<a>x)|(?P<a>y)"),
  pattern(String.raw`\p{Letter}\p{greek}`),
  ["event-drop", { Condition: "true", TAGS: null, values: [null] }],
  ["event-drop", { debug: true, Debug: "shadowed" }],
  ["event-group-by", { tags: ["(not a pattern"] }],
  ["event-merge", { tags: "unknown here" }],
  ["event-rate-limit", { "per-second": 0.5, "cache-size": 1.5 }],
  ["event-trigger", { window: 60, actions: [], vars: { a: [1] } }],
  transform(null),
  transform({ "trim-prefix": { old: "(" }, Replace: { old: "(" } }),
  template(`{{- /* it's }} */ -}}{{ range $i, $e := . }}{{ "}}(" }}{{ else }}'{{ end -}} }}`),
  template("{{ if eq (len .) 1 }}{{ `\"\n` }}{{ else if . }}{{ '\"' }}{{ end }}"),
  ["file", { "target-template": "{{ never compiled" }],
  ["file", { "concurrency-limit": -1, rotation: null }],
];

/** What it refuses, and a part of our message. */
export const BROKEN: (readonly [...Sample, message: string])[] = [
  [...drop(".name == 'a'"), "single quote"],
  [...drop(".a && .b"), 'write "and"'],
  [...drop(".a || .b"), "nothing on one side"],
  [...drop(".a =="), "nothing on one side"],
  [...drop(".a AND .b"), "no operator"],
  [...drop('.name == "a'), "does not end"],
  [...drop('test("\\d")'), "double the backslash"],
  [...drop("(.a]"), "closes nothing"],
  [...drop("if .a then true else false"), '"if" that is not whole'],
  ["event-jq", { expression: "map(.a" }, "spec.config.expression is not valid jq"],
  ["event-drop", { Tags: ["(?=a)"] }, "spec.config.Tags[0] must be a regular expression"],
  ["event-drop", { tags: "a" }, "must be a list"],
  ["event-drop", { debug: "true" }, "true or false"],
  ["event-data-convert", { old: "(" }, "spec.config.old must be a regular expression"],
  [...transform({ replace: { old: "a(?!b)" } }), "transforms[0].replace.old must be a regular"],
  [...transform({ replace: { new: 0 } }), "replace.new must be a string: put it in quotes"],
  [...transform({ split: "a" }), "must be a map"],
  ["event-trigger", { window: "90" }, "missing its unit: write 90s"],
  ["event-trigger", { window: "1d" }, "must be a duration"],
  ["event-trigger", { "min-occurrences": 2 }, "above max-occurrences"],
  ["event-trigger", { actions: ["page"] }, "no resource can define"],
  ["event-rate-limit", {}, "per-second must be above 0"],
  ["event-starlark", {}, "either source or script"],
  [...template("{{ .a }"), "not closed"],
  [...template("{{ if .a }}"), "add {{ end }}"],
  [...template("{{ end }}"), "outside any"],
  [...template("{{ len (.a }}"), "parenthesis"],
  ["file", { "add-target": "overwrite", "target-template": "{{}}" }, "empty"],
  ["file", { rotation: { "max-size": "5" } }, "rotation.max-size must be a number"],
];
