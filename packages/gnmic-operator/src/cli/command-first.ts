const WITH_VALUE = /^(-n|--namespace|--context|--kubeconfig)$/;
const ALONE = /^(-A|--all-namespaces|-n.+|--(namespace|context|kubeconfig)=.*)$/;

/** Turns `-n lab status` into `status -n lab`, since kubectl takes both. */
export function commandFirst(words: readonly string[]): string[] {
  let at = 0;
  for (let word = words[0]; word !== undefined; word = words[at]) {
    if (WITH_VALUE.test(word)) at += 2;
    else if (ALONE.test(word)) at += 1;
    else return word.startsWith("-") ? [...words] : [word, ...words.toSpliced(at, 1)];
  }
  return [...words];
}
