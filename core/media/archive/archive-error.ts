/** Why an archive cannot be unpacked, in words that follow its file's name. */
export class ArchiveError extends Error {
  override name = 'ArchiveError';
}

/** Thrown by an unpacker that has made as much as it may. Its caller knows how to word the limit. */
export class TooLarge extends Error {}
