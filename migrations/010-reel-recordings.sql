-- A reel's blocks belong to a recording and no longer to its serial. A reel can then be renamed or
-- replaced by changing one row, and a recording that no reel has is deleted a little at a time.
CREATE TABLE recordings (id INTEGER PRIMARY KEY) STRICT;
INSERT INTO recordings SELECT rowid FROM reels;

ALTER TABLE reels ADD COLUMN recording INTEGER REFERENCES recordings;
UPDATE reels SET recording = rowid;
CREATE UNIQUE INDEX reel_recordings ON reels (recording);

ALTER TABLE reel_entries RENAME TO entries_by_serial;
CREATE TABLE reel_entries (
  recording INTEGER NOT NULL REFERENCES recordings,
  position INTEGER NOT NULL,
  -- The blocks and data bytes on the reel up to and including this entry.
  blocks_so_far INTEGER NOT NULL,
  bytes_so_far INTEGER NOT NULL,
  bad INTEGER NOT NULL,
  -- The TRTCH with which a seven-track drive wrote it ('' for none); null for any other block.
  trtch TEXT,
  -- Null for a tape mark. A block is kept as a read with the same TRTCH gives it back.
  data BLOB,
  PRIMARY KEY (recording, position)
) STRICT;
INSERT INTO reel_entries
  SELECT recording, position, blocks_so_far, bytes_so_far, bad, trtch, data
  FROM entries_by_serial JOIN reels USING (volser);
DROP TABLE entries_by_serial;
CREATE INDEX reel_marks ON reel_entries (recording, position) WHERE data IS NULL;
