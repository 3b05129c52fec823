import type { Reason } from "../plan/reasons.js";

/** `file` is relative to the working folder, with forward slashes. Lines and columns count from 1, in the text before the run. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface PlaceInFunction extends Place {
  /** The named classes and functions around it, such as `Cart.add`. Empty at the top level. */
  function: string;
}

/** One thing that keeps a site. */
export interface SiteObstacle {
  reason: Reason;
  message: string;
  /** What to do about it. */
  advice: string;
  /** False for a doubt: something out of sight might be in the way. */
  certain: boolean;
  /** Where it is, if that is not the site or its function. */
  at?: Place;
}

export type Site = PlaceInFunction & { kind: "try" | "throw" } & (
    | {
        status: "converted";
        /** For a try/catch: the type of the error that its handler gets, such as `NotFound | SyntaxError`, or `unknown`. */
        errorType?: string;
        /** For a throw: it passed a handler's other errors on, and changes only with its try/catch. */
        isRethrow?: true;
      }
    | {
        status: "kept";
        reason: Reason;
        message: string;
        /** All that keeps it. `reason` and `message` are those of the first. */
        obstacles: SiteObstacle[];
        /** The end of the `--verify` command's output, where that kept the site. */
        output?: string;
      }
  );

export interface DroppedResult extends PlaceInFunction {
  kind: "discarded" | "truthiness" | "stringified" | "void-return";
  message: string;
}

/** What `check` fails on: a site that could be converted, or a dropped Result. */
export interface Finding extends PlaceInFunction {
  kind: Site["kind"] | DroppedResult["kind"];
  message: string;
}

export interface BaselineOutcome {
  file: string;
  /** How many findings the file covers. */
  accepted: number;
  /** Where a function has more of a kind than the file allows, all of them: any may be the new one. */
  newFindings: Finding[];
  /** What the file allows beyond what was found. */
  unneeded: (Pick<Finding, "file" | "function"> & { kind: string; count: number })[];
}

export interface PatchFile {
  file: string;
  subject: string;
  /** Lines added and removed. */
  lines: number;
  /** From `CODEOWNERS`. */
  owners: string[];
}

/** A converted function that calls one which keeps throwing, where that failure could not be caught exactly. */
export interface StillThrowing extends PlaceInFunction {
  errors: string[];
  /** The names by which it calls what throws them. */
  callees: string[];
}

/** Similar functions of one class or module, at the place of the first. */
export interface MixedFunctions extends Place {
  converted: string[];
  throwing: string[];
}

export interface Report {
  version: 1;
  changedFiles: string[];
  sites: Site[];
  /** How many functions now return a Result that names their failures. */
  functions: number;
  /** How many calls now turn a Result back into an exception. */
  unwraps: number;
  /** Converted functions for which no caller was found. */
  uncalled: (Place & { name: string })[];
  stillThrowing: StillThrowing[];
  mixed: MixedFunctions[];
  /** Where the changed files import the runtime from: a specifier, or a file of the project. */
  runtimes: { from: string; status: "imported" | "written" | "reused" }[];
  /** Files in the paths that were left whole. */
  skippedFiles: { file: string; message: string }[];
  /** Filled only by `check` and `updateBaseline`. */
  droppedResults: DroppedResult[];
  warnings: string[];
  /** With `baseline`. */
  baseline?: BaselineOutcome;
  /** With `patches`, in order. */
  patches?: PatchFile[];
}
