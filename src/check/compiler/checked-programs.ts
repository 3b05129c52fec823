// The programs of the check, and what each takes over from the one before.
import { isDeepStrictEqual } from "node:util";
import type { ts } from "#ts-morph";
import { isDeclarationName } from "../../project/files/file-kinds.js";
import { readText } from "../../project/files/text.js";
import { fillIn, parseWhenNeeded, startChecker } from "../../project/programs/deferred-trees.js";
import { rememberingLookups, type Lookups } from "../../project/programs/disk-cache.js";
import type { CheckRequest, EditedText } from "./checker.js";

export interface CompilerApi {
  readonly api: typeof ts;
  readonly createHost: (options: ts.CompilerOptions) => ts.CompilerHost;
}

type Trees = Map<string, ts.SourceFile | undefined>;

/** The trees of declaration files, the standard library above all, which serve each config of the same `kind`. */
interface Declarations {
  readonly kind: string;
  readonly trees: Trees;
}

interface Built {
  readonly program: ts.Program;
  readonly request: CheckRequest;
  /** A file gives its errors once, for the ranges that were asked then. */
  readonly checked: Set<string>;
}

interface Loaded {
  readonly id: number;
  readonly lookups: Lookups;
  readonly trees: Trees;
  readonly declarations: Declarations;
  /** For each file of the program, gives the tree of an edited text. */
  readonly editedTrees: Map<string, (text: string) => ts.SourceFile>;
  /** Made with no errors asked, so of the untouched text. It later gives the errors that were there before. */
  untouched?: Built;
  /** The latest other one, whose module resolutions the next one reuses. */
  latest?: Built;
}

/** One config at a time is held in memory. */
let current: Loaded | undefined;

function keepingLatest(parse: (text: string) => ts.SourceFile): (text: string) => ts.SourceFile {
  let latest: ts.SourceFile | undefined;
  return (text) => (latest?.text === text ? latest : (latest = parse(text)));
}

function createProgram({ api, createHost }: CompilerApi, request: CheckRequest, state: Loaded): ts.Program {
  const { overlay, rootNames } = request;
  const hidden = new Set(request.hidden);
  // `*` is how TypeScript 6 spells what was the default before.
  const isOld = Number.parseInt(api.version) < 6;
  const options =
    isOld && request.options.types?.includes("*") ? { ...request.options, types: undefined } : request.options;
  const host = createHost(options);
  Object.assign(host, state.lookups);
  const { fileExists, directoryExists, readFile } = host;
  const read = (path: string): string | undefined => readText(path) ?? readFile(path);
  const added = [...overlay.keys()].filter((path) => !fileExists(path));
  host.fileExists = (path) => overlay.has(path) || fileExists(path);
  host.directoryExists = (folder) =>
    added.some((path) => path.startsWith(`${folder}/`)) || (directoryExists?.(folder) ?? true);
  host.jsDocParsingMode = api.JSDocParsingMode?.ParseForTypeErrors;
  host.getSourceFile = (path, settings) => {
    if (hidden.has(path)) return undefined;
    const text = overlay.get(path);
    const parse = (source: string): ts.SourceFile => parseWhenNeeded(api, options, path, source, settings);
    if (!state.editedTrees.has(path)) state.editedTrees.set(path, keepingLatest(parse));
    if (text !== undefined) return state.editedTrees.get(path)?.(text);
    const trees = isDeclarationName(path) ? state.declarations.trees : state.trees;
    const key = typeof settings === "object" ? `${settings.impliedNodeFormat} ${path}` : path;
    if (!trees.has(key)) {
      const source = read(path);
      trees.set(key, source === undefined ? undefined : parse(source));
    }
    return trees.get(key);
  };
  return api.createProgram({ rootNames, options, host, oldProgram: (state.latest ?? state.untouched)?.program });
}

export function programFor(compiler: CompilerApi, request: CheckRequest): ts.Program {
  if (current?.id !== request.programId) current = switchTo(compiler, request);
  let built = [current.untouched, current.latest].find((each) => each && canAnswer(each, request));
  if (!built) {
    built = { program: createProgram(compiler, request, current), request, checked: new Set() };
    // Binding is kept in the trees, so even with nothing asked it saves the time later.
    startChecker(built.program);
    // To name an inferred type in a declaration file, the checker may search every module.
    if (request.options.declaration || request.options.composite)
      for (const file of built.program.getSourceFiles()) fillIn(file);
    current[request.ranges.size === 0 ? "untouched" : "latest"] = built;
  }
  for (const path of request.ranges.keys()) built.checked.add(path);
  return built.program;
}

function switchTo({ api, createHost }: CompilerApi, { programId: id, compilerFolder, options }: CheckRequest): Loaded {
  // The key by which TypeScript's own server shares a tree among projects.
  const kind = `${compilerFolder} ${api.createDocumentRegistry().getKeyForCompilationSettings(options)}`;
  const declarations = current?.declarations.kind === kind ? current.declarations : { kind, trees: new Map() };
  const lookups = rememberingLookups(createHost(options));
  return { id, lookups, declarations, trees: new Map(), editedTrees: new Map() };
}

function canAnswer({ request: made, checked }: Built, request: CheckRequest): boolean {
  const inputsOf = ({ rootNames, hidden, overlay }: CheckRequest): unknown => [rootNames, hidden, overlay];
  return (
    ![...request.ranges.keys()].some((path) => checked.has(path)) &&
    isDeepStrictEqual(inputsOf(made), inputsOf(request))
  );
}

export function parseAhead({ path, text }: EditedText): void {
  try {
    current?.editedTrees.get(path)?.(text);
  } catch {
    // The check meets the same fault, and reports it.
  }
}
