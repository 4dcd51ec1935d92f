import { ADAPTER_40S } from '../../core/link/contract';
import { isOneOf, UPSTAIRS, type RoomView } from '../../core/protocol';
import { Adapter } from './link/Adapter';
import { backupReel } from './link/backupReel';
import { Bearer } from './link/Bearer';
import { Board40 } from './link/Board40';
import { Bay } from './parts/Bay';
import { Computer } from './parts/Computer';
import { KcrtTube } from './parts/KcrtTube';
import { TapeDrives } from './parts/TapeDrive';

export function Upstairs({ room }: { room: RoomView }) {
  const { link, drives } = room;
  const systems = room.systems.filter(({ name }) => isOneOf(UPSTAIRS, name));
  const receiving = link.transfer && link.switch?.line;
  const reel = backupReel(room);

  return (
    <section className="storey upstairs" aria-label="Upstairs">
      <h2 className="slab">
        <b>Upstairs</b> Third floor: the 360/40s send the products out
      </h2>
      <div className="aisle">
        <Bay label="No adapter">
          {systems
            .filter(({ name }) => !isOneOf(ADAPTER_40S, name))
            .map((system) => (
              <Computer key={system.name} system={system} size="small" />
            ))}
        </Bay>
        <Bay label="KCRT display">
          <KcrtTube />
        </Bay>
        <Bay label="Files for downstairs">
          <Board40 link={link} />
        </Bay>
        <Bay label="With adapters">
          {systems.map(
            (system) =>
              isOneOf(ADAPTER_40S, system.name) && (
                <Computer
                  key={system.name}
                  system={system}
                  size="medium"
                  working={receiving === system.name}
                >
                  <Adapter line={system.name} link={link} />
                </Computer>
              ),
          )}
        </Bay>
        <Bay label="The 40s' drives">
          <TapeDrives drives={drives.filter(({ place }) => place === 'upstairs')} />
        </Bay>
        <Bay label="195s' long-line drives">
          <TapeDrives drives={drives.filter(({ place }) => place === 'long-line')} />
          {reel?.inHand && reel.upstairs && (
            <svg
              className="crossing"
              viewBox="-24 -26 48 44"
              role="img"
              aria-label={`Reel ${reel.product.tape}, by the long-line drives`}
            >
              <Bearer reel relief={room.relief} />
            </svg>
          )}
        </Bay>
      </div>
    </section>
  );
}
