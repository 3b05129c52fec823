// The checker infers a return type by recursion through the callees, which a few hundred in a row overflow.
import { ts } from "#ts-morph";

const SAFE_DEPTH = 60;

/** In a file with a long chain of inferred functions, asks for their types callee first, so that each is one step. */
export function inferFromTheBottom(checker: ts.TypeChecker, file: ts.SourceFile): void {
  const functions = new Map(file.statements.flatMap(inferredFunctionsOf));
  if (functions.size <= SAFE_DEPTH) return;

  const heights = new Map<ts.Node, number>();
  const finished: ts.SignatureDeclaration[] = [];
  const open = [...functions.values()].map((fn) => ({
    fn,
    callees: undefined as ts.SignatureDeclaration[] | undefined,
  }));
  for (let top = open.at(-1); top; top = open.at(-1)) {
    if (!top.callees && !heights.has(top.fn)) {
      heights.set(top.fn, 0);
      top.callees = namesIn(top.fn).flatMap((name) => functions.get(name) ?? []);
      for (const fn of top.callees) open.push({ fn, callees: undefined });
      continue;
    }
    open.pop();
    if (!top.callees) continue;
    heights.set(top.fn, 1 + top.callees.reduce((most, fn) => Math.max(most, heights.get(fn) ?? 0), 0));
    finished.push(top.fn);
  }
  if (finished.some((fn) => (heights.get(fn) ?? 0) > SAFE_DEPTH))
    for (const fn of finished) checker.getSignatureFromDeclaration(fn)?.getReturnType();
}

function inferredFunctionsOf(statement: ts.Statement): [string, ts.SignatureDeclaration][] {
  const declarations: readonly ts.Node[] = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations
    : ts.isClassDeclaration(statement)
      ? statement.members
      : [statement];
  return declarations.flatMap((declaration) => {
    const { name, initializer: fn = declaration } = declaration as ts.VariableDeclaration;
    return name && ts.isMemberName(name) && ts.isFunctionLike(fn) && !fn.type ? [[name.text, fn]] : [];
  });
}

function namesIn(root: ts.Node): string[] {
  const names = new Set<string>();
  const visit = (node: ts.Node): void =>
    ts.isMemberName(node) ? void names.add(node.text) : ts.forEachChild(node, visit);
  visit(root);
  return [...names];
}
