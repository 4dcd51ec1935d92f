-- Times are microseconds of installation time.

-- Small state with no table of its own: the clock, switches, initiators. Values are JSON.
CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

CREATE TABLE log (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  at_us INTEGER NOT NULL,
  console TEXT NOT NULL,
  kind TEXT NOT NULL,
  text TEXT NOT NULL,
  plain TEXT NOT NULL
) STRICT;
CREATE INDEX log_by_console ON log (console, id);

CREATE TABLE jobs (
  number INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  job_class TEXT NOT NULL,
  priority INTEGER NOT NULL,
  -- The systems that may run it, separated by commas; empty for any.
  affinity TEXT NOT NULL,
  state TEXT NOT NULL CHECK (state IN ('waiting', 'held', 'running', 'ended')),
  system TEXT,
  -- JSON: the steps done so far and what they passed on. Null before it starts and after it ends.
  progress TEXT,
  condition_code INTEGER,
  abend TEXT,
  jcl_error INTEGER NOT NULL DEFAULT 0,
  failed INTEGER NOT NULL DEFAULT 0,
  summary TEXT NOT NULL DEFAULT '',
  printed INTEGER NOT NULL DEFAULT 0,
  submitted_at_us INTEGER NOT NULL,
  -- When the reader has read its last card.
  ready_at_us INTEGER NOT NULL,
  ended_at_us INTEGER,
  -- What its listing takes up. It is 0 until the job ends, and once the listing has been discarded.
  listing_bytes INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX jobs_not_ended ON jobs (number) WHERE state <> 'ended';
CREATE INDEX jobs_to_print ON jobs (ended_at_us) WHERE state = 'ended' AND printed = 0;
CREATE INDEX jobs_by_name ON jobs (name);

-- The cards of a job that has not ended: 80 bytes each, and a JSON array of their source lines.
CREATE TABLE job_decks (
  job INTEGER PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,
  cards BLOB NOT NULL,
  lines TEXT NOT NULL
) STRICT;

CREATE TABLE spool_sections (
  id INTEGER PRIMARY KEY,
  job INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
  -- The step that wrote it; null for the job log and the system's messages.
  step INTEGER,
  title TEXT NOT NULL
) STRICT;
CREATE INDEX spool_sections_by_job ON spool_sections (job);

-- A line starts with ASA carriage control. A program's line is EBCDIC; the system's own is text.
CREATE TABLE spool_lines (
  id INTEGER PRIMARY KEY,
  section INTEGER NOT NULL REFERENCES spool_sections ON DELETE CASCADE,
  line ANY NOT NULL
) STRICT;
CREATE INDEX spool_lines_by_section ON spool_lines (section);

CREATE TABLE packs (volser TEXT PRIMARY KEY, unit TEXT NOT NULL UNIQUE) STRICT;

-- An id is never used again, so it tells a data set from a later one of the same name.
CREATE TABLE data_sets (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  volume TEXT NOT NULL REFERENCES packs,
  name TEXT NOT NULL,
  dsorg TEXT NOT NULL,
  recfm TEXT,
  lrecl INTEGER,
  blksize INTEGER,
  tracks INTEGER NOT NULL,
  secondary_tracks INTEGER NOT NULL,
  extents INTEGER NOT NULL DEFAULT 1,
  directory_blocks INTEGER NOT NULL,
  -- Counts the times it has been opened for output.
  version INTEGER NOT NULL DEFAULT 0,
  created_at_us INTEGER NOT NULL,
  -- Both null for the system's own data sets. Job 0 is a monitor or the like.
  created_by_job INTEGER,
  created_in_step INTEGER,
  UNIQUE (volume, name)
) STRICT;
CREATE INDEX data_sets_by_job ON data_sets (created_by_job);

-- A run of blocks: a member, or with an empty name the whole of a sequential data set.
-- A member that is still being written has no name.
CREATE TABLE parts (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  data_set INTEGER NOT NULL REFERENCES data_sets ON DELETE CASCADE,
  name TEXT,
  -- It came with the program, and a later release may replace it.
  shipped INTEGER NOT NULL DEFAULT 0,
  UNIQUE (data_set, name)
) STRICT;

CREATE TABLE blocks (
  part INTEGER NOT NULL REFERENCES parts ON DELETE CASCADE,
  number INTEGER NOT NULL,
  -- The track space that the part takes up to the end of this block, gaps included.
  ends_at INTEGER NOT NULL,
  data BLOB NOT NULL,
  PRIMARY KEY (part, number)
) STRICT;

CREATE TABLE catalogue (
  name TEXT PRIMARY KEY,
  volume TEXT NOT NULL,
  -- For a tape, its unit name and the data set's number on the reel. Both null for a disk.
  tape_unit TEXT,
  tape_file INTEGER
) STRICT;

CREATE TABLE reels (
  volser TEXT PRIMARY KEY,
  tracks INTEGER,
  density_bpi INTEGER,
  scratch INTEGER NOT NULL DEFAULT 0,
  note TEXT NOT NULL,
  unit TEXT UNIQUE,
  ring INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE reel_entries (
  volser TEXT NOT NULL REFERENCES reels ON DELETE CASCADE ON UPDATE CASCADE,
  position INTEGER NOT NULL,
  -- The blocks and data bytes on the reel up to and including this entry.
  blocks_so_far INTEGER NOT NULL,
  bytes_so_far INTEGER NOT NULL,
  bad INTEGER NOT NULL,
  -- The TRTCH with which a seven-track drive wrote it ('' for none); null for any other block.
  trtch TEXT,
  -- Null for a tape mark. A block is kept as a read with the same TRTCH gives it back.
  data BLOB,
  PRIMARY KEY (volser, position)
) STRICT;
CREATE INDEX reel_marks ON reel_entries (volser, position) WHERE data IS NULL;
