import { jqTokens } from "./jq-tokens.ts";

/** An event's own name, or one of the two tags that say where it is from. */
export type Subject = "name" | "source" | "subscription-name";

/** A test of a subject against a name that is written out. */
export interface Comparison {
  subject: Subject;
  name: string;
  /** Whether a longer name that starts with this one passes too. */
  prefix: boolean;
}

// These read tokens that are joined by spaces, with every string that is not a plain name as `""`.
const SUBJECT = String.raw`\.name|\. "name"|\. \[ "name" \]|\.tags (?:\.source|(?:\. )?(?:\[ "(?:source|subscription-name)" \]|"(?:source|subscription-name)"))`;
const NAME = String.raw`"[^" ]+"`;
// Anything that binds tighter than a comparison would make it one of something else.
const START = String.raw`(?<=^|(?:^| )(?:[(|,;:]|and|or|if|elif|then|else) )`;
const END = String.raw`(?=$| (?:[)|,;\]}]|and|or|then|elif|else|end)(?: |$))`;
const FORMS = [
  String.raw`(?<subject>${SUBJECT}) [=!]= (?<names>${NAME})${END}`,
  String.raw`(?<names>${NAME}) [=!]= (?<subject>${SUBJECT})${END}`,
  String.raw`(?<subject>${SUBJECT}) \| (?<call>IN|startswith|test) \( (?<names>${NAME}(?: , ${NAME})*) \)`,
].map((form) => new RegExp(START + form, "g"));

/** Where a jq program tests a name with `==`, `!=`, `IN`, `startswith` or `test("^…")`. */
export function comparisonsIn(program: string): Comparison[] {
  const tokens = jqTokens(program.trim());
  if (typeof tokens === "string") return [];
  const line = tokens.map(({ text }) => (/[\s\\]/.test(text) ? '""' : text)).join(" ");
  return FORMS.flatMap((form) => [...line.matchAll(form)]).flatMap(({ groups = {} }) => {
    const { subject: written = "", names = "", call } = groups;
    const subject = subjectOf(written);
    return names.split(" , ").flatMap((quoted): Comparison | [] => {
      const name = quoted.slice(1, -1);
      if (call !== "test") return { subject, name, prefix: call === "startswith" };
      const [, anchored, end] = /^\^([\w./-]+)(\$?)$/.exec(name) ?? [];
      return anchored ? { subject, name: anchored, prefix: !end } : [];
    });
  });
}

function subjectOf(written: string): Subject {
  if (!written.startsWith(".tags")) return "name";
  return written.includes("source") ? "source" : "subscription-name";
}
