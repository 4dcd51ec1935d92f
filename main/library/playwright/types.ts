/** The fixture's own public types. They use nothing of Node's or Electron's, which a user may not have. */

/** A native Open or Save dialog, as the app would have shown it. */
export interface FileDialog {
  kind: 'open' | 'save';
  title: string;
  /** The file name that a Save dialog suggests. */
  suggested: string;
  /** The extensions of each choice of file type, such as `[['txt'], ['*']]`. */
  filters: string[][];
}

/** What opens the app. */
export interface Launcher {
  executable: string;
  args: string[];
  /** What the app needs changed in the environment. */
  env: Record<string, string | undefined>;
}
