import { type Need, type SystemName, typed } from '../../protocol';
import { Signal } from '../../sim/task';
import { cancelRemedy } from '../hasp/remedies';
import { osRemedy } from './remedy-kinds';

export interface Question {
  /** Two digits. */
  readonly id: string;
  readonly system: SystemName;
  readonly jobNumber: number;
  readonly text: string;
  readonly plain: string;
  reply: string | null;
}

const REPLY_IDS = 100;

/** Messages that wait for the operator's `R` command. */
export class Replies {
  readonly answered = new Signal();
  private open: Question[] = [];
  private asked = 0;

  get outstanding(): readonly Question[] {
    return this.open;
  }

  ask(about: Omit<Question, 'id' | 'reply'>): Question {
    let id: string;
    do id = String(this.asked++ % REPLY_IDS).padStart(2, '0');
    while (this.open.some((question) => question.id === id));
    const question = { ...about, id, reply: null };
    this.open.push(question);
    return question;
  }

  answer(question: Question, reply: string): void {
    question.reply = reply;
    this.open = this.open.filter((other) => other !== question);
    this.answered.raise();
  }

  withdraw(jobNumber: number): void {
    this.open = this.open.filter((question) => question.jobNumber !== jobNumber);
  }

  needs(): Need[] {
    return this.open.map(({ id, system, jobNumber, text, plain }) => ({
      id: `reply-${id}`,
      level: 'urgent',
      console: system,
      title: `Job ${jobNumber} waits for a reply: ${text}`,
      detail: plain,
      jobs: [jobNumber],
      remedies: [
        osRemedy('reply-go', [typed(system, `R ${id},'GO'`)]),
        cancelRemedy(system, jobNumber),
      ],
    }));
  }
}
