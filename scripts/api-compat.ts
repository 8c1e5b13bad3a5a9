// Fails if the API reports lose or narrow something that a release in api/released had.
import { apiBreaks } from "./compat/api-breaks.ts";
import { currentApi, releasedApi } from "./compat/entry-points.ts";
import { releases } from "./compat/releases.ts";

const current = await currentApi();
const faults = releases().flatMap((release) =>
  apiBreaks(releasedApi(release), current).map((fault) => `Since ${release}: ${fault}`),
);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
