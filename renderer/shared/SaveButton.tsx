import type { Outcome, RequestArguments } from '../../core/protocol';
import { bridge } from './bridge';

interface Props extends RequestArguments<'saveFile'> {
  disabled?: boolean;
  onOutcome: (outcome: Outcome | null) => void;
  children: string;
}

/** Saves what the script line `save WHAT NAME to FILE` would. `file` is the name that the dialog offers. */
export function SaveButton({ what, name, file, onOutcome, ...button }: Props) {
  return (
    <button
      type="button"
      className="button"
      title={`save ${what} ${name} to ${file}`}
      onClick={() => void bridge.request('saveFile', { what, name, file }).then(onOutcome)}
      {...button}
    />
  );
}
