import { isRecord, type JsonObject } from "../json.ts";
import type { CustomResourceDefinition } from "../resource/builtin.ts";
import { kindInfo } from "../resource/kind.ts";
import { keyOf, type KubeObject } from "../resource/object.ts";
import type { Versions } from "../resource/versions.ts";
import { clientConfigFor, type Endpoint } from "./endpoint.ts";
import { BadRequest, requestIn } from "./review.ts";
import type { Route } from "./server.ts";

const ENVELOPE = { apiVersion: "apiextensions.k8s.io/v1", kind: "ConversionReview" };
/** One review can hold a whole list. */
const MAX_BODY_BYTES = 256 * 2 ** 20;

export type Conversion = NonNullable<CustomResourceDefinition["spec"]["conversion"]>;

export function crdName({ hub }: Versions): string {
  const { apiVersion, plural } = kindInfo(hub);
  return `${plural}.${apiVersion.split("/")[0]}`;
}

/** A CRD's `spec.conversion`, but for its caBundle. */
export function conversionFor(versions: Versions, endpoint: Endpoint): Conversion {
  const webhook = {
    clientConfig: clientConfigFor(endpoint, pathOf(versions)),
    conversionReviewVersions: ["v1"],
  };
  return { strategy: "Webhook", webhook };
}

export function conversionRoute(versions: Versions): Route {
  return {
    path: pathOf(versions),
    label: `The conversion of ${kindInfo(versions.hub).kind}`,
    maxBodyBytes: MAX_BODY_BYTES,
    answer: (body) => Promise.resolve(convertAll(versions, requestIn(body, ENVELOPE))),
  };
}

function pathOf(versions: Versions): string {
  return `/convert/${crdName(versions)}`;
}

function convertAll(
  versions: Versions,
  { uid, desiredAPIVersion, objects }: JsonObject,
): JsonObject {
  const isObject = (it: unknown): it is KubeObject => isRecord(it) && isRecord(it.metadata);
  if (!Array.isArray(objects) || !objects.every(isObject))
    throw new BadRequest(400, "request.objects must be a list of objects");
  const to = versions.kinds.find((kind) => kindInfo(kind).apiVersion === desiredAPIVersion);
  const reply = (response: object): JsonObject => ({ ...ENVELOPE, response: { uid, ...response } });
  const refuse = (message: string): JsonObject => reply({ result: { status: "Failure", message } });
  if (!to) return refuse(`This operator has no version ${String(desiredAPIVersion)}`);
  const convertedObjects: KubeObject[] = [];
  for (const object of objects) {
    try {
      convertedObjects.push(versions.convert(object, to));
    } catch (error) {
      // One object fails a whole list, so its reader must learn which.
      return refuse(`${object.kind} ${keyOf(object.metadata)}: ${(error as Error).message}`);
    }
  }
  return reply({ convertedObjects, result: { status: "Success" } });
}
