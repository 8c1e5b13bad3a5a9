import { expect, test } from "vitest";
import { isPublished, taggedRelease } from "./image.ts";

test.each([
  ["ghcr.io/openconfig/gnmic:0.47.0", 47, true],
  ["gnmic:v0.44.1", 44, true],
  ["gnmic:0.46.0-scratch", 46, true],
  ["gnmic:0.46.0-amd64", 46, true],
  ["gnmic:0.46.0-arm64@sha256:abc", 46, true],
  ["registry.test:5000/gnmic:0.45.0@sha256:abc", 45, true],
  ["gnmic:0.100.0", 100, true],
  ["gnmic:0.46", 46, false],
  ["gnmic:0.48.0-rc.1", 48, false],
  ["gnmic:v0.46.0-15-g1a2b3c4", 46, false],
  ["gnmic:0.46.0_ours", 46, false],
  ["gnmic:0.3.1-amd64", 3, false],
  ["gnmic", undefined, false],
  ["gnmic:latest", undefined, false],
  ["gnmic:latest-scratch", undefined, false],
  ["gnmic:latest@sha256:abc", undefined, false],
  ["gnmic@sha256:0.46.0", undefined, false],
  ["registry.test:5000/gnmic", undefined, false],
  ["10.0.46.0:5000/gnmic-0.46.0", undefined, false],
  ["gnmic:10.46.0", undefined, false],
  ["gnmic:2026.10.1", undefined, false],
])("%s is release %s, with a tag like gNMIc's own: %s", (image, release, published) => {
  expect([taggedRelease(image), isPublished(image)]).toEqual([release, published]);
});
