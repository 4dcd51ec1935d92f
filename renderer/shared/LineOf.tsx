import type { SyntheticEvent } from 'react';
import type { Command } from '../../core/protocol';
import { bridge } from './bridge';
import { useQuery } from './hooks';

/** A script line names a deck's file, so the cards need not be sent to learn it. */
const withoutCards = (command: Command): Command =>
  command.type === 'submit' ? { ...command, deck: '' } : command;

/** The script line that a command stands for. */
export function LineOf({ command }: { command: Command }) {
  const lines = useQuery('scriptLines', { commands: [withoutCards(command)] }, 'once');
  return <code>{lines?.[0]}</code>;
}

/** Props that give a control a tooltip of its commands' script lines, fetched when it is first wanted. */
export function scriptTooltip(commands: readonly Command[], hint?: string) {
  const fetch = ({ currentTarget }: SyntheticEvent<HTMLElement>): void => {
    void bridge
      .query('scriptLines', { commands: commands.map(withoutCards) })
      // What has been typed so far may not make a command yet.
      .catch(() => [])
      .then((lines) => (currentTarget.title = [...(hint ? [hint] : []), ...lines].join('\n')));
  };
  return { title: hint, onPointerEnter: fetch, onFocus: fetch };
}
