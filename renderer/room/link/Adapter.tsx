import { typed } from '../../../core/protocol';
import type { Adapter40, LinkView } from '../../../core/link/contract';
import { CommandButton } from '../../shared/CommandButton';
import { useDevice } from '../parts/devices';
import { MonitorLamp } from './MonitorLamp';

const FAULTS: Record<string, string> = { dead: 'Adapter failed', intermittent: 'Damaging blocks' };

/** What a 40 has for the link: the 40 Monitor, and the adapter from which its line runs. */
export function Adapter({ line, link }: { line: Adapter40; link: LinkView }) {
  const loaded = link.monitors40[line];
  const fault = useDevice('ctc')?.fault;
  const monitorFault = useDevice('mon40')?.fault;
  return (
    <>
      <div className="monitor">
        <MonitorLamp fault={monitorFault} name={loaded ? '40 Monitor' : null} running="running" />
        <CommandButton commands={[typed(line, loaded ? 'STOP CTC' : 'START CTC')]}>
          {loaded ? 'Stop' : 'Load'} 40 Monitor
        </CommandButton>
      </div>
      <div className="adapter" data-fault={fault}>
        {fault ? FAULTS[fault] : 'CTC adapter'}
        <span className="port" data-port={line} />
      </div>
    </>
  );
}
