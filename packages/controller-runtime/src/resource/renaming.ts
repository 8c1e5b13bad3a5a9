// A kind is named after its class, and a bundler may rename that.
import { misuse, type SchemaClass } from "./schema.ts";

class UnminifiedName {}

/** Throws if the class seems to have lost the name that it was written with. */
export function checkClassName(type: SchemaClass): void {
  const { name } = type;
  // A bundle that leaves the framework out shows it only in the class itself.
  const isMinified =
    UnminifiedName.name !== "UnminifiedName" ||
    (name.length <= 2 && /^class[^{]*\S\{/.test(String(type)));
  const cure = 'give @Resource a "kind", or have the bundler keep names (--keep-names)';
  if (isMinified)
    throw misuse(name, `a minifier may have renamed this class, and so its CRD: ${cure}`);
  // Of two classes with one name, a bundler numbers the second. But `Route53` is a name too.
  if (/[a-z][2-9]$/.test(name) && !import.meta.url?.includes("/resource/renaming.")) {
    process.emitWarning(`The bundler may have renamed the class ${name}, and so its CRD: ${cure}`);
  }
}
