// What we can know about a framework, platform or tool. Each has a file in frameworks/, and a line in frameworks.ts.
import type { Container } from "./container.js";

export interface Framework {
  readonly name: string;

  // Where it is in use
  /** Globs of package names. It is in use in a package that depends on one, and in the packages below it. */
  readonly dependencies?: readonly string[];
  /** Globs of base names. It is in use in the folder of such a file. */
  readonly configFiles?: readonly string[];

  // What it calls
  readonly files?: readonly ConventionalFiles[];
  /** These count in every package, since the file's place and the export's name may be the only sign. */
  readonly filesWithoutSetup?: readonly ConventionalFiles[];
  /** Settings in the config files that name more folders or globs to load. */
  readonly folderSettings?: readonly string[];
  /** Methods that it calls by name, whether or not the class declares an interface. */
  readonly methods?: readonly string[];
  /** Directives with which it calls a function, or a file's exports, and serialises what they return. */
  readonly exportingDirectives?: readonly string[];

  // What it injects
  readonly container?: Container;

  // What it replaces
  /** Calls that take the specifier of a module and replace or bypass it. */
  readonly mockingCalls?: readonly string[];
  /** Calls that reach a module's private variable by its name. */
  readonly rewiringCalls?: readonly string[];

  // What it runs elsewhere, where the file's imports do not exist
  readonly shippers?: readonly Shipper[];
  readonly shippingDirectives?: readonly string[];
  /** Callees, as they are written, whose calls it moves above the imports. */
  readonly hoistedCalls?: readonly string[];

  // What depends on its place or its timing
  /** The names of functions that may be called only from the top level of a component, or of another such function. */
  readonly hooks?: RegExp;
  /** Calls that set a store for the rest of the async function that makes them, and not for its caller. */
  readonly storeEnteringCalls?: readonly string[];
  /** Callbacks of a stream, in which one more microtask can reorder chunks. */
  readonly orderedCallbacks?: readonly string[];
}

/** Files that a framework loads by their name or place. */
export interface ConventionalFiles {
  /** Follows the framework's name in the report. */
  readonly what: string;
  /** Relative to the project's folder, without the extension. */
  readonly globs: readonly string[];
  /** Default: all. */
  readonly exports?: readonly string[];
}

/** Calls that send a function's text elsewhere. */
export interface Shipper {
  readonly calls: readonly string[];
}

export const words = (text: string): string[] => text.trim().split(/\s+/);

export const HTTP_METHODS = words("GET HEAD POST PUT PATCH DELETE OPTIONS");
