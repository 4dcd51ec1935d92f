/** How a subsystem declares a topic, and how the installation finds out which topics have changed. */

import type { Topic } from '../protocol';

/**
 * Gives a small value, fit for JSON, that differs whenever an answer that follows the topic may differ.
 * For what is stored, that is `store.writesTo(table)`. For a small view of memory, it is the view
 * itself, so that no code has to remember to announce a change.
 */
export type Revision = () => unknown;

export type TopicTable = Partial<Record<Topic, Revision>>;

/** These have no revision. They come with the events of the installation and of a shift. */
const ANNOUNCED: Topic[] = ['installation', 'shift'];

/**
 * Compares revisions only for the topics that somebody holds an answer to, and only when the host
 * calls `take`. A run without windows never calls it, and so pays nothing.
 */
export class TopicWatch {
  private revisions: TopicTable = {};
  /** Each topic's revision when it was last asked about. Null until the first `take`. */
  private answered: Map<Topic, string> | null = null;
  private readonly changed = new Set<Topic>();

  /** Turns to newly opened subsystems, whose revisions cannot be compared with the old ones. */
  watch(fittings: readonly { topics?: TopicTable }[]): void {
    this.revisions = fittings.reduce<TopicTable>((all, { topics }) => ({ ...all, ...topics }), {});
    for (const topic of this.answered?.keys() ?? []) this.changed.add(topic);
  }

  /** A query that follows these topics is being answered. */
  asked(follows: readonly Topic[]): void {
    for (const topic of follows) {
      if (ANNOUNCED.includes(topic) || this.changed.has(topic)) continue;
      if (!this.revisions[topic]) throw new Error(`No subsystem declares the topic ${topic}.`);
      if (!this.answered) this.changed.add(topic);
      // An earlier answer that differs from this one is out of date, even if the change is undone.
      else if (this.answered.has(topic)) this.compare(topic);
      else this.answered.set(topic, this.revisionOf(topic));
    }
  }

  /** The topics whose answers may be out of date. Each is given once, until it is asked about again. */
  take(): Topic[] {
    this.answered ??= new Map();
    for (const topic of this.answered.keys()) if (!this.changed.has(topic)) this.compare(topic);
    const topics = [...this.changed];
    for (const topic of topics) this.answered.delete(topic);
    this.changed.clear();
    return topics;
  }

  private compare(topic: Topic): void {
    if (this.revisionOf(topic) !== this.answered!.get(topic)) this.changed.add(topic);
  }

  private revisionOf(topic: Topic): string {
    return JSON.stringify([this.revisions[topic]!()]);
  }
}
