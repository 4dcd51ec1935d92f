/** Lists, keywords and strings, as JCL and the utilities' control statements both write them. */

/** Leaves accented letters alone, since some have no capital in EBCDIC. */
export function fold(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

export function splitAtCommas(text: string): string[] {
  const items: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of text.matchAll(/'[^']*'|[(),]/g)) {
    if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (token === ',' && depth === 0) {
      items.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...items, text.slice(start)];
}

/** What is inside the parentheses if they enclose the whole value, and otherwise the value. */
export function withoutParentheses(value: string): string {
  if (value[0] !== '(') return value;
  let depth = 0;
  for (const { 0: token, index } of value.matchAll(/'[^']*'|[()]/g)) {
    if (token === '(') depth++;
    if (token === ')' && --depth === 0)
      return index === value.length - 1 ? value.slice(1, -1) : value;
  }
  return value;
}

/** A single subparameter needs no parentheses. */
export function subparameters(value: string): string[] {
  return splitAtCommas(withoutParentheses(value)).map((item) => item.trim());
}

/** Takes the apostrophes off each string in `value`. */
export function unquote(value: string): string {
  return value.replace(/'((?:[^']|'')*)'/g, (_, inside: string) => inside.replaceAll("''", "'"));
}

/** Blanks outside apostrophes come only from a symbol's value, where they are padding. */
export function splitKeyword(item: string): { keyword: string; value: string } {
  const keyword = /^([A-Z@#$][A-Z0-9@#$.]*)=/.exec(item)?.[1] ?? '';
  return { keyword, value: item.slice(keyword ? keyword.length + 1 : 0).trim() };
}
