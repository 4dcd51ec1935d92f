import type { Program } from '../../os/program';
import type { Link } from '../link';
import { NOT_SENT, post, POST_CPU_US, reportPosting } from './post';

/**
 * The program behind the WWUPSTRS procedure. It posts the data set of its DATA statement; its PARM is
 * `keyword,tapeno,suffix,grpnam,loadset[,isw]`.
 */
export function wwupstrs(link: Link): Program {
  return {
    *run(step) {
      yield* step.compute(POST_CPU_US);
      const [keyword = '', tape = '', suffix = '', group = '', , isw = '0'] = step.parm
        .split(',')
        .map((field) => field.trimEnd());
      const request = { keyword, tape, suffix, group, route: Number(isw) };
      const posting = post(link, step, {
        ...request,
        ddname: 'DATA',
        dataSet: '',
        missingForTape: [],
      });
      reportPosting(step, posting);
      return posting.faulty ? 8 : posting.result === NOT_SENT ? 4 : 0;
    },
  };
}
