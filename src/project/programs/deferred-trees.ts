// Most of an application's program is declarations of dependencies, of which few are ever looked at. Such a file joins
// the program as its outline, and is parsed and bound when a checker first asks for its module.
//
// This rests on how the compilers from 4.7 to 6.0 work: the binder skips a file that has `locals`, and a checker gets
// at a module only through the file's `symbol`. `deferred-trees.test.ts` holds them to it.
import type { ts } from "#ts-morph";
import { isDeclarationName } from "../files/file-kinds.js";
import { outlineOf } from "./outline.js";

type Settings = ts.ScriptTarget | ts.CreateSourceFileOptions;
type Api = typeof ts & { bindSourceFile?: (file: ts.SourceFile, options: ts.CompilerOptions) => void };

/** What differs between the tree of an outline and that of its file. The rest is the program's record of it. */
const CONTENTS = [
  "text",
  "end",
  "flags",
  "transformFlags",
  "statements",
  "endOfFileToken",
  "externalModuleIndicator",
  "identifiers",
  "commentDirectives",
  "parseDiagnostics",
  "lineMap",
] as const;

/** For each file that has only its outline, what gives it its tree. */
const deferred = new WeakMap<ts.SourceFile, () => void>();

/** A new checker looks at the symbol of every file, for globals, which no deferred file has. */
let isCheckerStarting = false;

export function parseWhenNeeded(
  api: Api,
  options: ts.CompilerOptions,
  path: string,
  text: string,
  given: Settings,
): ts.SourceFile {
  if (!isDeclarationName(path)) return api.createSourceFile(path, text, given);
  // The doc comments of a declaration file have no say in any type, and in some packages they are most of the text.
  const settings = typeof given === "object" ? { ...given, jsDocParsingMode: api.JSDocParsingMode?.ParseNone } : given;
  const parse = (source: string): ts.SourceFile => api.createSourceFile(path, source, settings);
  const { bindSourceFile } = api;
  const outline = bindSourceFile && outlineOf(text);
  if (!outline || outline.length > text.length) return parse(text);

  const file = parse(outline);
  const defer = (): void => {
    deferred.set(file, fill);
    const symbolOnceFilled = (): unknown => (fill(), Reflect.get(file, "symbol"));
    Object.assign(file, { locals: new Map() });
    Object.defineProperty(file, "symbol", {
      get: () => (isCheckerStarting ? undefined : symbolOnceFilled()),
      configurable: true,
    });
  };
  const fill = (): void => {
    try {
      const whole = parse(text);
      for (const key of CONTENTS) Reflect.set(file, key, Reflect.get(whole, key));
      deferred.delete(file);
      Object.defineProperty(file, "symbol", { value: undefined, writable: true });
      bindSourceFile(Object.assign(file, { locals: undefined }), options);
    } catch (error) {
      // A deep check can leave too little stack. The parser and the binder forget a file only when a call ends.
      defer();
      bindSourceFile(parse(""), options);
      throw error;
    }
  };
  defer();
  return file;
}

/** The second copy of a package stands in a program as a redirect to the first. */
function deferralOf(file: ts.SourceFile): (() => void) | undefined {
  return deferred.get(
    (file as { redirectInfo?: { redirectTarget: ts.SourceFile } }).redirectInfo?.redirectTarget ?? file,
  );
}

/** The first call for a program's checker must be this one. */
export function startChecker(program: ts.Program): ts.TypeChecker {
  const { getSourceFile } = program;
  // As it starts, it also merges augmentations into the modules that they name.
  program.getSourceFile = (path) => {
    const file = getSourceFile(path);
    if (file) fillIn(file);
    return file;
  };
  isCheckerStarting = true;
  try {
    return program.getTypeChecker();
  } finally {
    isCheckerStarting = false;
    program.getSourceFile = getSourceFile;
  }
}

export function isDeferred(file: ts.SourceFile): boolean {
  return deferralOf(file) !== undefined;
}

/** Gives a file its tree, if it has only its outline. */
export function fillIn(file: ts.SourceFile): void {
  deferralOf(file)?.();
}
