export interface MigrateOptions {
  /** Files and folders to migrate. Default: `src` if it exists, else `cwd`. */
  paths?: readonly string[];
  /** The folder that relative paths start from. Default: the process's. */
  cwd?: string;
  /** The configuration file, or `false` for none. Default: `result-migrate.config.json`, searched upwards from `cwd`. */
  config?: string | false;
  /** Write nothing. */
  dryRun?: boolean;
  /** Write nothing, and also look for dropped Results. */
  check?: boolean;
  /** With `check`: a file of findings to accept. */
  baseline?: string;
  /** Write the `baseline`, and change no source. */
  updateBaseline?: boolean;
  /** A folder to write a series for `git am` to. No source is changed. */
  patches?: string;
  /** Changed lines per patch, where the changes allow. Default: 400. */
  patchLines?: number;
  /** An HTML file to write the review page to. */
  report?: string;
  /** Run one half of the migration. */
  only?: "try" | "throw";
  /** Also convert exports that outside code may call. */
  public?: boolean;
  /** Also migrate test files. */
  tests?: boolean;
  /** Also convert a try/catch that gains nothing: a long block, or one whose handler only throws the error on. */
  everyTry?: boolean;
  /** Give each distinct `new Error("…")` that becomes an Err a subclass, named from its message. */
  nameErrors?: boolean;
  /** Globs of files to leave, relative to `cwd`. */
  ignore?: readonly string[];
  /** The `tsconfig.json` to use. Default: the one that owns each file. */
  project?: string;
  /** An import specifier for the runtime, or a file to write it to. */
  runtime?: string;
  /** The library whose Results the migrated code uses. */
  target?: "result-migrate" | "neverthrow";
  /** Names of error classes that mark a bug. They, and their subclasses, stay thrown. */
  bugs?: readonly string[];
  /** Globs of files whose functions keep throwing, relative to `cwd`. */
  boundaries?: readonly string[];
  /** Names of calls that send a function's text to run elsewhere. */
  shipped?: readonly string[];
  /** Names of class decorators that only register the class. */
  decorators?: readonly string[];
  /** A shell command. Only the changes with which it still passes are kept. */
  verify?: string;
  /** How long one run of the `verify` command may take, in seconds. */
  verifyTimeout?: number;
  /** Rewrite files that have uncommitted changes. */
  force?: boolean;
  /** Aborting leaves the files as they were, and rejects. */
  signal?: AbortSignal;
  /** Called with a line of text, for people, as the run advances. */
  onProgress?: (message: string) => void;
  /** Called at the end with each file that changed, or would. `before` is undefined for a new file. */
  onChange?: (change: { path: string; before: string | undefined; after: string }) => void;
}
