import { CommandButton } from './CommandButton';
import { useFreePlay } from './hooks';

/** For a window that has nothing to show yet. A shift has no demonstration. */
export function DemonstrationButton({ running }: { running: boolean | undefined }) {
  if (!useFreePlay()) return null;
  return (
    <CommandButton className="button primary" commands={[{ type: 'demo' }]} disabled={running}>
      Run the demonstration
    </CommandButton>
  );
}
