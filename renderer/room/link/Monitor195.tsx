import { ADAPTER_40S, MONITOR_FOR, type LinkView } from '../../../core/link/contract';
import { typed, type Model195 } from '../../../core/protocol';
import { CommandButton } from '../../shared/CommandButton';
import { useDevice } from '../parts/devices';
import { MonitorLamp } from './MonitorLamp';

/** The 195 Monitor in one system: which version is loaded, and a key for each. */
export function Monitor195({ system, link }: { system: Model195; link: LinkView }) {
  const loaded = link.monitors195[system];
  const partner = ADAPTER_40S.find((line) => MONITOR_FOR[line] === loaded);
  return (
    <div className="monitor">
      <span className="port" data-port={system} />
      <MonitorLamp
        fault={useDevice('mon195')?.fault}
        name={loaded}
        running={`running, for ${partner}`}
        wrong={link.switch?.system === system && link.switch.line !== partner}
      />
      {Object.values(MONITOR_FOR).map((version) => (
        <CommandButton
          key={version}
          commands={[typed(system, `${version === loaded ? 'P' : 'S'} ${version}`)]}
        >
          {version === loaded ? 'Stop' : 'Load'} {version}
        </CommandButton>
      ))}
    </div>
  );
}
