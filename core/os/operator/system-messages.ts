import { DOWNSTAIRS, isOneOf, SYSTEMS } from '../../protocol';
import type { Faults } from './faults';
import type { Log } from './log';

/** What a system's console prints as it stops or starts. Any other device's name is passed over. */
export function announceSystem({ faults, log }: { faults: Faults; log: Log }, name: string): void {
  if (!isOneOf(SYSTEMS, name)) return;
  if (!faults.isUp(name)) {
    const text = isOneOf(DOWNSTAIRS, name)
      ? 'NSH001A MACHINE CHECK. SYSTEM IN WAIT STATE'
      : 'HARD WAIT - MACHINE CHECK';
    log.write(name, 'error', text, `${name} has stopped, and has lost whatever it had in core.`);
  } else if (isOneOf(DOWNSTAIRS, name)) {
    log.write(
      name,
      'message',
      'HASP WARM START COMPLETE - ENTER HASP REQUESTS',
      `${name} is running and takes jobs.`,
    );
  } else {
    log.write(name, 'message', 'NSH002I DOS IPL COMPLETE', `${name} is running.`);
  }
}
