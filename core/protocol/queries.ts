import type { Command, NoFields } from './commands';
import type { FormRow, FormStart, LayoutView, LinesView, OutlineView } from './listing';
import type { Changed, Topic } from './topics';
import type * as View from './views';

/** A question and its answer. Null means that there is no such thing. */
export interface Query<Arguments, Answer> {
  arguments: Arguments;
  answer: Answer;
}

type Page = { firstRecord: number; records: number };
type FormsFrom = { section: number; from: FormStart };

/** The queries that belong to no subsystem. */
export interface BaseQueries {
  machines: Query<NoFields, View.MachinesView>;
  holdings: Query<NoFields, View.HoldingsView>;
  needs: Query<NoFields, View.Need[]>;
  settings: Query<NoFields, View.SettingsView>;
  /** The last `limit` lines after `afterId`, oldest first; of every console if none is named. */
  log: Query<{ console?: string; afterId: number; limit: number }, View.LogLine[]>;
  /** The same for one terminal. It does not follow the systems' far busier consoles. */
  terminalLog: Query<{ console: string; afterId: number; limit: number }, View.LogLine[]>;
  consoleHelp: Query<{ console: string }, View.CommandHelp[]>;
  /** Newest first. */
  jobs: Query<{ limit: number }, View.JobView[]>;
  /** All of it at once, which for a long one takes a second. A window asks for it in parts. */
  listing: Query<{ jobNumber: number }, View.ListingView | null>;
  listingOutline: Query<{ jobNumber: number }, OutlineView | null>;
  /** Each form comes with the places on it where `find` is printed. */
  listingLayout: Query<FormsFrom & { find: string }, LayoutView>;
  listingForms: Query<FormsFrom & { count: number }, FormRow[][]>;
  listingLines: Query<{ section: number; fromLine: number }, LinesView>;
  sampleDecks: Query<NoFields, View.SampleDeckView[]>;
  /** Null if the check was interrupted, so that nothing is known about the deck. */
  checkDeck: Query<{ text: string }, View.DeckProblem[] | null>;
  drives: Query<NoFields, View.DriveView[]>;
  reels: Query<NoFields, View.ReelView[]>;
  reelFiles: Query<{ volser: string }, View.ReelFileView[] | null>;
  reelContent: Query<Page & { volser: string; file: number }, View.ContentView | null>;
  packs: Query<NoFields, View.PackView[]>;
  packIndex: Query<{ volume: string }, View.PackIndexView>;
  /** All on the pack, or only the one with this name. */
  dataSets: Query<{ volume: string; name?: string }, View.DataSetView[]>;
  dataSetContent: Query<
    Page & { volume: string; name: string; member?: string },
    View.ContentView | null
  >;
}

/** The queries that join the answers of several subsystems. */
export interface OverviewQueries {
  room: Query<NoFields, View.RoomView>;
  status: Query<NoFields, View.StatusView>;
  /** The script line that each command stands for. */
  scriptLines: Query<{ commands: Command[] }, string[]>;
  /** The topics that each query follows, by its name. */
  queryTopics: Query<NoFields, Record<string, readonly Topic[]>>;
}

/** Everything that can be asked of the installation. Each subsystem's contract adds its own. */
export interface Queries extends BaseQueries, OverviewQueries {}

export type QueryName = keyof Queries;
export type QueryArguments<N extends QueryName> = Queries[N]['arguments'];
export type Answers = { [N in QueryName]: Queries[N]['answer'] };

/** What the installation tells its host, once the transaction behind it is committed. */
export type InstallationEvent = { type: 'log'; line: View.LogLine } | Changed;
