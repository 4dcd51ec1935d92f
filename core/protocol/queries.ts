import { z } from 'zod';
import { type DatawayAnswers, datawayQuerySchemas } from '../dataway/contract';
import { type DrumsAnswers, drumsQuerySchemas } from '../drums/contract';
import { type NordAnswers, nordQuerySchemas } from '../nord/contract';
import type * as Link from '../link/contract';
import {
  type FormRow,
  type LayoutView,
  type LinesView,
  MAX_FORMS_AT_A_TIME,
  type OutlineView,
  PRINT_COLUMNS,
} from './listing';
import type * as Product from '../link/contract/products';
import type * as View from './views';

const none = z.strictObject({});
const name = z.string().min(1).max(44);
const count = z.number().int().nonnegative();
const page = { firstRecord: count, records: count.max(5000) };
const formsFrom = { section: count, from: z.strictObject({ line: count, column: count }) };

/** The arguments of each query. */
export const querySchemas = {
  room: none,
  needs: none,
  settings: none,
  status: none,
  log: z.strictObject({ console: name.optional(), afterId: count, limit: count.max(10_000) }),
  consoleHelp: z.strictObject({ console: name }),
  jobs: z.strictObject({ limit: count.max(10_000) }),
  listing: z.strictObject({ jobNumber: count }),
  listingOutline: z.strictObject({ jobNumber: count }),
  /** Each form comes with the places on it where `find` is printed. */
  listingLayout: z.strictObject({ ...formsFrom, find: z.string().max(PRINT_COLUMNS) }),
  listingForms: z.strictObject({ ...formsFrom, count: count.min(1).max(MAX_FORMS_AT_A_TIME) }),
  listingLines: z.strictObject({ section: count, fromLine: count }),
  transmissions: z.strictObject({ limit: count.max(10_000) }),
  journey: z.strictObject({ transmission: count }),
  lineTrace: z.strictObject({ afterId: count, limit: count.max(10_000) }),
  kcrtBins: none,
  kcrtScreen: z.strictObject({ bin: name }),
  bulletins: z.strictObject({ circuit: name.optional(), limit: count.max(10_000) }),
  roll: z.strictObject({ circuit: name, untilUs: count }),
  routes: none,
  charts: none,
  chart: z.strictObject({ id: count }),
  slots: none,
  subtaskTables: none,
  sampleDecks: none,
  checkDeck: z.strictObject({ text: z.string() }),
  drives: none,
  reels: none,
  reelFiles: z.strictObject({ volser: name }),
  reelContent: z.strictObject({ volser: name, file: count, ...page }),
  packs: none,
  packIndex: z.strictObject({ volume: name }),
  /** All on the pack, or only the one with this name. */
  dataSets: z.strictObject({ volume: name, name: name.optional() }),
  dataSetContent: z.strictObject({ volume: name, name, member: name.optional(), ...page }),
  ...datawayQuerySchemas,
  ...nordQuerySchemas,
  ...drumsQuerySchemas,
};

/** The answer to each query. Null means that there is no such thing. */
export interface Answers extends DatawayAnswers, NordAnswers, DrumsAnswers {
  room: View.RoomView;
  needs: View.Need[];
  settings: View.SettingsView;
  status: View.StatusView;
  /** The last `limit` lines after `afterId`, oldest first; of every console if none is named. */
  log: View.LogLine[];
  consoleHelp: View.CommandHelp[];
  /** Newest first. */
  jobs: View.JobView[];
  /** All of it at once, which for a long one takes a second. A window asks for it in parts. */
  listing: View.ListingView | null;
  listingOutline: OutlineView | null;
  listingLayout: LayoutView;
  listingForms: FormRow[][];
  listingLines: LinesView;
  /** Newest first. */
  transmissions: Link.TransmissionView[];
  journey: Link.JourneyStep[];
  /** The last `limit` entries after `afterId`, oldest first. */
  lineTrace: Link.TraceView[];
  /** The latest to arrive first. */
  kcrtBins: Link.KcrtBinView[];
  kcrtScreen: Link.KcrtScreenView | null;
  /** The last `limit` of one circuit or of all, in the order in which they print. */
  bulletins: Product.BulletinView[];
  roll: Product.RollView;
  routes: Product.RouteView[];
  /** Newest first. */
  charts: Product.ChartView[];
  chart: Product.ChartImageView | null;
  slots: Product.SlotsView[];
  subtaskTables: Product.TableEntryView[];
  sampleDecks: View.SampleDeckView[];
  checkDeck: View.DeckProblem[];
  drives: View.DriveView[];
  reels: View.ReelView[];
  reelFiles: View.ReelFileView[] | null;
  reelContent: View.ContentView | null;
  packs: View.PackView[];
  packIndex: View.PackIndexView;
  dataSets: View.DataSetView[];
  dataSetContent: View.ContentView | null;
}

export type QueryName = keyof Answers;
export type QueryArguments<N extends QueryName> = z.infer<(typeof querySchemas)[N]>;

export type QueryHandlers = { [N in QueryName]: (args: QueryArguments<N>) => Answers[N] };

/** What the installation tells its host, once the transaction behind it is committed. */
export type InstallationEvent = { type: 'log'; line: View.LogLine } | { type: 'changed' };
