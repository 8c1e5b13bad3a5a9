/** The names in a `<namespace>/<pipeline>/<name>` key of the shared config. */
export function partsOfKey(key: string): { pipeline: string; name: string } {
  const [, pipeline = "", name = ""] = key.split("/");
  return { pipeline, name };
}
