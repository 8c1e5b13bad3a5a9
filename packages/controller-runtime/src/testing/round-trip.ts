import { isDeepStrictEqual } from "node:util";
import { isRecord, toJson } from "../json.ts";
import { problemsIn, stored } from "../resource/judge.ts";
import { kindInfo, type Kind } from "../resource/kind.ts";
import type { KubeObject } from "../resource/object.ts";
import { resourceShape } from "../resource/resource.ts";
import type { Versions } from "../resource/versions.ts";

/** How {@link checkRoundTrips} makes its objects. */
export interface RoundTripOptions {
  /** Default: a fixed one, so that a run can be repeated. */
  seed?: number;
  /** Objects for each version and direction. Default: 200. */
  runs?: number;
  /** The values to choose from for a field, by a path such as `spec.schedule`, in any version. */
  values?: Record<string, readonly unknown[]>;
}

/**
 * Converts random valid objects of each version to the hub and back, and those of the hub to each
 * version and back. Rejects, with a small example, if one comes out invalid or changed.
 */
export async function checkRoundTrips(
  versions: Versions,
  options: RoundTripOptions = {},
): Promise<void> {
  const { seed = 1, runs: numRuns = 200, values = {} } = options;
  const [fc, { arbitraryOf }] = await Promise.all([import("fast-check"), import("./arbitrary.ts")]);
  const [hub, ...spokes] = versions.kinds as [Kind, ...Kind[]];
  for (const [from, via] of spokes.flatMap((spoke) => [
    [hub, spoke] as const,
    [spoke, hub] as const,
  ])) {
    const { apiVersion, kind } = kindInfo(from);
    const objects = arbitraryOf(resourceShape(from), "", values).map((fields) => ({
      ...(fields as object),
      apiVersion,
      kind,
      metadata: { name: "example" },
    }));
    const faultOf = (object: KubeObject): string | undefined => {
      try {
        const back = asStored(
          from,
          versions.convert(asStored(via, versions.convert(object, via)), from),
        );
        return differenceOf(
          { ...object, metadata: undefined },
          { ...back, metadata: undefined },
          "",
        );
      } catch (error) {
        return (error as Error).message;
      }
    };
    const result = fc.check(
      fc.property(objects, (it) => faultOf(it) === undefined),
      { seed, numRuns },
    );
    const [example] = result.counterexample ?? [];
    if (!example) continue;
    throw new Error(
      `From ${apiVersion} to ${kindInfo(via).apiVersion} and back, ${faultOf(example)}. The object: ${JSON.stringify(example)}`,
    );
  }
}

/** The API server prunes and defaults what a conversion returns. */
function asStored(kind: Kind, object: KubeObject): KubeObject {
  const shape = resourceShape(kind);
  const kept = toJson(stored(shape, object)) as KubeObject;
  const [problem] = problemsIn(shape, kept);
  if (problem) throw new Error(`in ${object.apiVersion}, ${problem.path} ${problem.message}`);
  return kept;
}

function differenceOf(before: unknown, after: unknown, path: string): string | undefined {
  if (!isRecord(before) || !isRecord(after)) {
    if (isDeepStrictEqual(before, after)) return undefined;
    return `${path.slice(1)} turns from ${JSON.stringify(before)} into ${JSON.stringify(after)}`;
  }
  return Object.keys({ ...before, ...after })
    .map((key) => differenceOf(before[key], after[key], `${path}.${key}`))
    .find(Boolean);
}
