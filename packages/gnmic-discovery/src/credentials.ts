const ANYWHERE = /pass(word|wd|wort|phrase)|secret|token|credential|(api|private|auth).?key/i;
const AS_A_WORD = /(^|[^a-z])(pass|pwd?|user.?name|snmp.?community)($|[^a-z])/i;

// The rest are tried on `wordsOf` a name. "Key" and "community" mean a credential only in company.
const KEY_OWNERS =
  "tacacs(?:_?plus)?|radius|aaa|ssh|snmp(?:_?v?\\d)?|md5|sha\\d*|hmac|aes|rsa|tls|ssl|auth(?:entication)?|priv(?:acy)?|" +
  "(?:pre)?shared|encryption|crypto|signing|master|access|client|enable|licen[cs]e|" +
  "bgp|ospf(?:v\\d)?|isis|ldp|bfd|vrrp|hsrp|ntp|macsec|ipsec|ike(?:v\\d)?|vpn|wireguard|wpa\\d?|wep|wifi";
const BY_WORDS = [
  new RegExp(`_(?:${KEY_OWNERS})(?:_(?:server|host|peer|neighbou?r|session|plus|v?\\d+))*_?keys?_`),
  new RegExp(`_key_(?:string|${KEY_OWNERS})_(?:\\d+_)?$`),
  /_snmp.*communit|communit.*_snmp|_(?:ro|rw|read|write|readonly|readwrite|trap|v1|v2c?)_?communit/,
  /(?<!bgp_?)communit(?:y|ies)_?(?:string|ro|rw|read|write)/,
  /_(?:pass|pwd?|psk|pass_?code|creds?|bearer|jwt|totp|authorization)_/,
  /(?<!_last|_first|_failed)_log(?:in|on)_(?:\d+_)?$/,
  /_snmp.*_(?:auth|priv)_$/,
];
/** `tacacs_key_id` tells of a key, and is none. */
const ABOUT_ONE =
  /_(?:id|name|type|algorithm|length|size|fingerprint|chain|expiry|expires|version|acl)_$|_(?:pub|public|routing|partition)_?key_/;
/** Such a value is a setting, whatever its field is called. */
const SETTING =
  /^(?:true|false|yes|no|on|off|(?:en|dis)abled|none|local|tacacs\+?|radius|ldap|md5|3?des|(?:sha|aes)-?\d{0,3})$/i;

/** `password: x` in text that was once an object, a URL with a password, or a private key. */
const IN_A_VALUE =
  /(?:pass(?:word|wd|phrase)|pwd|secret|token|(?:api|private|auth).?key)\\?["']?\s{0,3}[:=]\s{0,3}\S|:\/\/[^\s/:@]{0,256}:[^\s/@]{1,256}@|PRIVATE KEY-----/i;
const QUOTED_FIELD = /["']([\w .-]{1,63})\\?["']\s{0,3}:/g;

const verdicts = new Map<string, boolean>();

/** Whether a field's name says that it holds a credential, which must never reach a Target. */
export function isCredential(field: string): boolean {
  const known = verdicts.get(field);
  if (known !== undefined) return known;
  // The end of a name says most, and a bound keeps the patterns quick.
  const words = wordsOf(field.slice(-128));
  const verdict =
    isPlainly(field) || (!ABOUT_ONE.test(words) && BY_WORDS.some((one) => one.test(words)));
  if (verdicts.size > 1000) verdicts.clear();
  if (field.length <= 128) verdicts.set(field, verdict);
  return verdict;
}

/** Whether a label holds a credential, by its name or by its value. */
export function holdsCredential(field: string, value: string): boolean {
  if (value === "true" && /^(tag|group)\//.test(field)) return false;
  if (isCredential(field)) return isPlainly(field) || !SETTING.test(value);
  if (!/[:=]|PRIVATE/i.test(value)) return false;
  return (
    IN_A_VALUE.test(value) ||
    value.matchAll(QUOTED_FIELD).some(([, inner = ""]) => isCredential(inner))
  );
}

function isPlainly(field: string): boolean {
  // In Nautobot, it only names where the credentials are.
  const rest = field.replace(/^secrets_group/, "");
  return ANYWHERE.test(rest) || AS_A_WORD.test(rest);
}

/** `tacacsKey` gives `_tacacs_key_`. */
function wordsOf(field: string): string {
  const split = field
    .normalize("NFKC")
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[Kk]ey|KEY)(?=\d)/g, "_");
  return `_${split.toLowerCase()}_`.replace(/[^a-z\d]+/g, "_");
}
