import { typed } from '../../../core/protocol';
import type { LinkView } from '../../../core/link/contract';
import { CommandButton } from '../../shared/CommandButton';
import { ServiceKey } from '../parts/ServiceKey';
import { ControlRecords } from './ControlRecords';

/** The board that shows the 40 Monitor's state: the files that it is to send downstairs. */
export function Board40({ link }: { link: LinkView }) {
  return (
    <div className="monitor-board" role="group" aria-label="40 Monitor">
      <h3 className="name-bar">
        <b>40 Monitor</b>
      </h3>
      <ServiceKey name="mon40" />
      <div className="tray" role="group" aria-label="Outbox">
        Outbox
        <ControlRecords records={link.outbox} />
      </div>
      <div className="monitor">
        <CommandButton commands={[typed(link.switch?.line ?? 'SYS2', 'SEND RAW1')]}>
          Send data down
        </CommandButton>
      </div>
    </div>
  );
}
