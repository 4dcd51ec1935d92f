import { useEffect, useEffectEvent } from 'react';

/** Runs an action when its key, in lower case, is pressed with Ctrl or Command. */
export function useShortcuts(actions: Record<string, () => void>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const action = actions[event.key.toLowerCase()];
    if (!action || !(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat && !document.querySelector(':modal')) action();
  });
  useEffect(() => {
    // Captured, because the editor has its own use for some of these keys.
    const listener = (event: KeyboardEvent): void => onKey(event);
    window.addEventListener('keydown', listener, true);
    return () => window.removeEventListener('keydown', listener, true);
  }, []);
}
