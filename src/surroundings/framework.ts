// What we can know about a framework, platform or tool. Each has a file in frameworks/, and a line in frameworks.ts.
import type { Container } from "./container.js";

export interface Framework {
  readonly name: string;

  // Where it is in use
  /** Globs of package names. It is in use in a package that depends on one, and in the packages below it. */
  readonly dependencies?: readonly string[];
  /** Globs of base names. It is in use in the folder of such a file. */
  readonly configFiles?: readonly string[];
  /** Globs of base names. Where it is in use, its settings may stand in these too. */
  readonly sharedConfigFiles?: readonly string[];

  // What it calls
  readonly files?: readonly ConventionalFiles[];
  /** These count in every package, since the file's place and the export's name may be the only sign. */
  readonly filesWithoutSetup?: readonly ConventionalFiles[];
  /** Whether it loads only a few entries, and finds the rest through their imports. */
  readonly isWiredByImports?: boolean;
  /** Settings in the config files that name more folders or globs to load, as `key` or `outer.key`. */
  readonly folderSettings?: readonly string[];
  /** Globs, without the extension, of the sources that configure it. Any string in one may be a path. */
  readonly configSources?: readonly string[];
  /** Keys under which a string names a module to load, even a folder or a single word. */
  readonly entrySettings?: readonly string[];
  /** Keys under which a path or glob selects files without loading them. */
  readonly listingSettings?: readonly string[];
  /** Whether it compiles the string under a `template` key, which may come from anywhere in the program. */
  readonly compilesTemplateStrings?: boolean;
  /** Directives with which it calls a function, or a file's exports, and serialises what they return. */
  readonly exportingDirectives?: readonly string[];

  // What it injects
  readonly container?: Container;

  // What it replaces
  /** Calls that take the specifier of a module and replace or bypass it. */
  readonly mockingCalls?: readonly string[];
  /** Calls after which every module that a test loads is a mock. */
  readonly automockCalls?: readonly string[];
  /** Members of its module loader that a test can overwrite. */
  readonly loaderHooks?: readonly string[];
  /** Calls that reach a module's private variable by its name. */
  readonly rewiringCalls?: readonly string[];

  // What it runs elsewhere, where the file's imports do not exist
  /** Calls that send away the text of the functions in their arguments. */
  readonly shippers?: readonly Callees[];
  /** Makes every call into its packages such a call, but for those that are known to run their functions in place. */
  readonly shipsByDefault?: OtherCallees;
  /** Directives that mark such a function, or all the functions of a file. */
  readonly shippingDirectives?: readonly string[];
  /** Keys under which an object holds such a function. */
  readonly shippingKeys?: readonly string[];
  /** Fields that mark such a class. */
  readonly shippingFields?: readonly string[];
  /** Callees, as they are written, whose calls it moves above the imports. */
  readonly hoistedCalls?: readonly string[];

  // What its compiler reads
  /** Globs of base names: the files that it compiles, even where no dependency says so. */
  readonly compiledFiles?: readonly string[];
  /** Calls in whose function arguments it rewrites each `await`, but not those of a closure. */
  readonly awaitRewriters?: readonly Callees[];
  /** Settings in the config files that name more such calls. */
  readonly awaitRewriterSettings?: readonly string[];
  /** Whether it does the same at the top level of its `compiledFiles`. */
  readonly rewritesTopLevelAwait?: boolean;
  /** Functions that are global or imported from it, and that it accepts only in certain positions. */
  readonly macros?: RegExp;
  /** Macros whose value is read through a getter, from the variables or the field that they initialise. */
  readonly reactiveMacros?: readonly string[];
  /** Specifiers of modules whose exports are macros that read the names of the variables in their arguments. */
  readonly quotingModules?: RegExp;
  /** Settings in the config files that name more such modules. */
  readonly quotingModuleSettings?: readonly string[];
  /** The names of calls and JSX attributes whose value it moves to another file, serialising the variables that it uses. */
  readonly extractors?: RegExp;
  /** Whether it evaluates the expressions in JSX later, and again. */
  readonly defersJsx?: boolean;

  // What depends on its place or its timing
  /** Calls that read the stack, with how many callers they see above the function that makes the call. */
  readonly stackReaders?: readonly (Callees & { readonly callers: number })[];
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

/** Some functions or methods of a framework. A function that the project itself implements is never one of them. */
export interface Callees {
  /** `default` stands for the default export of its packages. */
  readonly calls: readonly string[];
  /**
   * A callee that comes from one of its `dependencies` always counts. This says which others do:
   * - `none`;
   * - `unknown-where-used`, the default: one whose origin is unknown, where the framework is in use;
   * - `unknown`: one whose origin is unknown, anywhere;
   * - `any`: also one from another library, which may pass it on.
   */
  readonly others?: "none" | "unknown-where-used" | "unknown" | "any";
  /** The usual names of the object. With one of them, a method counts from any library. */
  readonly receivers?: RegExp;
}

/** All the functions and methods of a framework but some, so that one which we have not heard of counts too. */
export interface OtherCallees {
  readonly except: readonly string[];
  /** The names of its objects. With one of them, a method of unknown origin counts where the framework is in use. */
  readonly objects: readonly string[];
}

export const words = (text: string): string[] => text.trim().split(/\s+/);

/** What test runners and event emitters do with a function. */
export const LOCAL_CALLS =
  words(`default test it describe suite only skip fixme fail slow serial parallel step before after
  beforeEach afterEach beforeAll afterAll expect extend use defineConfig on once off addListener removeListener
  prependListener`);

export const HTTP_METHODS = words("GET HEAD POST PUT PATCH DELETE OPTIONS");
