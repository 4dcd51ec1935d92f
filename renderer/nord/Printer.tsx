import { useLayoutEffect, useRef } from 'react';
import { NORD_PRINTER, type NordView } from '../../core/nord/contract';
import type { Outcome } from '../../core/protocol';
import { CommandButton } from '../shared/CommandButton';
import { useQuery } from '../shared/hooks';
import { Lamp } from '../shared/Lamp';
import { SaveButton } from '../shared/SaveButton';

const SHOWN_LINES = 1000;

interface Props {
  printer: NordView['printer'];
  onOutcome: (outcome: Outcome | null) => void;
}

/** L-P and the end of its paper. */
export function Printer({ printer: { printing, jammed, lastLine }, onOutcome }: Props) {
  const lines = useQuery('nordPaper', { lines: SHOWN_LINES }, lastLine);
  const paper = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => {
    if (paper.current) paper.current.scrollTop = paper.current.scrollHeight;
  }, [lines]);

  return (
    <section className="nord-panel" aria-label="Line printer L-P">
      {lastLine === 0 ? (
        <p className="nord-empty">
          The paper is clean. Answer L-P when a program asks for its output file: IBM-CHAR prints a
          copy, and IBM-DATA an octal dump.
        </p>
      ) : (
        <pre ref={paper} className="nord-paper" role="region" aria-label="Paper" tabIndex={0}>
          {lines?.join('\n')}
        </pre>
      )}
      <footer>
        <Lamp state={jammed ? 'fault' : printing ? 'on' : 'off'}>
          {jammed ? 'Jammed' : printing ? 'Printing' : 'Idle'}
          {lastLine > SHOWN_LINES && `, last ${SHOWN_LINES} lines shown`}
        </Lamp>
        {jammed && (
          <CommandButton
            commands={[{ type: 'repair', device: NORD_PRINTER }]}
            onOutcome={onOutcome}
          >
            Repair
          </CommandButton>
        )}
        <SaveButton
          what="nord"
          name={NORD_PRINTER}
          file="line-printer.txt"
          disabled={lastLine === 0}
          onOutcome={onOutcome}
        >
          Save…
        </SaveButton>
        <CommandButton
          commands={[{ type: 'nord-tear' }]}
          question={{
            title: 'Tear the paper off?',
            detail: 'All that L-P has printed is thrown away. Save it first to keep a copy.',
            answer: 'Tear it off',
          }}
          disabled={lastLine === 0}
          onOutcome={onOutcome}
        >
          Tear off
        </CommandButton>
      </footer>
    </section>
  );
}
