import { isOneOf, MODEL_195S, type RoomView } from '../../core/protocol';
import { Board195 } from './link/Board195';
import { ControlQueue } from './link/ControlQueue';
import { Monitor195 } from './link/Monitor195';
import { SwitchBox } from './link/SwitchBox';
import { Bay } from './parts/Bay';
import { CardReader } from './parts/CardReader';
import { Computer } from './parts/Computer';
import { DiskPack } from './parts/DiskPack';
import { Printer } from './parts/Printer';
import { TapeDrives } from './parts/TapeDrive';

export function Downstairs({ room }: { room: RoomView }) {
  const { link, systems } = room;
  const drives = room.drives.filter(({ place }) => place === 'downstairs');
  const model91 = systems.find(({ name }) => name === 'M91');
  const sending = link.transfer && link.switch?.system;

  return (
    <section className="storey downstairs" aria-label="Downstairs">
      <h2 className="slab">
        <b>Downstairs</b> First floor: the 360/195s work out the forecasts
      </h2>
      <div className="aisle computers">
        {systems.map(
          (system) =>
            isOneOf(MODEL_195S, system.name) && (
              <Computer
                key={system.name}
                system={system}
                size="large"
                working={sending === system.name}
              >
                <Monitor195 system={system.name} link={link} />
                <ControlQueue
                  system={system.name}
                  records={link.queues[system.name]}
                  flagSet={link.flagsSet}
                />
              </Computer>
            ),
        )}
        <SwitchBox position={link.switch} />
        <Board195 link={link} systems={systems} />
        {model91 && <Computer system={model91} size="narrow" />}
      </div>
      <div className="aisle">
        <Bay label="Card reader">
          {room.devices
            .filter(({ kind }) => kind === 'reader')
            .map(({ name }) => (
              <CardReader key={name} name={name} jobs={room.jobs} />
            ))}
        </Bay>
        <Bay label="Printers">
          {room.printers.map((printer) => (
            <Printer key={printer.name} printer={printer} />
          ))}
        </Bay>
        <Bay label="Disk packs">
          <div className="packs">
            {room.packs.map((pack) => (
              <DiskPack key={pack.volser} pack={pack} />
            ))}
          </div>
        </Bay>
        <Bay label="Nine-track drives">
          <TapeDrives drives={drives.filter(({ tracks }) => tracks === 9)} />
        </Bay>
        <Bay label="Seven-track">
          <TapeDrives drives={drives.filter(({ tracks }) => tracks === 7)} />
        </Bay>
      </div>
    </section>
  );
}
