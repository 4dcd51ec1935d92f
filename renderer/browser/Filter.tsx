/** Whether a name holds what was typed, in either case. */
export function matcher(filter: string): (name: string) => boolean {
  const sought = filter.trim().toUpperCase();
  return (name) => name.toUpperCase().includes(sought);
}

interface Props {
  label: string;
  value: string;
  onChange: (value: string) => void;
}

export function Filter({ label, value, onChange }: Props) {
  return (
    <input
      type="search"
      className="field"
      aria-label={label}
      placeholder={label}
      spellCheck={false}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}
