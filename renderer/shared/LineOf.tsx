import type { SyntheticEvent } from 'react';
import type { Command } from '../../core/protocol';
import { bridge } from './bridge';
import { useSteadyQuery } from './hooks';

/** It holds the line's height until the line has come. */
const NO_BREAK_SPACE = '\u00a0';

/** A script line names a deck's file, so the cards need not be sent to learn it. */
const withoutCards = (command: Command): Command =>
  command.type === 'submit' ? { ...command, deck: '' } : command;

/** The script line that a command stands for. The last line stays until the next has come, so it does not blink. */
export function LineOf({ command }: { command: Command }) {
  const lines = useSteadyQuery('scriptLines', { commands: [withoutCards(command)] });
  return <code>{lines?.[0] ?? NO_BREAK_SPACE}</code>;
}

/** What each control's tooltip was last fetched for. Its commands can change under a resting pointer. */
const fetchedFor = new WeakMap<HTMLElement, string>();

/** Props that give a control a tooltip of its commands' script lines, fetched when it is first wanted. */
export function scriptTooltip(commands: readonly Command[], hint?: string) {
  const fetch = ({ currentTarget }: SyntheticEvent<HTMLElement>): void => {
    const asked = { commands: commands.map(withoutCards) };
    const key = JSON.stringify([asked, hint]);
    if (fetchedFor.get(currentTarget) === key) return;
    fetchedFor.set(currentTarget, key);
    void bridge
      .query('scriptLines', asked)
      // What has been typed so far may not make a command yet.
      .catch(() => [])
      .then((lines) => (currentTarget.title = [...(hint ? [hint] : []), ...lines].join('\n')));
  };
  return { title: hint, onPointerMove: fetch, onFocus: fetch };
}
