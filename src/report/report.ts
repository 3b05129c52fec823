import type { Reason } from "../plan/reasons.js";

/** `file` is relative to the working folder, with forward slashes. Lines and columns count from 1, in the text before the run. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

export type Site = Place & { kind: "try" | "throw" } & (
    | { status: "converted" }
    | {
        status: "kept";
        reason: Reason;
        message: string;
        /** The end of the `--verify` command's output, where that kept the site. */
        output?: string;
      }
  );

export interface DroppedResult extends Place {
  kind: "discarded" | "truthiness" | "stringified" | "void-return";
  message: string;
}

export interface Report {
  version: 1;
  changedFiles: string[];
  sites: Site[];
  /** How many calls now turn a Result back into an exception. */
  unwraps: number;
  /** Converted functions for which no caller was found. */
  uncalled: (Place & { name: string })[];
  /** Where the changed files import the runtime from: a specifier, or a file of the project. */
  runtimes: { from: string; status: "imported" | "written" | "reused" }[];
  /** Files in the paths that were left whole. */
  skippedFiles: { file: string; message: string }[];
  /** Filled only by `check`. */
  droppedResults: DroppedResult[];
  warnings: string[];
}
