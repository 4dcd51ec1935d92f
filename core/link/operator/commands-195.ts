/** The link's commands downstairs. */

import type { ConsoleCommand } from '../../os/operator/registrations';
import {
  DOWNSTAIRS,
  type Model195,
  MODEL_195S,
  type Outcome,
  type SystemName,
} from '../../protocol';
import { FLAG_IS_SET } from '../backup/backup';
import type { MonitorVersion } from '../contract';
import { route } from '../downstairs/post';
import { diagnose } from '../line/diagnosis';
import type { Link } from '../link';
import { UNDER_WAY } from '../transmissions';
import { linkSummary, transmissionView } from './views';

/** Adds to the outcome of loading a monitor the reason why it cannot shake hands, if there is one. */
export function explainWait(link: Link, system: SystemName, outcome: Outcome): Outcome {
  const diagnosis = outcome.ok && diagnose(link);
  if (!diagnosis) return outcome;
  const kind = diagnosis.problem.startsWith('wrong') ? 'error' : 'message';
  link.os.log.write(
    system,
    kind,
    `CTC011W NO HANDSHAKE - ${diagnosis.problem.replaceAll('-', ' ').toUpperCase()}`,
    diagnosis.summary,
  );
  return { ok: true, message: `${outcome.message} ${diagnosis.summary}` };
}

function displayLink(link: Link, system: SystemName): Outcome {
  const { switchBox, line, transmissions, flagsSet, os } = link;
  const position = switchBox.position
    ? `${switchBox.position.line} TO ${switchBox.position.system}`
    : 'OFF';
  const state = line.connection ? (line.connection.shaken ? 'UP' : 'IN HANDSHAKE') : 'DOWN';
  const outcome = os.log.accept(
    system,
    `CTC006I LINK ${state} - SWITCH ${position} - FLAGS ${flagsSet.value ? 'SET' : 'CLEAR'}`,
    linkSummary(link),
  );
  const pending = transmissions.at(...UNDER_WAY);
  for (const one of [...pending, ...transmissions.undismissedFailures(20).reverse()]) {
    const text = `  ${String(one.id).padStart(4)} ${one.keyword.padEnd(8)} ${one.place.toUpperCase().padEnd(8)} ${one.dataSet}`;
    os.log.write(system, 'message', text, transmissionView(link, one).summary);
  }
  return outcome;
}

/** `D CTC`, which is the same on both floors. */
export function displayCommand(link: Link, at: ConsoleCommand['at']): ConsoleCommand {
  return {
    at,
    pattern: /^D(?:ISPLAY)? CTC$/,
    help: {
      syntax: 'D CTC',
      example: 'D CTC',
      summary: 'Display the link, and every file that has not arrived.',
    },
    run: (_, system) => displayLink(link, system),
  };
}

function setFlags(link: Link, system: SystemName, set: boolean): Outcome {
  link.flagsSet.value = set;
  if (!set)
    return link.os.log.accept(
      system,
      'CTC008I MONITOR-DOWN FLAGS CLEARED',
      'Products are posted to the monitor again.',
    );
  const plain = 'What is queued, and whatever is posted from now on, goes by backup tape.';
  const outcome = link.os.log.accept(system, 'CTC007I MONITOR-DOWN FLAGS SET IN ALL QUEUES', plain);
  for (const one of link.transmissions.at('queue', 'stack')) link.backup.divert(one);
  link.monitor195.scheduleScan();
  return outcome;
}

function onFailure(link: Link, system: SystemName, verb: string, id: number): Outcome {
  const { os, transmissions } = link;
  const one = transmissions.find(id);
  if (one?.place !== 'not-sent') {
    return os.log.refuse(
      system,
      `CTC009E FILE ${id} NOT HELD`,
      `File ${id} is not one that failed. D CTC lists those that did.`,
    );
  }
  if (verb === 'DROP') {
    transmissions.change(id, { dismissed: 1 }, null);
    return os.log.accept(
      system,
      `CTC029I FILE ${id} DROPPED`,
      `${one.dataSet} is off your list. Nothing was deleted.`,
    );
  }
  const spoiled = one.direction === 'up' && link.deliveries.spoiled(one);
  if (spoiled) return os.log.refuse(system, `CTC009E FILE ${id} CANNOT BE SENT`, spoiled);
  const place = one.direction === 'up' ? 'queue' : 'outbox';
  transmissions.change(
    id,
    { place, outcome: '', dismissed: 0, deferrals: 0, notBeforeUs: 0 },
    'The operator sends it again.',
  );
  const outcome = os.log.accept(
    system,
    `CTC029I FILE ${id} POSTED AGAIN`,
    `${one.dataSet} gets another try.`,
  );
  if (one.direction === 'up') route(link, one, link.flagsSet.value ? FLAG_IS_SET : null);
  return outcome;
}

export function commands195(link: Link): ConsoleCommand[] {
  return [
    {
      at: MODEL_195S,
      pattern: /^S(?:TART)? (MON[24])$/,
      help: {
        syntax: 'S MON2, S MON4',
        example: 'S MON2',
        summary: 'Load the 195 Monitor version for System 2, or for System 4.',
      },
      run: ([version], system) =>
        explainWait(
          link,
          system,
          link.monitor195.load(system as Model195, version as MonitorVersion),
        ),
    },
    {
      at: MODEL_195S,
      pattern: /^(?:P|STOP) (MON[24]?)$/,
      help: { syntax: 'P MON2, P MON4', example: 'P MON2', summary: 'Stop the 195 Monitor.' },
      run: ([version], system) => link.monitor195.stop(system as Model195, version!),
    },
    {
      at: DOWNSTAIRS,
      pattern: /^S(?:TART)? CTC(DOWN|UP)$/,
      help: {
        syntax: 'S CTCDOWN, S CTCUP',
        example: 'S CTCDOWN',
        summary: 'Set the monitor-down flags, so that products go by tape; or clear them.',
      },
      run: ([way], system) => setFlags(link, system, way === 'DOWN'),
    },
    displayCommand(link, DOWNSTAIRS),
    {
      at: DOWNSTAIRS,
      pattern: /^S(?:TART)? CTC(SEND|DROP) ?, ?(\d{1,9})$/,
      help: {
        syntax: 'S CTCSEND,n, S CTCDROP,n',
        example: 'S CTCSEND,1',
        summary: 'Try again a file that was not sent, or let it go.',
      },
      run: ([verb, id], system) => onFailure(link, system, verb!, Number(id)),
    },
  ];
}
