import type { ts } from "#ts-morph";
import type { MigrateOptions } from "../options.js";
import type { Codebase, ParsedSource, Source, UnreadSource } from "./codebase.js";
import { lazy, memoize, memoizeWeakly } from "./collections.js";
import { assignConfigs, type Config } from "./configs/configs.js";
import { isJavaScriptName } from "./files/file-kinds.js";
import { inferFromTheBottom } from "./programs/deep-inference.js";
import { startChecker } from "./programs/deferred-trees.js";
import { parseSource } from "./programs/parse.js";
import { relativePath } from "./files/paths.js";
import { programFactory, rootsOf } from "./programs/programs.js";

/** A codebase with its syntax trees and types. Each is made when it is first asked for. */
export interface Project {
  readonly codebase: Codebase;
  /** What the user vouches for. */
  readonly trust: Pick<MigrateOptions, "public" | "decorators">;
  sourceAt(path: string): Source | undefined;
  parse(source: Source): ParsedSource | UnreadSource;
  treeAt(path: string): ts.SourceFile | undefined;
  allTrees(): readonly ts.SourceFile[];
  allUnread(): readonly UnreadSource[];
  /** Undefined for a node of a dependency or a declaration file. */
  sourceOf(node: ts.Node): Source | undefined;
  configAt(path: string): Config;
  programOf(node: ts.Node): ts.Program;
  checkerOf(node: ts.Node): ts.TypeChecker;
  /** Frees a config's programs. Types from before must not be compared with those that are asked for later. */
  release(config: Config): void;
  /** `file:line`, for messages. */
  placeOf(node: ts.Node): string;
}

export function loadProject(codebase: Codebase, options: MigrateOptions = {}): Project {
  const configs = assignConfigs(codebase, options.project);
  const sources = new Map(codebase.sources.map((source) => [source.path, source]));
  const parse = memoize(parseSource);
  const treeAt = (path: string): ts.SourceFile | undefined => {
    const source = sources.get(path);
    const parsed = source && parse(source);
    return parsed && "ast" in parsed ? parsed.ast : undefined;
  };
  const configAt = (path: string): Config => {
    const config = configs.get(path);
    if (!config) throw new Error(`${path} is no source of the project`);
    return config;
  };
  const createProgram = programFactory(codebase, treeAt);
  const loaded = new Map<Config, { readonly near: ts.Program; whole?: ts.Program }>();
  const programOf = (node: ts.Node): ts.Program => {
    const { fileName } = node.getSourceFile();
    const config = configAt(fileName);
    const programs = loaded.get(config) ?? { near: createProgram(config, rootsOf(codebase, config)) };
    loaded.set(config, programs);
    if (programs.near.getSourceFile(fileName)) return programs.near;
    return (programs.whole ??= createProgram(config, [...config.files]));
  };
  const checkerFor = memoizeWeakly((program: ts.Program) => {
    const checker = startChecker(program);
    for (const file of program.getSourceFiles()) if (sources.has(file.fileName)) inferFromTheBottom(checker, file);
    return checker;
  });

  return {
    codebase,
    trust: options,
    sourceAt: (path) => sources.get(path),
    parse,
    treeAt,
    allTrees: lazy(() => codebase.sources.flatMap(({ path }) => treeAt(path) ?? [])),
    allUnread: lazy(() => [...codebase.unread, ...codebase.sources.map(parse).filter((each) => "problem" in each)]),
    sourceOf: (node) => sources.get(node.getSourceFile().fileName),
    configAt,
    programOf,
    checkerOf: (node) => checkerFor(programOf(node)),
    release: (config) => void loaded.delete(config),
    placeOf: (node) => {
      const file = node.getSourceFile();
      const { line } = file.getLineAndCharacterOfPosition(node.getStart(file));
      return `${relativePath(codebase.cwd, file.fileName)}:${line + 1}`;
    },
  };
}

/** Whether one of the options that `strict` stands for is on. */
export function isStrictAbout(
  { options }: Config,
  flag: "strictNullChecks" | "useUnknownInCatchVariables" | "noImplicitAny",
): boolean {
  return options[flag] ?? options.strict ?? true;
}

/** Whether the project's compiler reports type errors in a source. */
export function isTypeChecked(project: Project, path: string): boolean {
  return (
    !isJavaScriptName(path) ||
    !!project.configAt(path).options.checkJs ||
    !!project.sourceAt(path)?.text.includes("@ts-check")
  );
}
