-- The batch plotter's queue, and the sheets that it has drawn.
CREATE TABLE plots (
  number INTEGER PRIMARY KEY AUTOINCREMENT,
  job_name TEXT NOT NULL,
  state TEXT NOT NULL CHECK (state IN ('queued', 'plotted')),
  vectors INTEGER NOT NULL,
  width_inches REAL NOT NULL,
  height_inches REAL NOT NULL,
  -- How far the pen travels, which decides how long the sheet takes.
  travel_inches REAL NOT NULL,
  -- A Tektronix 4014 stream, reduced if the sheet is larger than a screen.
  stream BLOB NOT NULL
) STRICT;
