/** Keeps the spool from growing for ever. The oldest go first. */

import type { Nucleus } from './nucleus';

const KEPT_JOBS = 5000;
const KEPT_LISTING_BYTES = 128 * 1024 * 1024;
/** What SQLite needs for a line besides its text. */
const LINE_OVERHEAD_BYTES = 24;
const PRUNE_EVERY_JOBS = 100;
/**
 * Old listings are pruned as soon as a job ends with one this large, and not only at every
 * hundredth job.
 */
const LARGE_LISTING_BYTES = 100_000;

function measureListing({ store }: Nucleus, job: number): number {
  return store.value(
    `UPDATE jobs SET listing_bytes = (SELECT coalesce(sum(length(line) + ?), 0) FROM spool_lines
       WHERE section IN (SELECT id FROM spool_sections WHERE job = number))
     WHERE number = ? RETURNING listing_bytes`,
    LINE_OVERHEAD_BYTES,
    job,
  )!;
}

function purgeOldJobs({ store }: Nucleus): void {
  store.run(
    `DELETE FROM jobs WHERE number IN (SELECT number FROM jobs WHERE state = 'ended'
       ORDER BY ended_at_us DESC, number DESC LIMIT -1 OFFSET ?)`,
    KEPT_JOBS,
  );
}

/** The job itself stays, with a line that says where its listing went. */
function discardOldListings({ store, spool }: Nucleus): void {
  const jobs = store.column<number>(
    `SELECT number FROM (SELECT number, sum(listing_bytes) OVER (ORDER BY ended_at_us DESC, number DESC)
       AS bytes FROM jobs WHERE listing_bytes > 0) WHERE bytes > ?`,
    KEPT_LISTING_BYTES,
  );
  for (const job of jobs) {
    spool.discard(job);
    store.run('UPDATE jobs SET listing_bytes = 0 WHERE number = ?', job);
    spool.beginJob(job);
    spool.logLine(job, 'SPOOL FULL - LISTING DISCARDED TO MAKE ROOM FOR NEWER ONES');
  }
}

/** It is called as each job ends. */
export function keepHouse(os: Nucleus, job: number): void {
  const large = measureListing(os, job) >= LARGE_LISTING_BYTES;
  if (!large && job % PRUNE_EVERY_JOBS !== 0) return;
  purgeOldJobs(os);
  discardOldListings(os);
}
