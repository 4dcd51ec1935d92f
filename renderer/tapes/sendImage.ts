import { IMAGE_PIECE_BYTES, type TapeReplies } from '../../core/protocol/tapes';
import { bridge } from '../shared/bridge';
import type { GivenFile } from '../shared/FileIntake';

let latest: GivenFile | null = null;

/** Hands an image to the desktop, which examines it. Null if another was chosen meanwhile. */
export async function sendImage(given: GivenFile): Promise<TapeReplies['examineImage'] | null> {
  const { file, bytes } = given;
  latest = given;
  let offset = 0;
  do {
    // The piece is copied, because sending a `subarray` would send the whole buffer behind it.
    const piece = bytes.slice(offset, offset + IMAGE_PIECE_BYTES);
    await bridge.request('sendImage', { size: bytes.length, offset, bytes: piece });
    if (latest !== given) return null;
    offset += piece.length;
  } while (offset < bytes.length);
  latest = null;
  const outcome = await bridge.request('examineImage', { file });
  if (!outcome.ok && !latest) await bridge.request('forgetImage', {});
  return latest ? null : outcome;
}
