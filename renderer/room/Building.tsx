import type { RoomView } from '../../core/protocol';
import { Corridor } from './Corridor';
import { Downstairs } from './Downstairs';
import { Cables } from './link/Cables';
import { LinkSign } from './link/LinkSign';
import { Stairs } from './link/Stairs';
import { Devices } from './parts/devices';
import { Upstairs } from './Upstairs';
import './building.css';
import './parts/computers.css';
import './parts/peripherals.css';
import './parts/service.css';
import './link/link.css';
import './link/cables.css';
import './link/stairs.css';
import './link/switch-box.css';

export function Building({ room, breakable }: { room: RoomView; breakable: boolean }) {
  // A shift forbids breaking things, so a device then keeps its spanner only while it needs repair.
  const devices = breakable ? room.devices : room.devices.map((one) => ({ ...one, modes: [] }));
  return (
    <Devices value={devices}>
      <main className="building">
        <Upstairs room={room} />
        <div className="between-floors">
          <LinkSign link={room.link} />
          <span className="cable-tray" data-port="tray" />
          <Stairs room={room} />
        </div>
        <Downstairs room={room} />
        <Corridor room={room} />
        <Cables link={room.link} />
      </main>
    </Devices>
  );
}
