-- The NORD's disk. A file is only ever replaced whole, so a copy that fails leaves it as it was.
CREATE TABLE nord_files (
  name TEXT NOT NULL,
  type TEXT NOT NULL,
  -- The fixed size of a continuous file; 0 for an indexed file, which grows.
  reserved_pages INTEGER NOT NULL,
  -- What its writer knew of it: 'text', 'F', 'VBS' or 'bytes'.
  format TEXT NOT NULL,
  records INTEGER,
  written_at_us INTEGER NOT NULL,
  -- Counts the times that it has been written.
  revision INTEGER NOT NULL,
  data BLOB NOT NULL,
  PRIMARY KEY (name, type)
) STRICT;

-- The paper in the line printer L-P.
CREATE TABLE nord_paper (
  id INTEGER PRIMARY KEY,
  line TEXT NOT NULL
) STRICT;
