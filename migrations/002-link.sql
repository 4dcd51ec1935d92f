-- A control record and what has become of it, or a file that a 40 is to send downstairs.
CREATE TABLE transmissions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  direction TEXT NOT NULL CHECK (direction IN ('up', 'down')),
  -- The control record's six fields. Going down, the keyword is the user code's name and the
  -- job name that of the job to start.
  data_set TEXT NOT NULL,
  volume TEXT NOT NULL,
  delete_after INTEGER NOT NULL,
  keyword TEXT NOT NULL,
  tape TEXT NOT NULL,
  job_name TEXT NOT NULL,
  tape_group TEXT NOT NULL,
  -- Which data set of that name was posted, and which writing of it.
  data_set_id INTEGER,
  data_set_version INTEGER,
  posted_by TEXT NOT NULL,
  system TEXT NOT NULL,
  -- 'job.step.call': a step that is run again must not send its products twice.
  origin TEXT UNIQUE,
  place TEXT NOT NULL CHECK (
    place IN ('queue', 'stack', 'outbox', 'line', 'backup', 'reel', 'delivered', 'not-sent')
  ),
  via TEXT,
  -- How it ended, in plain words.
  outcome TEXT NOT NULL DEFAULT '',
  -- The operator has seen that it was not sent.
  dismissed INTEGER NOT NULL DEFAULT 0,
  deferrals INTEGER NOT NULL DEFAULT 0,
  not_before_us INTEGER NOT NULL DEFAULT 0,
  -- The backup copy job, or going down the job that the file started.
  job INTEGER,
  tape_file INTEGER,
  posted_at_us INTEGER NOT NULL,
  delivered_at_us INTEGER
) STRICT;
CREATE INDEX transmissions_by_place ON transmissions (place, id);
CREATE INDEX transmissions_by_data_set ON transmissions (data_set_id);

CREATE TABLE journeys (
  id INTEGER PRIMARY KEY,
  transmission INTEGER NOT NULL REFERENCES transmissions ON DELETE CASCADE,
  at_us INTEGER NOT NULL,
  text TEXT NOT NULL
) STRICT;
CREATE INDEX journeys_by_transmission ON journeys (transmission);

-- What last crossed the adapter, or passed between the 40 Monitor and a user code.
CREATE TABLE line_trace (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  at_us INTEGER NOT NULL,
  transmission INTEGER,
  path TEXT NOT NULL,
  kind TEXT NOT NULL,
  text TEXT NOT NULL,
  length INTEGER NOT NULL,
  -- The first bytes of it.
  bytes BLOB NOT NULL
) STRICT;

CREATE TABLE kcrt_bins (
  bin TEXT PRIMARY KEY,
  data_set TEXT NOT NULL,
  via TEXT NOT NULL,
  received_at_us INTEGER NOT NULL,
  updates INTEGER NOT NULL,
  -- The data characters as they were sent, in EBCDIC.
  data BLOB NOT NULL
) STRICT;

-- A row for each circuit that a bulletin goes out on.
CREATE TABLE bulletins (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  circuit TEXT NOT NULL,
  catalog TEXT NOT NULL,
  priority INTEGER NOT NULL,
  text TEXT NOT NULL,
  data_set TEXT NOT NULL,
  received_at_us INTEGER NOT NULL,
  starts_at_us INTEGER NOT NULL
) STRICT;
CREATE INDEX bulletins_by_circuit ON bulletins (circuit, starts_at_us);

-- A row for each slot that a chart goes out in.
CREATE TABLE charts (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  plotter TEXT NOT NULL,
  slot TEXT,
  subset INTEGER NOT NULL,
  title TEXT NOT NULL,
  width INTEGER NOT NULL,
  lines INTEGER NOT NULL,
  indent INTEGER NOT NULL,
  data_set TEXT NOT NULL,
  via TEXT NOT NULL,
  received_at_us INTEGER NOT NULL,
  starts_at_us INTEGER NOT NULL,
  -- As core/media/fax.ts describes it.
  data BLOB NOT NULL
) STRICT;

-- Users' own user codes, as their FORTRAN source cards.
CREATE TABLE core_image (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  cards BLOB NOT NULL
) STRICT;
