-- The newest job at the time when the operator asked for a run to be suspended. No job up to this
-- one may go on with the run. It is 0 if nobody has asked.
ALTER TABLE trinity_runs ADD COLUMN suspended_after_job INTEGER NOT NULL DEFAULT 0;
