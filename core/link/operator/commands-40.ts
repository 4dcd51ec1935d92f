/** The link's commands upstairs. */

import type { ConsoleCommand } from '../../os/operator/registrations';
import { UPSTAIRS, type UpstairsSystem } from '../../protocol';
import { type Adapter40, ADAPTER_40S } from '../contract';
import type { Link } from '../link';
import { displayCommand, explainWait } from './commands-195';

export function commands40(link: Link): ConsoleCommand[] {
  const { monitor40, reelReader } = link;
  return [
    {
      at: ADAPTER_40S,
      pattern: /^(?:START|S) CTC$/,
      help: { syntax: 'START CTC', example: 'START CTC', summary: 'Load the 40 Monitor.' },
      run: (_, system) => explainWait(link, system, monitor40.load(system as Adapter40)),
    },
    {
      at: ADAPTER_40S,
      pattern: /^(?:STOP|P) CTC$/,
      help: { syntax: 'STOP CTC', example: 'STOP CTC', summary: 'Stop the 40 Monitor.' },
      run: (_, system) => monitor40.stop(system as Adapter40),
    },
    displayCommand(link, ADAPTER_40S),
    {
      at: ADAPTER_40S,
      pattern: /^SEND (\S{1,4})$/,
      help: {
        syntax: 'SEND code',
        example: 'SEND RAW1',
        summary: 'Have a user code send its file downstairs.',
      },
      run: ([code], system) => monitor40.send(system as Adapter40, code!),
    },
    {
      at: UPSTAIRS,
      pattern: /^READ (\w+)$/,
      help: {
        syntax: 'READ unit',
        example: 'READ 280',
        summary: 'Deliver the products on the backup tape that is on a drive.',
      },
      run: ([unit], system) => reelReader.readBackup(system as UpstairsSystem, unit!),
    },
    {
      at: UPSTAIRS,
      pattern: /^SIM(?:ULATE)? (\w+) ?, ?(\S{1,8})$/,
      help: {
        syntax: 'SIMULATE unit,keyword',
        example: 'SIMULATE 280,TRAN',
        summary:
          "Run a checkout tape through a keyword's user code, as if it had come up the link.",
      },
      run: ([unit, keyword], system) =>
        reelReader.simulate(system as UpstairsSystem, unit!, keyword!),
    },
  ];
}
