import type { ts } from "#ts-morph";
import type { Component } from "./components/component.js";
import type { Script } from "./components/scripts.js";

// Every path here is absolute, with forward slashes, as the compiler spells them.

/** Why a source file may or may not be edited. All of them are read, since any of them may hold a caller. */
export type FileRole = "editable" | "outside-paths" | "ignored" | "generated";

export interface Source {
  readonly path: string;
  /** Decoded, without a byte-order mark, with its line ends as they are. */
  readonly text: string;
  readonly role: FileRole;
  readonly isTest: boolean;
  /** Set for a module of a component. Then neither `path` nor `text` is on disk. */
  readonly script?: Script;
}

/** A source file that is not analysed. What its text mentions keeps throwing. */
export interface UnreadSource extends Source {
  readonly problem: "syntax-error" | "too-large" | "too-deep" | "minified" | "unreadable";
  /** The cause, for the user. */
  readonly message: string;
}

export interface ParsedSource extends Source {
  /** Has parent pointers. */
  readonly ast: ts.SourceFile;
}

export interface Package {
  /** The folder that holds the `package.json`. */
  readonly root: string;
  readonly manifest: Readonly<Record<string, unknown>>;
}

/** Everything around the given paths that could hold a caller. */
export interface Codebase {
  readonly cwd: string;
  /** The workspace's root, else the package's, else the folder that holds the paths. */
  readonly root: string;
  /** The given paths, resolved. */
  readonly paths: readonly string[];
  /** Not yet parsed. Without declaration files. */
  readonly sources: readonly Source[];
  readonly unread: readonly UnreadSource[];
  /** The .vue, .svelte and .astro files. Their scripts are among the `sources`. */
  readonly components: readonly Component[];
  /** All other files: declarations, components, configuration. Not read yet. */
  readonly otherFiles: readonly string[];
  /** Deepest first, so the first one that holds a file owns it. */
  readonly packages: readonly Package[];
}

export interface FileChange {
  readonly path: string;
  /** Undefined for a new file. */
  readonly before: string | undefined;
  readonly after: string;
  readonly landmarks?: readonly Landmark[];
}

/** A line on which an edit starts, before and after the change, counted from 0. */
export interface Landmark {
  readonly before: number;
  readonly after: number;
}
