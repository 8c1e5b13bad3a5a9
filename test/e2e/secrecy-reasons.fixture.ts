import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGES = ["gnmic-plan", "gnmic-fleet", "gnmic-discovery", "gnmic-operator"];
const REPORTS =
  /(?:\b(?:error|warning)\(\s*[\w.]+,|new (?:Retry|Stalled|DocumentError)\(|\[false,|\breason:|\b(?:pending|trouble|#warn)\(|"(?:Warning|Error)",)\s*"([A-Z]\w+)"/g;

/** The reasons that the source gives for failures and warnings. */
function reportedReasons(): string[] {
  const texts = PACKAGES.flatMap((name) => {
    const folder = join(import.meta.dirname, "../../packages", name, "src");
    return readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((file) => /(?<!\.test|\.fixture)\.ts$/.test(file))
      .map((file) => readFileSync(join(folder, file), "utf8"));
  });
  return [...new Set([...texts.join("").matchAll(REPORTS)].map(([, reason]) => reason!))].sort();
}

/** Those that the source picks in ways that the pattern above cannot see. */
const PICKED = `AuthenticationFailed TLSFailed Unreachable SubscriptionFailed NoData NeverSent
  OutputFailed InputFailed ImageUnknown LabelClash LabelReserved UnknownSetting MissingUnit
  VariableNotExpanded UnknownFunction ServiceNotFound ServiceUnreadable SecretNotAllowed
  TargetProfileNotFound OutputNotFound ImagePullFailed PodRefused FetchFailed AddressRefused`;

const NOT_FAILURES = ["Pending", "Rolling", "Starting", "Streaming"];

/** What the marked-secret test must provoke. A new reason in the source joins by itself. */
export const REASONS = [...new Set([...reportedReasons(), ...PICKED.split(/\s+/)])].filter(
  (reason) => !NOT_FAILURES.includes(reason),
);
