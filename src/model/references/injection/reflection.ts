// Code that gets hold of classes or instances without naming them, and may wrap or call any of their methods.
import { ts } from "#ts-morph";
import { firstOf, memoize, memoizeWeakly } from "../../../project/collections.js";
import type { Project } from "../../../project/project.js";
import { indexOf, occurrencesOf } from "../../../analysis/syntax/file-index.js";
import { isPlainAssignment, isFunction, withoutWrappers } from "../../../analysis/syntax/nodes.js";
import { fixedValueOf } from "../../../analysis/syntax/scopes.js";
import { callsUntoldMember } from "../computed-members.js";
import { moduleGraphOf, specifiersIn } from "../../../analysis/modules/module-graph.js";
import { filesMentioning } from "../../../analysis/modules/mentions.js";
import { resolverOf } from "../../../analysis/modules/resolve.js";

/** Such a place in a file that uses `name`, or one import away from it. */
export function reflectionAround(project: Project, name: string): ts.Node | undefined {
  return reflectionsByName(project)(name);
}

const reflectionsByName = memoizeWeakly((project: Project) =>
  memoize((name: string) => {
    const near = filesMentioning(project, name).flatMap((file) => [
      file,
      ...moduleGraphOf(project)
        .importsOf(file.fileName)
        .map((specifier) => specifier.getSourceFile()),
      ...specifiersIn(file)
        .flatMap(({ text }) => resolverOf(project)(text, file.fileName) ?? [])
        .flatMap((path) => project.treeAt(path) ?? []),
    ]);
    return firstOf(new Set(near), (file) => reflectionIn(project, file));
  }),
);

function reflectionIn(project: Project, file: ts.SourceFile): ts.Node | undefined {
  const { computedAccesses, calls } = indexOf(file);
  return (
    occurrencesOf("Proxy", file).find(({ parent }) => ts.isNewExpression(parent)) ??
    computedAccesses.find((access) => replacesMethod(project, access) || callsUntoldMember(project, access)) ??
    calls.find(
      ({ expression, arguments: [, key] }) =>
        /^(Object|Reflect)\.(defineProperty|set)$/.test(expression.getText()) && key && !ts.isStringLiteralLike(key),
    )
  );
}

function replacesMethod(project: Project, access: ts.ElementAccessExpression): boolean {
  const { parent } = access;
  if (!isPlainAssignment(parent) || parent.left !== access) return false;
  const value = withoutWrappers(parent.right);
  const receiver = fixedValueOf(withoutWrappers(access.expression)) ?? access.expression;
  return (
    isFunction(value) ||
    /prototype/i.test(receiver.getText()) ||
    project.checkerOf(value).getTypeAtLocation(value).getCallSignatures().length > 0
  );
}
