import { useEffect, useLayoutEffect, useRef, useState } from 'react';
import { NORD_PRINTER, type NordView } from '../../core/nord/contract';
import type { Outcome } from '../../core/protocol';
import { bridge } from '../shared/bridge';
import { CommandButton } from '../shared/CommandButton';
import { Lamp } from '../shared/Lamp';

const SHOWN_LINES = 1000;

interface Props {
  printer: NordView['printer'];
  onOutcome: (outcome: Outcome | null) => void;
}

/** L-P and the end of its paper. */
export function Printer({ printer: { printing, jammed, lastLine }, onOutcome }: Props) {
  const [lines, setLines] = useState<string[]>([]);
  const paper = useRef<HTMLPreElement>(null);
  useEffect(() => {
    void bridge.query('nordPaper', { lines: SHOWN_LINES }).then(setLines);
  }, [lastLine]);
  useLayoutEffect(() => {
    if (paper.current) paper.current.scrollTop = paper.current.scrollHeight;
  }, [lines]);
  const save = { what: 'nord', name: NORD_PRINTER, file: 'line-printer.txt' };

  return (
    <section className="nord-panel" aria-label="Line printer L-P">
      {lastLine === 0 ? (
        <p className="nord-empty">
          The paper is clean. Answer L-P when a program asks for its output file: IBM-CHAR prints a
          copy, and IBM-DATA an octal dump.
        </p>
      ) : (
        <pre ref={paper} className="nord-paper" role="region" aria-label="Paper" tabIndex={0}>
          {lines.join('\n')}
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
        <button
          type="button"
          className="button"
          disabled={lastLine === 0}
          onClick={() => void bridge.request('saveFile', save).then(onOutcome)}
        >
          Save…
        </button>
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
