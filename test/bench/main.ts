import { cpus, totalmem } from "node:os";
import { InvalidArgumentError, Option, program } from "commander";
import { balanceStory, failoverStory, refillStory } from "./collector-stories.ts";
import { fleetStory, rehearsal, type FleetStory } from "./fleet-story.ts";
import { pageStory } from "./page-story.ts";
import { neighboursStory, planStory, secretsStory } from "./side-stories.ts";
import { coldStory, largeStory, statusesStory } from "./size-stories.ts";
import { Stage } from "./stage.ts";
import { OURS, peer, UNLIMITED } from "./subject.ts";
import { table, type Measures } from "./table.ts";

const SIMULATED = {
  fleet: fleetStory,
  cold: coldStory,
  statuses: statusesStory,
  large: largeStory,
  neighbours: neighboursStory,
  secrets: secretsStory,
  page: pageStory,
};
const REAL = { refill: refillStory, failover: failoverStory, balance: balanceStory };
const STORIES = { ...SIMULATED, ...REAL };

interface Flags extends FleetStory {
  story: keyof typeof STORIES | "plan";
  peer?: string;
  peerCrds?: string;
}

const flags = program
  .name("npm run bench --")
  .description(
    "Runs the operator through a story on a real control plane, and prints what it cost.",
  )
  .addOption(
    new Option("--story <name>", "what to measure")
      .choices([...Object.keys(STORIES), "plan"])
      .default("fleet"),
  )
  .option("--targets <count>", "the size of the fleet", count, 10_000)
  .option("--pods <count>", "its collector pods", count, 10)
  .option("--pipelines <count>", "the Pipelines that share its Targets", count, 1)
  .option("--clusters <count>", "how many small Clusters are neighbours", count, 200)
  .option("--adds <count>", "how many single adds to time", count, 21)
  .option("--rest-seconds <count>", "how long to watch it rest", count, 45)
  .option("--peer <binary>", "a ready-built Go operator, to run through the same story")
  .option("--peer-crds <path>", "its CRDs, as a file or a folder")
  .parse()
  .opts<Flags>();
if (!flags.peer !== !flags.peerCrds) program.error("error: --peer and --peer-crds go together");

if (flags.story === "plan") {
  report(planStory(flags.targets));
} else if (flags.story in REAL) {
  const gnmic = process.env.GNMIC_BIN ?? program.error("error: this story needs GNMIC_BIN");
  const story = STORIES[flags.story];
  report(await Stage.use(UNLIMITED, (stage) => story(stage, flags), { gnmic, bare: true }));
} else {
  const story = STORIES[flags.story];
  const theirs = flags.peer && flags.peerCrds ? await peer(flags.peer, flags.peerCrds) : undefined;
  if (flags.story === "fleet" || flags.story === "cold") await Stage.use(OURS, rehearsal);
  const ours = await Stage.use(flags.story === "statuses" ? UNLIMITED : OURS, (stage) =>
    story(stage, flags),
  );
  report(ours, theirs && (await Stage.use(theirs, (stage) => story(stage, flags))));
}

function report(ours: Measures, theirs?: Measures): void {
  const machine = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  console.log(`\n${table(ours, theirs)}\n\n${machine}, Node ${process.versions.node}`);
}

function count(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= 200_000) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 1 to 200,000.");
}
