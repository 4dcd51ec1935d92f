import { useEffect, useState } from 'react';
import type { ShiftStatus } from '../../core/protocol';
import { bridge } from './bridge';
import { followChanges } from './hooks';

/** Asked again whenever the installation changes, and whenever `version` does. */
export function useShiftStatus(version?: string): ShiftStatus | undefined {
  const [status, setStatus] = useState<ShiftStatus>();
  useEffect(() => followChanges(() => bridge.request('shift', {}), setStatus), [version]);
  return status;
}

/**
 * Whether to offer what a shift refuses: breaking things, the demonstration, a terminal's port.
 * It is asked once, since a window is loaded again when a shift is taken up or left.
 */
export function useFreePlay(): boolean | undefined {
  const [free, setFree] = useState<boolean>();
  useEffect(() => void bridge.request('shift', {}).then(({ play }) => setFree(play === null)), []);
  return free;
}
