import { printListing } from '../../protocol';
import type { Installation } from '../installation';
import { FAILED, ScriptError } from './script-io';

interface Display {
  usage: string;
  lines(installation: Installation, name: string): string[];
}

/** What `show` can print. A usage with a word in capitals needs a name. */
const DISPLAYS: Record<string, Display> = {
  listing: {
    usage: 'listing JOBNAME',
    lines(installation, name) {
      const { jobs } = installation.site.os;
      const job = /^\d+$/.test(name) ? jobs.find(Number(name)) : jobs.named(name).at(-1);
      if (!job) throw new ScriptError(`there is no job ${name}`, FAILED);
      return printListing(installation.query('listing', { jobNumber: job.number })!);
    },
  },
  kcrt: {
    usage: 'kcrt BIN',
    lines: (installation, bin) =>
      installation.query('kcrtScreen', { bin })?.rows.map((row) => row.trimEnd()) ?? [
        `(KCRT bin ${bin} is empty)`,
      ],
  },
};

export function show(installation: Installation, what: string, name: string): string[] {
  const display = Object.hasOwn(DISPLAYS, what) ? DISPLAYS[what]! : null;
  if (!display || (!name && / [A-Z]/.test(display.usage))) {
    const usages = (display ? [display] : Object.values(DISPLAYS)).map(
      ({ usage }) => `show ${usage}`,
    );
    throw new ScriptError(`cannot show "${what}": write ${usages.join(', or ')}`);
  }
  return display.lines(installation, name.toUpperCase());
}
