const ANYWHERE = /pass(word|wd|wort|phrase)|secret|token|credential|(api|private|auth).?key/i;
const AS_A_WORD = /(^|[^a-z])(pass|pwd?|user.?name|snmp.?community)($|[^a-z])/i;

/** Whether a field's name says that it holds a credential, which must never reach a Target. */
export function isCredential(field: string): boolean {
  return ANYWHERE.test(field) || AS_A_WORD.test(field);
}
