import { use } from 'react';
import { SECOND, type SystemView } from '../../../core/protocol';
import type { LinkView } from '../../../core/link/contract';
import { CommandButton } from '../../shared/CommandButton';
import { Lamp } from '../../shared/Lamp';
import { NowUs } from '../now';
import { useDevice } from '../parts/devices';
import { ServiceKey } from '../parts/ServiceKey';
import { ControlRecords } from './ControlRecords';
import { typedDownstairs } from './typedDownstairs';

const SCAN_PERIOD_S = 150;
const STOPPED: Record<string, string> = { crash: 'Crashed:', hang: 'Hung:' };

function Scan({ nextScanAtUs }: { nextScanAtUs: number | null }) {
  const nowUs = use(NowUs);
  const untilS = nextScanAtUs === null ? null : Math.ceil((nextScanAtUs - nowUs) / SECOND);
  // A scan of empty queues changes nothing, so no new time is sent for the one after it.
  const leftS =
    untilS &&
    (untilS < 0 ? SCAN_PERIOD_S + (untilS % SCAN_PERIOD_S) : Math.min(SCAN_PERIOD_S, untilS));
  const idle = STOPPED[useDevice('mon195')?.fault ?? ''] ?? 'Not loaded:';
  return (
    <div className="scan" role="timer" aria-label="Next scan of the queues">
      <svg viewBox="0 0 36 36" aria-hidden="true">
        <circle cx="18" cy="18" r="14" />
        <circle
          className="scan-left"
          cx="18"
          cy="18"
          r="14"
          pathLength={SCAN_PERIOD_S}
          strokeDasharray={`${leftS ?? 0} ${SCAN_PERIOD_S}`}
        />
      </svg>
      <span>
        {leftS === null ? idle : 'Scans queues in'}
        <b>{leftS === null ? 'no scan' : `${leftS} s`}</b>
      </span>
    </div>
  );
}

interface Props {
  link: LinkView;
  systems: SystemView[];
}

/**
 * The board that shows the 195 Monitor's state: its scan of the queues, its stack, and the monitor-
 * down flags.
 */
export function Board195({ link, systems }: Props) {
  const { nextScanAtUs, flagsSet } = link;

  return (
    <div className="monitor-board" role="group" aria-label="195 Monitor">
      <h3 className="name-bar">
        <b>195 Monitor</b>
      </h3>
      <ServiceKey name="mon195" />
      <Scan nextScanAtUs={nextScanAtUs} />
      <div className="tray" role="group" aria-label="Monitor's stack">
        Stack
        <ControlRecords records={link.stack} />
      </div>
      <div className="monitor">
        <Lamp state={flagsSet ? 'fault' : 'off'}>Down flags {flagsSet ? 'set' : 'clear'}</Lamp>
        <CommandButton {...typedDownstairs(systems, flagsSet ? 'S CTCUP' : 'S CTCDOWN')}>
          {flagsSet ? 'Clear' : 'Set'} the flags
        </CommandButton>
      </div>
    </div>
  );
}
