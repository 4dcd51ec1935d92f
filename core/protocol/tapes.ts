/**
 * How a window brings a tape image in. One message with a whole reel in it would hold every window
 * up, so the image crosses in pieces, and the session keeps it for that window until it is imported.
 */

import type { NoFields, Outcome } from './commands';
import type { Query } from './queries';

export const MAX_IMAGE_BYTES = 512e6;
export const IMAGE_PIECE_BYTES = 2 ** 21;

export interface ReelImage {
  image: Uint8Array;
  /** Whatever the reel has that the image's format cannot hold. */
  remarks: string[];
}

export interface TapeRequests {
  /** The piece at offset 0 starts an image of `size` bytes, in the place of any other. */
  sendImage: Query<{ size: number; offset: number; bytes: Uint8Array }, null>;
  /** Takes the image out of any archive. `label` is the serial in its volume label. */
  examineImage: Query<{ file: string }, Outcome & { label?: string }>;
  /** With `replace`, a reel of that serial is scratched once the image has been read whole. */
  importImage: Query<{ file: string; volser: string; replace: boolean }, Outcome>;
  forgetImage: Query<NoFields, null>;
}

export type TapeReplies = { [N in keyof TapeRequests]: TapeRequests[N]['answer'] };
