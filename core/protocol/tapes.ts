/**
 * How a window brings a tape image in. One message with a whole reel in it would hold every window
 * up, so the image crosses in pieces, and the desktop keeps it for that window until it is imported.
 */

import { z } from 'zod';
import { bytes } from './bytes';
import type { Outcome } from './commands';

export const MAX_IMAGE_BYTES = 512e6;
export const IMAGE_PIECE_BYTES = 2 ** 21;

const file = z.string().min(1).max(1024);

export const tapeRequestSchemas = {
  /** The piece at offset 0 starts an image of `size` bytes, in the place of any other. */
  sendImage: z.strictObject({
    size: z.number().int().min(0).max(MAX_IMAGE_BYTES),
    offset: z.number().int().min(0),
    bytes,
  }),
  /** Takes the image out of any archive, and reads its label. */
  examineImage: z.strictObject({ file }),
  /** With `replace`, a reel of that serial is scratched once the image has been read whole. */
  importImage: z.strictObject({ file, volser: z.string().min(1).max(6), replace: z.boolean() }),
  forgetImage: z.strictObject({}),
};

export interface TapeReplies {
  sendImage: null;
  /** `label` is the serial in its volume label. */
  examineImage: Outcome & { label?: string };
  importImage: Outcome;
  forgetImage: null;
}
