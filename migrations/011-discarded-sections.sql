-- A section of a listing now outlives its job. Discarding a listing then changes only a few rows, and
-- the lines of a section that no job has are deleted a little at a time.
ALTER TABLE spool_sections ADD COLUMN owner INTEGER REFERENCES jobs ON DELETE SET NULL;
UPDATE spool_sections SET owner = job;
DROP INDEX spool_sections_by_job;
ALTER TABLE spool_sections DROP COLUMN job;
ALTER TABLE spool_sections RENAME COLUMN owner TO job;
CREATE INDEX spool_sections_by_job ON spool_sections (job);
