import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { ts } from "#ts-morph";
import type { Codebase } from "../codebase.js";
import { append, groupBy, memoize, memoizeWeakly } from "../collections.js";
import { CONFIG_NAME, configPathsIn } from "./config-paths.js";
import { declaredRange, installedFolder, installedVersion } from "./dependencies.js";
import { MigrateError } from "../migrate-error.js";
import { foldersUpFrom, relativePath, toPosix } from "../files/paths.js";
import { readText } from "../files/text.js";
import { encodingAdvice } from "../files/foreign-encoding.js";
import { resolveTyped } from "../files/typed-paths.js";
import { COMPONENT_EXTENSIONS, filesWithScripts } from "../components/config-files.js";

/** A set of files that are compiled together, and how. */
export interface Config {
  /** Undefined where the project has no `tsconfig.json`. */
  readonly path: string | undefined;
  /** Spelled out, so that the bundled compiler reads them as the project's version would. */
  readonly options: ts.CompilerOptions;
  readonly files: ReadonlySet<string>;
  /** The folders in which its `include` would pick up a new file. */
  readonly folders: readonly string[];
  readonly references: readonly ts.ProjectReference[];
  readonly compiler: {
    /** Of the project's TypeScript: `major * 100 + minor`. */
    readonly version: number;
    /** Where it is installed, if it is one of those in JavaScript that we can load. */
    readonly folder: string | undefined;
    /** Where it is installed, if it is the native one. */
    readonly nativeFolder?: string;
  };
  readonly warnings: readonly string[];
  /** It stands for the files that no config includes. */
  readonly isLoose?: true;
}

const MISSING_BASE_CODES = new Set([5083, 6053]);
const WRONG_VALUE_CODES = new Set([5024, 5092, 18000]);
const ASSUMED_VERSION = 500;

const loaderOf = memoizeWeakly((codebase: Codebase) => memoize((file: string) => parse(codebase, file)));

/** Maps each source to the config that owns it. Files that none includes borrow the options of the nearest one. */
export function assignConfigs(codebase: Codebase, project: string | undefined): Map<string, Config> {
  const chosen = project === undefined ? undefined : withReferences(codebase, locateProject(codebase, project));
  const named = groupBy(
    codebase.otherFiles.filter((file) => CONFIG_NAME.test(file)),
    path.posix.dirname,
  );
  const byFolder = new Map<string, Config[]>();
  const configsAbove = (folder: string): Config[] => {
    let configs = byFolder.get(folder);
    if (configs) return configs;
    const main = ["tsconfig.json", "jsconfig.json"].map((name) => path.posix.join(folder, name)).filter(existsSync);
    const others = (named.get(folder) ?? []).filter((file) => !main.includes(file));
    const [, parent] = foldersUpFrom(folder);
    configs = [
      ...main.flatMap((file) => withReferences(codebase, file)),
      ...others.flatMap((file) => loadIfSound(codebase, file) ?? []),
      ...(parent === undefined ? [] : configsAbove(parent)),
    ];
    byFolder.set(folder, configs);
    return configs;
  };

  const owners = new Map<string, Config>();
  const loose = new Map<Config | undefined, string[]>();
  for (const { path: file } of codebase.sources) {
    const candidates = chosen ?? configsAbove(path.posix.dirname(file));
    const owner = candidates.find((config) => config.files.has(file));
    if (owner) {
      owners.set(file, owner);
      continue;
    }
    const nearest = candidates.find((config) => config.files.size > 0) ?? candidates[0];
    append(loose, nearest, file);
  }
  for (const [nearest, files] of loose) {
    const config = looseConfig(codebase, nearest, files);
    for (const file of files) owners.set(file, config);
  }
  return owners;
}

/** Every config of the codebase that can be read, whether it owns files or not. */
export const allConfigs = memoizeWeakly((codebase: Codebase): readonly Config[] =>
  configPathsIn(codebase).flatMap(({ path: file }) => loadIfSound(codebase, file) ?? []),
);

/** Where each config of the codebase writes its output. */
export function outputFolders(codebase: Codebase): { outDir: string; rootDir: string | undefined }[] {
  return allConfigs(codebase).flatMap(({ options: { outDir, declarationDir, rootDir } }) =>
    [outDir, declarationDir].flatMap((folder) => (folder ? [{ outDir: folder, rootDir }] : [])),
  );
}

function locateProject(codebase: Codebase, project: string): string {
  const given = toPosix(resolveTyped(codebase.cwd, project));
  const file = existsSync(given) && statSync(given).isDirectory() ? `${given}/tsconfig.json` : given;
  if (!existsSync(file)) throw new MigrateError(`${project}: no such tsconfig.json`);
  return file;
}

function withReferences(codebase: Codebase, file: string, seen = new Set<string>()): Config[] {
  if (seen.has(file) || !existsSync(file)) return [];
  seen.add(file);
  const config = loaderOf(codebase)(file);
  const referenced = config.references.map((reference) => ts.resolveProjectReferencePath(reference));
  return [config, ...referenced.flatMap((other) => withReferences(codebase, other, seen))];
}

/** A config that nothing points to may be a template or a leftover, and need not stop the run. */
function loadIfSound(codebase: Codebase, file: string): Config | undefined {
  try {
    return loaderOf(codebase)(file);
  } catch (error) {
    if (error instanceof MigrateError) return undefined;
    throw error;
  }
}

function parse(codebase: Codebase, file: string): Config {
  const describe = ({ file: source, start, messageText }: ts.Diagnostic): string => {
    const line = source && start !== undefined ? `:${source.getLineAndCharacterOfPosition(start).line + 1}` : "";
    const name = relativePath(codebase.cwd, source?.fileName ?? file);
    return `${name}${line}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
  };
  const json = ts.readJsonConfigFile(file, readText);
  const host = { ...ts.sys, readFile: readText };
  const parsed = ts.parseJsonSourceFileConfigFileContent(
    json,
    host,
    path.posix.dirname(file),
    undefined,
    file,
    undefined,
    COMPONENT_EXTENSIONS,
  );
  // Unknown options are no fault: they may belong to another version of TypeScript.
  const problems = ts.getConfigFileParsingDiagnostics(parsed);
  const fault = problems.find(({ code }) => code < 2000 || WRONG_VALUE_CODES.has(code));
  if (fault) throw new MigrateError(describe(fault) + encodingAdvice(fault.file?.text ?? ""));

  const compiler = compilerOf(codebase, file);
  return {
    path: file,
    options: withDefaults(parsed.options, compiler.version),
    files: new Set(filesWithScripts(codebase, parsed)),
    folders: Object.keys(parsed.wildcardDirectories ?? {}),
    references: parsed.projectReferences ?? [],
    compiler,
    warnings: problems
      .filter(({ code }) => MISSING_BASE_CODES.has(code))
      .map((problem) => `${describe(problem)} The options that it would inherit are not applied.`),
  };
}

function compilerOf(codebase: Codebase, file: string): Config["compiler"] {
  const folder = installedFolder(path.posix.dirname(file), "typescript");
  const spelled = (folder && installedVersion(folder)) ?? declaredRange(codebase, file, "typescript") ?? "";
  const [, major, minor = 0] = /(\d+)(?:\.(\d+))?/.exec(spelled) ?? [];
  const version = major === undefined ? ASSUMED_VERSION : Number(major) * 100 + Number(minor);
  const hasApi = folder !== undefined && version >= 407 && version < 700 && existsSync(`${folder}/lib/typescript.js`);
  return { version, folder: hasApi ? folder : undefined, nativeFolder: version >= 700 ? folder : undefined };
}

/** TypeScript 6 changed these defaults. */
function withDefaults(options: ts.CompilerOptions, version: number): ts.CompilerOptions {
  const { ModuleKind, ModuleResolutionKind, ScriptTarget } = ts;
  if (version >= 600) return { ...options, ignoreDeprecations: "6.0" };
  const module =
    options.module ?? ((options.target ?? 0) < ScriptTarget.ES2015 ? ModuleKind.CommonJS : ModuleKind.ES2015);
  return {
    strict: false,
    types: ["*"],
    noUncheckedSideEffectImports: false,
    ...(module === ModuleKind.CommonJS && { moduleResolution: ModuleResolutionKind.Node10 }),
    ...options,
    module,
    ignoreDeprecations: "6.0",
  };
}

function looseConfig(codebase: Codebase, nearest: Config | undefined, files: readonly string[]): Config {
  const declarations = [...(nearest?.files ?? [])].filter((file) => /\.d\.[cm]?ts$/.test(file));
  const options: ts.CompilerOptions = nearest?.options ?? {
    strict: true,
    // Output that suits an `any` catch variable also suits an `unknown` one, but not the other way round.
    useUnknownInCatchVariables: false,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    jsx: ts.JsxEmit.Preserve,
    types: ["*"],
  };
  return {
    path: nearest?.path,
    options: { ...options, allowJs: true, maxNodeModuleJsDepth: 0 },
    files: new Set([...files, ...declarations]),
    folders: [codebase.root],
    references: [],
    compiler: nearest?.compiler ?? {
      version: compilerOf(codebase, `${codebase.root}/package.json`).version,
      folder: undefined,
    },
    warnings: [],
    isLoose: true,
  };
}
