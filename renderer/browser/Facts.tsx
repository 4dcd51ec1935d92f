import type { ReelFileView } from '../../core/protocol';

/** A fact that is not known is left out. */
export type Fact = [name: string, value: string | number | null, meaning?: string];

const RECFM_LETTERS: Record<string, string> = {
  F: 'fixed length',
  V: 'variable length',
  U: 'undefined length',
  B: 'blocked',
  A: 'printer control',
  M: 'machine control',
};

function explainRecfm(recfm: string): string {
  const s = recfm.startsWith('V') ? 'spanned' : 'standard';
  return [...recfm].map((letter) => (letter === 'S' ? s : RECFM_LETTERS[letter])).join(', ');
}

export function dcbFacts(dcb: Pick<ReelFileView, 'recfm' | 'lrecl' | 'blksize'>): Fact[] {
  return [
    ['RECFM', dcb.recfm, explainRecfm(dcb.recfm ?? '')],
    ['LRECL', dcb.lrecl, 'record length'],
    ['BLKSIZE', dcb.blksize, 'block size'],
  ];
}

export function Facts({ facts }: { facts: Fact[] }) {
  return (
    <div role="group" aria-label="Facts">
      <dl className="facts">
        {facts
          .filter(([, value]) => value !== null)
          .map(([name, value, meaning]) => (
            <div key={name}>
              <dt className="plate">{name}</dt>
              <dd>
                {value} <small>{meaning}</small>
              </dd>
            </div>
          ))}
      </dl>
    </div>
  );
}
