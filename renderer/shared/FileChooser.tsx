import type { Ref } from 'react';
import type { Outcome } from '../../core/protocol';
import { type GivenFile, readFile } from './readFile';

interface Props {
  ref: Ref<HTMLInputElement>;
  label: string;
  /** A larger file is refused without being read. */
  maxBytes: number;
  onFile: (chosen: GivenFile) => void;
  onRefusal: (outcome: Outcome) => void;
}

/** Shows nothing. A `click()` on its element asks the user for one file. */
export function FileChooser({ ref, label, maxBytes, onFile, onRefusal }: Props) {
  const take = async (input: HTMLInputElement): Promise<void> => {
    const [file] = input.files ?? [];
    if (!file) return;
    const read = await readFile(file, maxBytes);
    // Otherwise choosing the same file again would be no change.
    input.value = '';
    if (read.ok) onFile({ file: read.file, bytes: read.bytes });
    else onRefusal(read);
  };
  return (
    <input
      ref={ref}
      type="file"
      hidden
      aria-label={label}
      onChange={({ currentTarget }) => void take(currentTarget)}
    />
  );
}
