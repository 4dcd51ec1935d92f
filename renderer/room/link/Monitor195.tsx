import {
  ADAPTER_40S,
  MONITOR_FOR,
  typed,
  type Model195,
  type MonitorVersion,
} from '../../../core/protocol';
import { CommandButton } from '../../shared/CommandButton';
import { Lamp } from '../../shared/Lamp';

/** The 195 Monitor in one system: which version is loaded, and a key for each. */
export function Monitor195({
  system,
  loaded,
}: {
  system: Model195;
  loaded: MonitorVersion | null;
}) {
  const partner = ADAPTER_40S.find((line) => MONITOR_FOR[line] === loaded);
  return (
    <div className="monitor">
      <span className="port" data-port={system} />
      <Lamp state={loaded ? 'on' : 'off'}>
        {loaded ? `${loaded} running, for ${partner}` : 'No monitor'}
      </Lamp>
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
