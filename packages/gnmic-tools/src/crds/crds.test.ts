import { crdFor } from "@gnmic-ts/controller-runtime/resource";
import { KINDS } from "@gnmic-ts/gnmic-api";
import { parseDocuments } from "@gnmic-ts/gnmic-discovery/text";
import { expect, it } from "vitest";
import { crdsYaml } from "./crds.ts";

it("prints ten CRDs that read back unchanged under kubectl's rules", () => {
  const printed = parseDocuments("crds", crdsYaml()).documents.map(({ value }) => value);
  expect(printed).toHaveLength(10);
  expect(printed).toEqual(KINDS.map((kind) => crdFor(kind)));
});
