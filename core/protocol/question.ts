/** What a person is asked before something is lost. */
export interface Question {
  /** For example "Purge job 12?" */
  title: string;
  /** What would be lost, in a sentence or two. */
  detail: string;
  /** The label of the button that goes ahead. */
  answer: string;
}
