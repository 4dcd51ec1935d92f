import type { TerminalName } from '../../core/dataway/contract';
import { ROOM } from '../../core/protocol';
import { TelnetPort, type LineHost } from './telnet-port';

const FORWARD_MS = 10;

/**
 * Opens a loopback port for each terminal that `listen` asks one for. None is open until then.
 * Returns the function that closes them all.
 */
export function serveDatawayLines(
  installation: LineHost['installation'],
  execute: LineHost['execute'],
): () => void {
  const lines = new Map<TerminalName, TelnetPort>();
  let mayHaveChanged = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const attend = (): void => {
    timer = undefined;
    const terminals = mayHaveChanged ? installation.query('dataway', {}).terminals : [];
    mayHaveChanged = false;
    for (const { name, port } of terminals) {
      if (lines.get(name)?.port === port) continue;
      lines.get(name)?.close();
      lines.delete(name);
      if (port !== null) lines.set(name, new TelnetPort({ installation, execute }, name, port));
    }
    for (const line of lines.values()) line.forward();
  };

  const unsubscribe = installation.subscribe((event) => {
    // `listen` always writes in the room's journal, so the ports are looked at only after a line there.
    if (event.type === 'log' && event.line.console === ROOM) mayHaveChanged = true;
    if (mayHaveChanged || lines.size > 0) timer ??= setTimeout(attend, FORWARD_MS);
  });
  return () => {
    unsubscribe();
    clearTimeout(timer);
    for (const line of lines.values()) line.close();
  };
}
