import { typed, type Adapter40, type LinkView } from '../../../core/protocol';
import { CommandButton } from '../../shared/CommandButton';
import { Lamp } from '../../shared/Lamp';
import { useDevice } from '../parts/ServiceKey';

/** What a 40 has for the link: the 40 Monitor, and the adapter from which its line runs. */
export function Adapter({ line, link }: { line: Adapter40; link: LinkView }) {
  const loaded = link.monitors40[line];
  const failed = Boolean(useDevice('ctc')?.fault);
  return (
    <>
      <div className="monitor">
        <Lamp state={loaded ? 'on' : 'off'}>{loaded ? '40 Monitor running' : 'No monitor'}</Lamp>
        <CommandButton commands={[typed(line, loaded ? 'STOP CTC' : 'START CTC')]}>
          {loaded ? 'Stop' : 'Load'} 40 Monitor
        </CommandButton>
      </div>
      <div className="adapter" data-failed={failed}>
        {failed ? 'Adapter failed' : 'CTC adapter'}
        <span className="port" data-port={line} />
      </div>
    </>
  );
}
