/**
 * Stars open bold text only at the start of a word, and close it only at the end of one. So FORTRAN's
 * powers, as in `2**3` or `(X) ** 2`, stay as they were written.
 */
const BOLD = /(?<![\p{L}\p{N})*])\*\*(?=[^\s*])(.+?)(?<=\S)\*\*(?![\d(])/su;

/** Splits a shift's text so that every second part is bold. */
export const splitAtEmphasis = (text: string): string[] => text.split(BOLD);
