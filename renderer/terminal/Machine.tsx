import { type Ref, useEffect, useRef, useState } from 'react';
import type { TerminalName } from '../../core/dataway/contract';
import { useQuery } from '../shared/hooks';
import { Lamp } from '../shared/Lamp';
import { play } from '../shared/sound';
import { Keys } from './Keys';
import { Roll } from './Roll';
import { Switches } from './Switches';
import { Tube } from './Tube';
import type { Face } from './useFace';
import type { Hands } from './useHands';

const SPOKEN_LINES = 20;

const OVERPRINTING = {
  'storage-tube':
    'Text is landing on text. A storage tube keeps whatever its beam has written: it cannot scroll, or rub out a part. When both halves are full, only erasing the whole screen makes room.',
  'refresh-display':
    'Text is landing on text. The GT40 imitates a storage tube, which cannot scroll or rub out a part. When both halves are full, only erasing the whole screen makes room.',
  teletype: '',
};

/** A canvas says nothing to a screen reader, so a screen's text is given again from the log. */
function Spoken({ name }: { name: TerminalName }) {
  const lines = useQuery('terminalLog', { console: name, afterId: 0, limit: SPOKEN_LINES });
  return (
    <div className="visually-hidden" role="log" aria-label={`Text of ${name}`}>
      {lines?.map(({ id, text }) => (
        <p key={id}>{text}</p>
      ))}
    </div>
  );
}

function useSounds({ bells, paper }: Face): void {
  const heard = useRef(bells);
  useEffect(() => {
    if (bells !== heard.current) play('bell');
    heard.current = bells;
  }, [bells]);
  const carriage = paper && `${paper.firstLine + paper.lines.length} ${paper.lines.at(-1)}`;
  useEffect(() => {
    if (carriage) play('teletype');
  }, [carriage]);
}

interface Props {
  face: Face;
  hands: Hands;
  keys: Ref<HTMLTextAreaElement>;
}

/** The terminal itself: its paper or its tube, and the keys and lamps beneath. */
export function Machine({ face, hands, keys }: Props) {
  const { terminal, paper, screen, bells } = face;
  const { name, kind, wants, receiving, phase } = terminal;
  const [firstBells] = useState(bells);
  const listens = wants !== null || Boolean(screen?.pen);
  useSounds(face);
  return (
    <div className="terminal-machine" data-kind={kind}>
      <Keys ref={keys} face={face} hands={hands} />
      {paper && <Roll name={name} paper={paper} typing={face.typing} />}
      {screen && <Tube face={face} screen={screen} hands={hands} />}
      {screen && <Spoken name={name} />}
      {screen?.overprinted && phase !== 'playing' && (
        <p className="terminal-overprint" role="note">
          {OVERPRINTING[kind]} Press <b>PAGE</b>.
        </p>
      )}
      <div className="terminal-front">
        <span className="terminal-lamps">
          {phase === 'failed' ? (
            <Lamp state="fault">Out of order</Lamp>
          ) : (
            <Lamp state={receiving ? 'on' : listens ? 'waiting' : 'off'}>
              {receiving ? 'Receiving' : listens ? 'Your turn' : 'Wait'}
            </Lamp>
          )}
          {bells !== firstBells && (
            <span key={bells} className="terminal-bell" aria-hidden="true">
              BELL
            </span>
          )}
        </span>
        {kind === 'refresh-display' && <Switches screen={screen!} hands={hands} />}
        <button
          className="terminal-key"
          data-repeats
          title={`${paper ? 'Tear the paper off' : 'Erase the screen'} (Page Down)\npage ${name}`}
          onClick={() => hands.give({ type: 'dw-page', terminal: name })}
        >
          {paper ? 'TEAR OFF' : 'PAGE'}
        </button>
      </div>
    </div>
  );
}
