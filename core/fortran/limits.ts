/**
 * The limits beyond which the compiler refuses a source, so that none can take too much of the
 * host's stack, memory or time.
 */

export const MAX_CARDS = 250_000;
export const MAX_DIAGNOSTICS = 500;
export const MAX_CONTINUATION_CARDS = 99;
/** Names longer than the standard's six characters are kept whole, up to this. */
export const MAX_NAME_LENGTH = 31;
export const STANDARD_NAME_LENGTH = 6;
export const MAX_DIMENSIONS = 7;
export const MAX_ARGUMENTS = 255;
export const MAX_PARENTHESIS_DEPTH = 150;
/**
 * How deeply operations may be nested in one expression, counting those inside statement functions.
 */
export const MAX_EXPRESSION_DEPTH = 700;
/** The operands and operators of one statement, once its statement functions are written out. */
export const MAX_STATEMENT_TERMS = 20_000;
/** The same, for all that is compiled at once. */
export const MAX_COMPILATION_TERMS = 4_000_000;
export const MAX_DO_DEPTH = 100;
export const MAX_ENTRY_STATEMENTS = 1000;

/** All that 24 bits can address. */
export const MAX_REGION_BYTES = 16 * 1024 * 1024;

/** The next two keep a unit, or each part of a long one, within what a WebAssembly engine accepts as one function. */
export const MAX_UNIT_CODE_BYTES = 7_000_000;
export const MAX_UNIT_ENTRANCES = 65_000;
export const MAX_LINKED_ENTRIES = 50_000;
