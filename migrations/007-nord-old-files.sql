-- What a NORD file held before it was last written over or deleted, for UNDO-FILE.
CREATE TABLE nord_old_files (
  -- Rises with each row, so that the oldest can make way.
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  type TEXT NOT NULL,
  format TEXT NOT NULL,
  records INTEGER,
  data BLOB NOT NULL,
  UNIQUE (name, type)
) STRICT;
