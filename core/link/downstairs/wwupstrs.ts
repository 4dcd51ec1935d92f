import type { Program } from '../../os/program';
import { MS } from '../../protocol';
import type { Link } from '../link';
import { EITHER_WAY, NOT_SENT, post, type Posting } from './post';

const POST_CPU_US = 5 * MS;
const RESULTS = ['POSTED', 'SENT TO BACKUP TAPE', 'NOT SENT'];

export function reportPosting(posting: Posting): string {
  return `W3AG02 - DATA SET ${RESULTS[posting.result]}. ${posting.explanation}`;
}

/** The program behind the WWUPSTRS procedure. Its PARM is `keyword,tapeno,suffix,grpnam`. */
export function wwupstrs(link: Link): Program {
  return {
    *run(step) {
      yield* step.compute(POST_CPU_US);
      const [keyword = '', tape = '', suffix = '', group = ''] = step.parm
        .split(',')
        .map((field) => field.trimEnd());
      const posting = post(link, step, {
        ddname: 'DATA',
        dataSet: '',
        keyword,
        tape,
        suffix,
        group,
        route: EITHER_WAY,
      });
      step.note(reportPosting(posting));
      if (posting.faulty) step.tell(`CTC030E ${step.jobName} POSTED NOTHING`, posting.explanation);
      return posting.faulty ? 8 : posting.result === NOT_SENT ? 4 : 0;
    },
  };
}
