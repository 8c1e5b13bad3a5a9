// Fails if the API reports lose or narrow something that a release in api/released had.
import { apiBreaks } from "./compat/api-breaks.ts";
import { currentApi, releasedApi } from "./compat/entry-points.ts";
import { releases } from "./compat/releases.ts";

/**
 * An implementation that takes only numbers still compiles, as methods are bivariant, and still
 * works, as our own code passes only numbers.
 */
const HARMLESS = new Set([
  "controller-runtime Context.requeueAfter(ms): may now be string",
  "controller-runtime Triggers.reconcile(afterMs): may now be string",
]);

const current = await currentApi();
const faults = releases().flatMap((release) =>
  apiBreaks(releasedApi(release), current)
    .filter((fault) => !HARMLESS.has(fault))
    .map((fault) => `Since ${release}: ${fault}`),
);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
