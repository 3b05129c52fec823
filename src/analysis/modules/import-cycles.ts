// Which modules may run while another is still loading its imports.
import { ts } from "#ts-morph";
import { append, memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { computedImportsIn } from "./computed-imports.js";
import { specifiersIn } from "./specifiers.js";
import { resolverOf } from "./resolve.js";

/** Stands for a module that cannot be found or read, and that may therefore load any other. */
const UNKNOWN = "";

type Graph = ReadonlyMap<string, readonly string[]>;

/** Whether loading what the specifier names can lead back to the file that holds it. */
export function mayLoadItsImporter(project: Project, specifier: ts.StringLiteralLike): boolean {
  const cycles = cyclesIn(project);
  const own = cycles.get(specifier.getSourceFile().fileName);
  return targetsOf(project, specifier).some((target) => cycles.get(target) === own);
}

function targetsOf(project: Project, specifier: ts.StringLiteralLike): string[] {
  const { parent } = specifier;
  const isTypeOnly = ts.isImportDeclaration(parent) && parent.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
  if (isTypeOnly || ts.isLiteralTypeNode(parent)) return [];
  const targets = resolverOf(project)(specifier.text, specifier.getSourceFile().fileName) ?? [UNKNOWN];
  return targets.map((path) => (project.treeAt(path) ? path : UNKNOWN));
}

const cyclesIn = memoizeWeakly((project: Project): ReadonlyMap<string, string> => {
  const files = project.allTrees();
  const loadedBy = (file: ts.SourceFile): string[] => [
    ...specifiersIn(file).flatMap((specifier) => targetsOf(project, specifier)),
    ...(computedImportsIn(project, file).length > 0 ? [UNKNOWN] : []),
  ];
  const graph = new Map(files.map((file) => [file.fileName, loadedBy(file)]));
  return componentsOf(graph.set(UNKNOWN, [...graph.keys()]));
});

/** Kosaraju's algorithm: for each node, one that represents all which it reaches and is reached from. */
function componentsOf(graph: Graph): Map<string, string> {
  const reversed = new Map<string, string[]>();
  for (const [from, targets] of graph) for (const to of targets) append(reversed, to, from);
  const [visited, placed] = [new Set<string>(), new Set<string>()];
  const finished = [...graph.keys()].flatMap((node) => postOrder(graph, node, visited));
  return new Map(finished.reverse().flatMap((root) => postOrder(reversed, root, placed).map((node) => [node, root])));
}

/** Without recursion, since a chain of imports can be long. */
function postOrder(graph: Graph, start: string, visited: Set<string>): string[] {
  const order: string[] = [];
  const stack = [{ node: start, isDone: false }];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { node, isDone } = top;
    if (isDone) order.push(node);
    if (visited.has(node)) continue;
    visited.add(node);
    stack.push({ node, isDone: true });
    for (const next of graph.get(node) ?? []) stack.push({ node: next, isDone: false });
  }
  return order;
}
