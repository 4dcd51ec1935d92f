/** OS/360's own limits. */
export const MAX_STEPS = 255;
export const MAX_DDS_PER_STEP = 255;
export const MAX_PARM_LENGTH = 100;
export const MAX_COND_TESTS = 8;
export const MAX_CONDITION_CODE = 4095;
export const MAX_DSNAME_LENGTH = 44;
export const MAX_BLOCK_BYTES = 32760;
export const MAX_SPACE_QUANTITY = 16_777_215;
export const MAX_TAPE_FILE = 9999;
export const MAX_PRIORITY = 15;

/** Later systems' limits, for what OS/360 lacked or held tighter. */
export const MAX_PROCEDURE_DEPTH = 15;
export const MAX_OPERAND_LENGTH = 8194;
export const MAX_SYMBOL_LENGTH = 255;
export const MAX_TIME_MINUTES = 357_912;

/** The JCL cards of one job, with those of each procedure that it calls. Data does not count. */
export const MAX_JCL_CARDS = 20_000;
/** The data cards of one job's procedures, which count again at each call. */
export const MAX_PROCEDURE_DATA_CARDS = 200_000;
/**
 * The most errors, and the most notes, in one job. The converter stops at the last error, but only
 * drops further notes.
 */
export const MAX_MESSAGES = 100;
