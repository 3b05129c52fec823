// Node.js runs TypeScript by removing the types and nothing else. An import must then name the very file, `./result.ts`,
// and a CommonJS file cannot have one.
import { existsSync } from "node:fs";
import { posix } from "node:path";
import { ts } from "#ts-morph";
import { piecesOf } from "../../analysis/modules/computed-imports.js";
import { moduleGraphOf } from "../../analysis/modules/module-graph.js";
import { globalsNamed } from "../../analysis/modules/module-syntax.js";
import { resolverOf } from "../../analysis/modules/resolve.js";
import { specifiersIn } from "../../analysis/modules/specifiers.js";
import { indexOf } from "../../analysis/syntax/file-index.js";
import { calleeName, hasModifier } from "../../analysis/syntax/nodes.js";
import { dottedNameOf } from "../../analysis/tools/dotted-names.js";
import type { Codebase } from "../../project/codebase.js";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import { argumentsOf, commandsIn, commandsRunning, type Command } from "../../project/configs/commands.js";
import type { Config } from "../../project/configs/configs.js";
import { declaredRange, packageNameOf } from "../../project/configs/dependencies.js";
import { sourcesOfPackageImport } from "../../project/configs/package-imports.js";
import { packageOf } from "../../project/files/discover.js";
import { isScriptPath } from "../../project/components/script-paths.js";
import { sourceIndexOf } from "../../project/files/source-index.js";
import type { Project } from "../../project/project.js";

/** How Node.js comes to run a file. */
export interface StrippedRun {
  /** The file that says so. Undefined where nothing does, but nothing shows another way in which it is run. */
  readonly evidence: string | undefined;
}

const STRIPPED_NAME = /\.[cm]?ts$/;
const COMMONJS_GLOBALS = ["require", "module", "exports", "__dirname", "__filename"];
const PROCESS_STARTERS = new Set(["fork", "spawn", "spawnSync", "exec", "execSync", "execFile", "execFileSync"]);
/** Given to `node --import` or `--require`, these compile each file as it is loaded. */
const COMPILING_LOADERS = new Set([
  "@babel/register",
  "@oxc-node/core",
  "@swc-node/register",
  "@swc/register",
  "esbuild-register",
  "jiti",
  "sucrase",
  "ts-node",
  "tsimp",
  "tsm",
  "tsx",
]);

export function strippedRunOf(project: Project, file: ts.SourceFile): StrippedRun | undefined {
  return runsOf(project)(file);
}

/** A file that no config includes is checked by none, so it may always. */
export function mayImportTypeScriptFiles({ options, isLoose }: Config): boolean {
  return !!(isLoose || options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions);
}

/** Whether Node.js takes the file for CommonJS, or would stop doing so only to fail at its `require`. */
export function isCommonJsToNode(project: Project, file: ts.SourceFile): boolean {
  const type = moduleTypeOf(project, file);
  if (type !== undefined) return type === "commonjs";
  return !keepsEsmSyntax(file) && COMMONJS_GLOBALS.some((name) => globalsNamed(name, file).length > 0);
}

export function isTypeOnly({ parent }: ts.StringLiteralLike): boolean {
  if (ts.isImportDeclaration(parent)) return parent.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
  if (ts.isExternalModuleReference(parent)) return parent.parent.isTypeOnly;
  return ts.isExportDeclaration(parent) ? parent.isTypeOnly : ts.isLiteralTypeNode(parent);
}

const runsOf = memoizeWeakly((project: Project) =>
  memoize((file: ts.SourceFile): StrippedRun | undefined => {
    if (!STRIPPED_NAME.test(file.fileName) || isScriptPath(file.fileName)) return undefined;
    let run: StrippedRun | undefined;
    // The set grows while it is walked: from the file up to those that load it.
    const loaders = new Set([file]);
    for (const loader of loaders) {
      if (!loadsAsItIs(project)(loader)) continue;
      const evidence = filesGivenToNode(project).get(loader.fileName) ?? ownEvidenceOf(project, loader);
      if (evidence !== undefined) return { evidence };
      const imports = valueImportsOf(project, loader);
      if (imports.length === 0 && !isLeftToCompiler(project, loader)) run = { evidence: undefined };
      for (const specifier of imports) loaders.add(specifier.getSourceFile());
    }
    return run;
  }),
);

function valueImportsOf(project: Project, { fileName }: ts.SourceFile): ts.StringLiteralLike[] {
  return moduleGraphOf(project)
    .importsOf(fileName)
    .filter((specifier) => !isTypeOnly(specifier));
}

/** Whether Node.js would find all that the file imports, and accept its kind of module. */
const loadsAsItIs = memoizeWeakly((project: Project) =>
  memoize((file: ts.SourceFile): boolean => {
    const path = file.fileName;
    if (path.endsWith("x") || isScriptPath(path)) return false;
    if (moduleTypeOf(project, file) === "commonjs" && keepsEsmSyntax(file)) return false;
    return specifiersIn(file).every((specifier) => isTypeOnly(specifier) || isFoundByNode(project, specifier));
  }),
);

function isFoundByNode(project: Project, specifier: ts.StringLiteralLike): boolean {
  const { text, parent } = specifier;
  const importer = specifier.getSourceFile().fileName;
  if (ts.isExternalModuleReference(parent)) return false;
  const targets = resolverOf(project)(text, importer) ?? [];
  if (!text.startsWith("."))
    return targets.length === 0 || text.startsWith("#") || sourcesOfPackageImport(project.codebase, text).length > 0;
  const exact = posix.join(posix.dirname(importer), text);
  if (targets.length === 0) return existsSync(exact) || ts.isCallExpression(parent);
  // `require` adds `.js`, but never `.ts`.
  return targets.includes(exact) || (ts.isCallExpression(parent) && !targets.some((each) => STRIPPED_NAME.test(each)));
}

function moduleTypeOf({ codebase }: Project, { fileName }: ts.SourceFile): unknown {
  if (/\.c[jt]s$/.test(fileName)) return "commonjs";
  return /\.m[jt]s$/.test(fileName) ? "module" : packageOf(codebase, fileName)?.manifest.type;
}

/** Whether an import or an export is left once the types are gone. */
function keepsEsmSyntax({ statements }: ts.SourceFile): boolean {
  return statements.some((statement) => {
    if (ts.isImportDeclaration(statement)) return !isTypeOnly(statement.moduleSpecifier as ts.StringLiteral);
    if (ts.isExportDeclaration(statement)) return !statement.isTypeOnly;
    const isType =
      ts.isInterfaceDeclaration(statement) ||
      ts.isTypeAliasDeclaration(statement) ||
      hasModifier(statement, ts.SyntaxKind.DeclareKeyword);
    return ts.isExportAssignment(statement) || (!isType && hasModifier(statement, ts.SyntaxKind.ExportKeyword));
  });
}

/** Each source that a command gives to `node`, with the file that holds the command. */
const filesGivenToNode = memoizeWeakly((project: Project): Map<string, string> => {
  const { codebase } = project;
  const index = sourceIndexOf(codebase);
  const files = new Map<string, string>();
  const commands = [...commandsRunning(codebase, "node"), ...project.allTrees().flatMap(nodeCommandsIn)];
  for (const command of commands.filter(stripsTypes)) {
    for (const word of scriptsGivenBy(codebase, command)) {
      const beside = index.at(posix.join(posix.dirname(command.path), word.replace("**/", "")));
      // A workflow or an image runs it from a folder that we do not know.
      const found = beside.length > 0 ? beside : index.endingIn(word);
      for (const path of found) if (posix.extname(path) === posix.extname(word)) files.set(path, command.path);
    }
  }
  return files;
});

/** Without a start that a variable gives, as in `$PWD/seed.ts`. A package's folder stands for its `main`. */
function scriptsGivenBy(codebase: Codebase, command: Command): string[] {
  const mainAt = (word: string): string | undefined => {
    const folder = posix.join(posix.dirname(command.path), word, ".");
    const main = codebase.packages.find(({ root }) => root === folder)?.manifest.main;
    return typeof main === "string" ? posix.join(word, main) : undefined;
  };
  return (argumentsOf(command, "node") ?? [])
    .map((word) => mainAt(word) ?? word.replace(/^.*\$[^/]*\//, ""))
    .filter((word) => /\.[cm]?[jt]s$/.test(word));
}

/** `fork("seed.ts")`, `spawn(process.execPath, ["seed.ts"])` and `execSync("node seed.ts")`, as commands. */
function nodeCommandsIn(file: ts.SourceFile): Command[] {
  if (!specifiersIn(file).some(({ text }) => text.replace("node:", "") === "child_process")) return [];
  return indexOf(file).calls.flatMap((call) => {
    const [first] = call.arguments;
    if (!first || !PROCESS_STARTERS.has(calleeName(call) ?? "")) return [];
    const startsNode = calleeName(call) === "fork" || dottedNameOf(first) === "process.execPath";
    const words = call.arguments.flatMap(piecesOf);
    return commandsIn(file.fileName, [...(startsNode ? ["node"] : []), ...words].join(" "));
  });
}

function stripsTypes({ words }: Command): boolean {
  return !words.some((word) => COMPILING_LOADERS.has(packageNameOf(word.split("node_modules/").at(-1) ?? word)));
}

/** A shebang says how the build's output is run, unless there is none or it asks for stripping. */
function ownEvidenceOf(project: Project, file: ts.SourceFile): string | undefined {
  const config = project.configAt(file.fileName);
  const [shebang] = commandsIn(file.fileName, ts.getShebang(file.text) ?? "");
  const flags = shebang && stripsTypes(shebang) ? argumentsOf(shebang, "node") : undefined;
  if (!flags || !STRIPPED_NAME.test(file.fileName)) return undefined;
  return !isEmitted(config) || flags.some((flag) => flag.endsWith("-types")) ? file.fileName : undefined;
}

function isEmitted({ options, isLoose }: Config): boolean {
  return !isLoose && !options.noEmit && !options.emitDeclarationOnly;
}

/** For a file that nothing imports or names: whether the project has a compiler that would take it, and mind `.ts`. */
function isLeftToCompiler(project: Project, { fileName }: ts.SourceFile): boolean {
  const config = project.configAt(fileName);
  const has = (name: string): boolean => declaredRange(project.codebase, fileName, name) !== undefined;
  if (!config.isLoose && mayImportTypeScriptFiles(config)) return false;
  return isEmitted(config) || has("ts-node") || (config.path === undefined && has("typescript"));
}
