/**
 * Returns a function that asks for `action`. However often it is asked for, the action runs at most
 * once a period, and always once more after the last asking. It never runs inside the caller, and does
 * not keep the process alive.
 */
export function coalesce(periodMs: number, action: () => void): () => void {
  let pending = false;
  let lastMs = -Infinity;
  return () => {
    if (pending) return;
    pending = true;
    setTimeout(
      () => {
        pending = false;
        lastMs = performance.now();
        action();
      },
      Math.max(0, lastMs + periodMs - performance.now()),
    ).unref();
  };
}
