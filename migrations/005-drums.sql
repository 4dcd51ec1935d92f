-- The latest TRINITY run of each job name. Its state itself is in its checkpoint data set; what is
-- on the drums is scratch, and is kept nowhere.
CREATE TABLE trinity_runs (
  name TEXT PRIMARY KEY,
  job_number INTEGER NOT NULL,
  state TEXT NOT NULL
    CHECK (state IN ('running', 'suspended', 'broken', 'stopped', 'unstable', 'complete')),
  -- As its SYSIN cards would give them, with what the operator has modified.
  parameters TEXT NOT NULL,
  step INTEGER NOT NULL,
  -- Its checkpoint library. Null if the step has none.
  volume TEXT,
  data_set TEXT,
  checkpoint_step INTEGER,
  digest TEXT,
  -- Why it is broken.
  trouble TEXT NOT NULL,
  -- JSON.
  timing TEXT NOT NULL,
  history TEXT NOT NULL,
  -- Its job's cards, a line each, for S TRINITY to submit again.
  deck TEXT NOT NULL
) STRICT;
