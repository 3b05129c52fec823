// Modules that tests replace without naming their path: by automatic mocks, a table of patterns, or a patched loader.
import { ts } from "#ts-morph";
import type { Source } from "../../project/codebase.js";
import { memoizeWeakly } from "../../project/collections.js";
import { packageOf } from "../../project/files/discover.js";
import { displayName } from "../../project/files/other-files.js";
import { isInside } from "../../project/files/paths.js";
import { stemOf } from "../../project/files/source-index.js";
import type { Project } from "../../project/project.js";
import { automockSettingAt, isSetUpFile } from "../../surroundings/callers/mock-settings.js";
import { moduleTablesOf } from "../../surroundings/callers/module-mappings.js";
import { listedAs } from "../../surroundings/frameworks.js";
import { indexOf, occurrencesOf } from "../syntax/file-index.js";
import { callOf, findAll, isAccess, isWritten } from "../syntax/nodes.js";
import type { Obstacle } from "../obstacle.js";
import { resolverOf } from "./resolve.js";
import { moduleNameOf, specifiersIn } from "./specifiers.js";

const AUTOMOCK_CALLS = [...listedAs("automockCalls")];
const LOADER_HOOKS = [...listedAs("loaderHooks")];

export interface Automock {
  /** The file that turns it on. */
  readonly place: string;
  /** Whether the runtime would be mocked too. */
  readonly takesRuntime: boolean;
}

/** Why every module that this file imports may be a mock when a test runs it. */
export function automockOf(project: Project, path: string): Automock | undefined {
  const { codebase } = project;
  const { enabledIn, sparesRuntime } = automockSettingAt(codebase, path);
  const place = enabledIn ?? automockedByTests(project).get(path);
  return place === undefined ? undefined : { place: displayName(codebase, place), takesRuntime: !sparesRuntime };
}

type ImportsOf = (path: string) => readonly ts.Node[];

/** Why a test may load something else in place of a file. */
export function replacementsIn(project: Project, importsOf: ImportsOf): (path: string) => Obstacle | undefined {
  const forLoaders = namesForLoaders(project, importsOf);
  const mapped = mappedModulesOf(project);
  return (path) => {
    const automock = automockOf(project, path);
    if (automock) return { reason: "mocked", detail: `is in a module that ${automock.place} mocks automatically` };
    if (mapped.has(path)) return mapped.get(path);
    const at = forLoaders.get(moduleNameOf(path));
    return at && { reason: "mocked", detail: "is in a module that a patched loader may replace", at };
  };
}

function filesWith(project: Project, words: readonly string[]): ts.SourceFile[] {
  const hasWord = ({ text, role }: Source): boolean =>
    role !== "generated" && words.some((word) => text.includes(word));
  return project.codebase.sources.filter(hasWord).flatMap(({ path }) => project.treeAt(path) ?? []);
}

/** Each file that a test with automatic mocks leads to, with that test. */
const automockedByTests = memoizeWeakly((project: Project): ReadonlyMap<string, string> => {
  const tests = filesWith(project, AUTOMOCK_CALLS).filter((file) =>
    AUTOMOCK_CALLS.some((name) => occurrencesOf(name, file).some(({ parent }) => callOf(parent))),
  );
  // A file that imports no source turns them on for others.
  const isSetUp = ({ fileName }: ts.SourceFile): boolean =>
    isSetUpFile(project.codebase, fileName) || loadedBy(project, fileName).length === 0;
  const reached = new Map(tests.map(({ fileName }) => [fileName, fileName]));
  for (const { fileName } of tests.filter(isSetUp)) {
    const root = packageOf(project.codebase, fileName)?.root ?? project.codebase.root;
    for (const path of sourcesIn(project, root)) reached.set(path, fileName);
  }
  // The map grows while it is walked.
  for (const [path, test] of reached)
    for (const target of loadedBy(project, path)) if (!reached.has(target)) reached.set(target, test);
  return reached;
});

function sourcesIn({ codebase }: Project, folder: string): string[] {
  return codebase.sources.map(({ path }) => path).filter((path) => isInside(folder, path));
}

function loadedBy(project: Project, path: string): string[] {
  const file = project.treeAt(path);
  if (!file) return [];
  const relative = [...indexOf(file).names.keys()].filter((text) => text.startsWith("."));
  return [...relative, ...specifiersIn(file).map(({ text }) => text)].flatMap(
    (text) => resolverOf(project)(text, path) ?? [],
  );
}

/** The files that an import names and those that a table gives in their place, wherever the two differ. */
function mappedModulesOf(project: Project): ReadonlyMap<string, Obstacle> {
  const escapes = new Map<string, Obstacle>();
  for (const table of moduleTablesOf(project.codebase)) {
    const importers = new Set(sourcesIn(project, table.folder));
    // The set grows while it is walked.
    for (const importer of importers) {
      const file = project.treeAt(importer);
      for (const { text } of file ? specifiersIn(file) : []) {
        const named = resolverOf(project)(text, importer);
        const { files = named ?? [], isReadable, place } = table.map(text, importer) ?? {};
        for (const path of files) importers.add(path);
        const others = files.filter((path) => !named?.includes(path));
        if (files.length > 0 && others.length === 0) continue;
        const reason = !named ? "unresolved-import" : table.isForTests ? "mocked" : "named-elsewhere";
        const how = isReadable ? "maps to another" : "may map to another, since it cannot be read";
        for (const path of named ?? []) escapes.set(path, { reason, detail: `is in a module that ${place} ${how}` });
        for (const path of others)
          escapes.set(path, { reason, detail: `is in a module that ${place} loads for "${text}"` });
      }
    }
  }
  return escapes;
}

/** The patch may compare a request with any string or pattern of its file, or of a test that uses it as a helper. */
function namesForLoaders(project: Project, importsOf: ImportsOf): ReadonlyMap<string, ts.Node> {
  const patches = filesWith(project, ['"module"', "'module'", "node:module", "module.constructor"]).filter(
    patchesLoader,
  );
  const users = patches.flatMap(({ fileName }) => importsOf(fileName));
  const names = new Map<string, ts.Node>();
  for (const file of new Set([...patches, ...users.map((at) => at.getSourceFile())])) {
    const specifiers = new Set<ts.Node>(specifiersIn(file));
    for (const at of findAll(file, (node) => ts.isLiteralExpression(node) && !specifiers.has(node))) {
      const { text } = at as ts.LiteralExpression;
      const words = ts.isRegularExpressionLiteral(at)
        ? (text.match(/[\p{L}\p{N}_-]+/gu) ?? [])
        : [moduleNameOf(stemOf(text))];
      for (const word of words) names.set(word, at);
    }
  }
  return names;
}

/** `Module._load = …`, or a spy that is given the hook's name. */
function patchesLoader(file: ts.SourceFile): boolean {
  return LOADER_HOOKS.flatMap((name) => occurrencesOf(name, file)).some(
    (name) =>
      ts.isStringLiteralLike(name) ||
      (isAccess(name.parent) && name.parent.expression !== name && isWritten(name.parent)),
  );
}
