// Checks with a compiler that is written in JavaScript: the project's, from 4.7 to 6, or the bundled one.
import { createRequire } from "node:module";
import { isDeepStrictEqual } from "node:util";
import type { ts } from "#ts-morph";
import { requireCached } from "../project/programs/compile-cache.js";
import { fillIf, parseWhenNeeded, startChecker } from "../project/programs/deferred-trees.js";
import { rememberingLookups, type Lookups } from "../project/programs/disk-cache.js";
import { readText } from "../project/files/text.js";
import { IN_FULL, type CheckRequest, type Draft, type Findings, type Position } from "./checker.js";
import { errorsWithin } from "./partial-check.js";

interface Compiler {
  readonly api: typeof ts;
  readonly createHost: (options: ts.CompilerOptions) => ts.CompilerHost;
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
  readonly trees: Map<string, ts.SourceFile | undefined>;
  /** For each file of the program, gives the tree of an edited text. */
  readonly editedTrees: Map<string, (text: string) => ts.SourceFile>;
  /** Made with no errors asked, so of the untouched text. It later gives the errors that were there before. */
  untouched?: Built;
  /** The latest other one, whose module resolutions the next one reuses. */
  latest?: Built;
}

/** One config at a time is held in memory. */
let current: Loaded | undefined;

async function loadCompiler(folder: string | undefined): Promise<Compiler> {
  if (folder === undefined) {
    const [{ ts: api }, { createBundledHost }] = await Promise.all([
      import("#ts-morph"),
      import("../project/programs/bundled-compiler.js"),
    ]);
    return { api, createHost: createBundledHost };
  }
  const api = requireCached(createRequire(import.meta.url).resolve(`${folder}/lib/typescript.js`)) as typeof ts;
  return { api, createHost: api.createCompilerHost };
}

function keepingLatest(parse: (text: string) => ts.SourceFile): (text: string) => ts.SourceFile {
  let latest: ts.SourceFile | undefined;
  return (text) => (latest?.text === text ? latest : (latest = parse(text)));
}

function createProgram({ api, createHost }: Compiler, request: CheckRequest, state: Loaded): ts.Program {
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
    if (!state.trees.has(path)) {
      const source = read(path);
      state.trees.set(path, source === undefined ? undefined : parse(source));
    }
    return state.trees.get(path);
  };
  return api.createProgram({ rootNames, options, host, oldProgram: (state.latest ?? state.untouched)?.program });
}

export async function checkProgram(request: CheckRequest): Promise<Findings> {
  const compiler = await loadCompiler(request.compilerFolder);
  const { api } = compiler;
  const program = programFor(compiler, request);
  const errors = [...request.ranges].flatMap(([path, ranges]) => {
    const file = program.getSourceFile(path);
    const found = file ? naming(path, () => errorsWithin(api, program, file, ranges)) : [];
    return found.map(({ start = 0, length = 0, code, messageText }) => ({
      path,
      start,
      length,
      code,
      message: api.flattenDiagnosticMessageText(messageText, "\n"),
    }));
  });
  return { errors, types: request.names.map((name) => naming(name.path, () => typeAt(api, program, name))) };
}

function programFor(compiler: Compiler, request: CheckRequest): ts.Program {
  if (current?.id !== request.programId) {
    const lookups = rememberingLookups(compiler.createHost(request.options));
    current = { id: request.programId, lookups, trees: new Map(), editedTrees: new Map() };
  }
  let built = [current.untouched, current.latest].find((each) => each && canAnswer(each, request));
  if (!built) {
    built = { program: createProgram(compiler, request, current), request, checked: new Set() };
    // Binding is kept in the trees, so even with nothing asked it saves the time later.
    startChecker(built.program);
    // To name an inferred type in a declaration file, the checker may search every module.
    if (request.options.declaration || request.options.composite)
      for (const file of built.program.getSourceFiles()) fillIf(file, () => true);
    current[request.ranges.size === 0 ? "untouched" : "latest"] = built;
  }
  for (const path of request.ranges.keys()) built.checked.add(path);
  return built.program;
}

function canAnswer({ request: made, checked }: Built, request: CheckRequest): boolean {
  const inputsOf = ({ rootNames, hidden, overlay }: CheckRequest): unknown => [rootNames, hidden, overlay];
  return (
    ![...request.ranges.keys()].some((path) => checked.has(path)) &&
    isDeepStrictEqual(inputsOf(made), inputsOf(request))
  );
}

function typeAt(api: typeof ts, program: ts.Program, { path, start }: Position): string | undefined {
  const innermost = (node: ts.Node): ts.Node | undefined =>
    node.pos <= start && start < node.end ? (api.forEachChild(node, innermost) ?? node) : undefined;
  const file = program.getSourceFile(path);
  const name = file && innermost(file);
  const checker = program.getTypeChecker();
  return name && checker.typeToString(checker.getTypeAtLocation(name), undefined, IN_FULL);
}

/** Puts the file's name into a failure of the compiler. */
function naming<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new Error(`${path}: ${error instanceof Error ? error.message : String(error)}`, { cause: error });
  }
}

export function parseAhead({ path, text }: Draft): void {
  try {
    current?.editedTrees.get(path)?.(text);
  } catch {
    // The check meets the same fault, and reports it.
  }
}
