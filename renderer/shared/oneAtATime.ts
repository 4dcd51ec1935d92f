/**
 * Makes a function that starts `work`. Any number of calls while the work is going have it done
 * once more afterwards, so that a busy installation cannot pile questions up.
 */
export function oneAtATime(work: () => Promise<void>): () => void {
  let working = false;
  let stale = false;
  const run = async (): Promise<void> => {
    working = true;
    try {
      while (stale) {
        stale = false;
        await work();
      }
    } finally {
      working = false;
    }
  };
  return () => {
    stale = true;
    if (!working) void run();
  };
}
