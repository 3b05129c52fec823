// The keys of the configuration file. The published schema is generated from this table.
import type { MigrateOptions } from "../../options.js";

export const CONFIG_NAME = "result-migrate.config.json";

/** The options of `migrate`, and the two that only concern printing. */
export type Settings = MigrateOptions & { json?: boolean; verbose?: boolean };

/** A `path` or a `glob` starts from the file's folder. A `module` is a path or an import specifier. */
export type ValueKind =
  "boolean" | "seconds" | "count" | "path" | "module" | "paths" | "globs" | "names" | readonly string[];

export const KEYS = {
  paths: ["paths", "Files and folders to migrate. Default: src if it exists, else the current folder."],
  ignore: ["globs", "Files to leave as they are. A glob with no slash matches at any depth."],
  only: [["try", "throw"], "Run one half of the migration."],
  public: ["boolean", "Also convert exports that outside code may call."],
  tests: ["boolean", "Also migrate test files."],
  everyTry: ["boolean", "Also convert a try/catch that gains nothing from a Result."],
  nameErrors: ["boolean", "Give each built-in error that becomes an Err a subclass, named from its message."],
  project: ["path", "The tsconfig.json to use. Default: the one that owns each file."],
  runtime: ["module", "An import specifier for the runtime, or a file to write it to."],
  target: [["result-migrate", "neverthrow"], "The library whose Results the migrated code uses."],
  bugs: ["names", "Error classes that mark a bug, and stay thrown."],
  boundaries: ["globs", "Files whose functions keep throwing."],
  shipped: ["names", "Calls that send a function's text to run elsewhere."],
  decorators: ["names", "Class decorators that only register the class."],
  dryRun: ["boolean", "Print a diff, and change no source."],
  check: ["boolean", "Change no source, and fail if anything would change or a Result is dropped."],
  baseline: ["path", "The file of findings that --check accepts."],
  updateBaseline: ["boolean", "Write the baseline, and change no source."],
  patches: ["path", "A folder to write a series for git am to. No source is changed."],
  patchLines: ["count", "Changed lines per patch, where the changes allow. Default: 400."],
  report: ["path", "An HTML file to write the review page to."],
  verifyTimeout: ["seconds", "How long one run of the --verify command may take. Default: 600."],
  force: ["boolean", "Rewrite files that have uncommitted changes."],
  json: ["boolean", "Print the report as JSON."],
  verbose: ["boolean", "List every kept site."],
} as const satisfies Partial<Record<keyof Settings, readonly [kind: ValueKind, description: string]>>;

export type Key = keyof typeof KEYS;
