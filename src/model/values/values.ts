// Where can this function, object or class go? One graph for a project, built when it is first asked.
import type { ts } from "#ts-morph";
import { moduleGraphOf } from "../../analysis/modules/module-graph.js";
import { referencesTo } from "../../analysis/syntax/scopes.js";
import { groupBy, memoize, memoizeWeakly } from "../../project/collections.js";
import { packageOf } from "../../project/files/discover.js";
import { runtimeNameOf } from "../../project/programs/runtime-source.js";
import type { Project } from "../../project/project.js";
import { Walker } from "./constraints/walker.js";
import type { Flow, Origin, Token } from "./tokens.js";
import { exposeToOutside } from "./outside.js";
import { UnknownValues } from "./stand-ins.js";

export interface Values {
  /** For a function or a class. Undefined in a package that may have callers which the graph leaves out. */
  tokenOf(node: ts.Node): Token | undefined;
  /** For a name, a member access or a key of a pattern. */
  flowAt(node: ts.Node): Flow | undefined;
  /** Where an unknown value comes in that can get to `flow`, and may have the member `key`. */
  unknownIn(flow: Flow, key: string): Origin | undefined;
  /** Whether a container may give out this instance where no class is named, and whether `flow` may hold such a one. */
  isProvider(token: Token): boolean;
  mayHoldAnyProvider(flow: Flow): boolean;
}

/** Ordinary code needs a fraction of this. Code that picks and wraps functions everywhere would need far more. */
const STEPS_PER_CHARACTER = 0.5;
const MIN_STEPS = 500_000;

export const valuesOf = memoizeWeakly((project: Project): Values => {
  const { complete, files } = filesToFollow(project);
  const walker = new Walker(project, files);
  walker.graph.budget = files.reduce((steps, { text }) => steps + text.length * STEPS_PER_CHARACTER, MIN_STEPS);
  for (const file of files) walker.visit(file);
  for (const file of files) exposeToOutside(walker, file);
  walker.escapes.solve(project);

  const unknowns = new UnknownValues(project);
  const originsOf = memoize((flow: Flow) => memoize((key: string) => unknowns.originOf({ flow, key })));
  return {
    tokenOf: (node) => (complete.has(node.getSourceFile()) ? walker.tokens.get(node) : undefined),
    flowAt: (node) => walker.flowAt(node),
    unknownIn: (flow, key) => originsOf(flow)(key),
    isProvider: (token) => walker.containers.providers.has(token),
    mayHoldAnyProvider: (flow) => flow.has(walker.graph.anyProvider),
  };
});

/** The expressions that give what a flow holds. */
export function expressionsOf({ variable, nodes }: Flow): readonly ts.Node[] {
  return variable ? [...referencesTo(variable), ...(nodes ?? [])] : (nodes ?? []);
}

/** The packages in the paths and those that import them, which are `complete`, and all that these import. */
function filesToFollow(project: Project): { complete: Set<ts.SourceFile>; files: ts.SourceFile[] } {
  const { codebase } = project;
  const sources = project.allTrees().filter(({ text }) => !runtimeNameOf(text));
  const rootOf = ({ fileName }: ts.SourceFile): string => packageOf(codebase, fileName)?.root ?? "";
  const byPackage = groupBy(sources, rootOf);
  const importersOf = (root: string): string[] =>
    (byPackage.get(root) ?? [])
      .flatMap(({ fileName }) => moduleGraphOf(project).importsOf(fileName))
      .map((specifier) => rootOf(specifier.getSourceFile()));
  const importers = new Map([...byPackage.keys()].map((root) => [root, new Set(importersOf(root))]));

  // Each set grows while it is walked.
  const complete = new Set(sources.filter((file) => project.sourceOf(file)?.role === "editable").map(rootOf));
  for (const root of complete) for (const importer of importers.get(root) ?? []) complete.add(importer);
  const followed = new Set(complete);
  for (const root of followed) for (const [other, users] of importers) if (users.has(root)) followed.add(other);
  return {
    complete: new Set(sources.filter((file) => complete.has(rootOf(file)))),
    files: sources.filter((file) => followed.has(rootOf(file))),
  };
}
