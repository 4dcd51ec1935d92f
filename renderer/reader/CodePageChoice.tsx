import { CODE_PAGES, isOneOf, type CodePage, type Outcome } from '../../core/protocol';
import { bridge } from '../shared/bridge';

const NAMES: Record<CodePage, string> = {
  '037': 'US',
  '500': 'International',
  '1047': 'Open systems',
};

interface Props {
  codePage: CodePage;
  onOutcome: (outcome: Outcome) => void;
}

export function CodePageChoice({ codePage, onOutcome }: Props) {
  const choose = (chosen: string): void => {
    if (!isOneOf(CODE_PAGES, chosen)) return;
    void bridge.command({ type: 'codepage', codePage: chosen }).then(onOutcome);
  };
  return (
    <label
      className="code-page"
      title="How characters become EBCDIC, in the whole installation. The pages differ in [ ] ! | ^ ¬ ¢."
    >
      Code page
      <select className="field" value={codePage} onChange={(event) => choose(event.target.value)}>
        {CODE_PAGES.map((page) => (
          <option key={page} value={page}>
            {page} {NAMES[page]}
          </option>
        ))}
      </select>
    </label>
  );
}
