const NULL = /^(|~|null|Null|NULL)$/;
const TRUE = /^(y|Y|yes|Yes|YES|true|True|TRUE|on|On|ON)$/;
const FALSE = /^(n|N|no|No|NO|false|False|FALSE|off|Off|OFF)$/;
const NOT_FINITE = /^([-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN))$/;
const OCTAL = /^0[0-7]+$/;
const NUMBER = /^(0x[\da-f]+|0o[0-7]+|0b[01]+|(\.\d+|\d+(\.\d*)?)(e[-+]?\d+)?)$/i;

/**
 * What kubectl makes of an unquoted scalar. That is neither YAML 1.1 nor 1.2: `no` is false and
 * `010` is 8, yet `12:30` and dates stay text.
 */
export function plainScalar(text: string): string | number | boolean | null {
  if (NULL.test(text)) return null;
  if (TRUE.test(text)) return true;
  if (FALSE.test(text)) return false;
  if (NOT_FINITE.test(text)) return NaN;
  if (!/^[-+.\d]/.test(text)) return text;

  const digits = text.replaceAll("_", "").replace(/^[-+]/, "");
  if (!NUMBER.test(digits)) return text;
  const magnitude = OCTAL.test(digits) ? parseInt(digits, 8) : Number(digits);
  if (!Number.isFinite(magnitude)) return text;
  return text.startsWith("-") ? 0 - magnitude : magnitude;
}
