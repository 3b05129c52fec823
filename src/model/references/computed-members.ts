// Members that are picked by a computed name.
import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { indexOf } from "../../analysis/syntax/file-index.js";
import { callOf, isWritten, withoutWrappers, withWrappers } from "../../analysis/syntax/nodes.js";
import { referencesTo, variableOf } from "../../analysis/syntax/scopes.js";
import { classesOf, type ClassNode } from "../../analysis/types/classes.js";
import { declarationBehind } from "../../analysis/modules/mentions.js";

const UNTOLD = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive | ts.TypeFlags.TypeParameter;
const COUNTER = /^([ijn]|idx|index|offset|pos)$|\+\+|--|[-+] \d|^\d/;

interface ComputedMembers {
  /** A place for each class that is, or is a base of, the type of a receiver. */
  readonly byClass: ReadonlyMap<ClassNode, ts.Node>;
  /** The classes that are themselves such a type. An instance of any subclass may be the receiver. */
  readonly byReceiver: ReadonlyMap<ClassNode, ts.Node>;
  /** A place for each key of a table, such as a `Record`, whose members are called. */
  readonly byName: ReadonlyMap<string, ts.Node>;
  /** Some code calls members of objects of unknown type. */
  readonly reachesAnything: boolean;
}

export const computedMembersOf = memoizeWeakly((project: Project): ComputedMembers => {
  const [byClass, byReceiver] = [new Map<ClassNode, ts.Node>(), new Map<ClassNode, ts.Node>()];
  const byName = new Map<string, ts.Node>();
  let reachesAnything = false;
  for (const access of project.allTrees().flatMap((file) => indexOf(file).computedAccesses)) {
    const isCall = leadsToCall(access);
    const isOnPrototype = access.expression.getText().endsWith("prototype");
    if (!isCall && !isOnPrototype && (isWritten(access) || COUNTER.test(access.argumentExpression.getText()))) continue;
    const checker = project.checkerOf(access);
    const receiver = checker.getTypeAtLocation(withoutWrappers(access.expression));
    const classes = classesOf(checker, receiver);
    if (classes.length === 0 && !isCall) continue;
    if (
      checker.getTypeAtLocation(access.argumentExpression).flags &
      (ts.TypeFlags.ESSymbolLike | ts.TypeFlags.NumberLike)
    )
      continue;

    for (const node of classes) byClass.set(node, access);
    if (classes[0]) byReceiver.set(classes[0], access);
    else if (receiver.flags & UNTOLD) reachesAnything = true;
    else
      for (const { name, declarations } of receiver.getProperties())
        if (!declarations?.length) byName.set(name, access);
  }
  return { byClass, byReceiver, byName, reachesAnything };
});

/** Whether a member of an object of unknown type is called. */
export function callsUntoldMember(project: Project, access: ts.ElementAccessExpression): boolean {
  if (!leadsToCall(access)) return false;
  const { initializer: table } = (declarationBehind(project, access.expression) ??
    {}) as Partial<ts.VariableDeclaration>;
  if (table && ts.isObjectLiteralExpression(withoutWrappers(table))) return false;
  const receiver = project.checkerOf(access).getTypeAtLocation(withoutWrappers(access.expression));
  return (receiver.flags & UNTOLD) !== 0 || receiver.getStringIndexType() !== undefined;
}

function leadsToCall(access: ts.ElementAccessExpression): boolean {
  const isCalled = (node: ts.Node): boolean => {
    const outer = withWrappers(node);
    const { parent } = outer;
    return !!callOf(outer) || (ts.isPropertyAccessExpression(parent) && /^(call|apply|bind)$/.test(parent.name.text));
  };
  const { parent } = withWrappers(access);
  const variable =
    ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? variableOf(parent.name) : undefined;
  return isCalled(access) || (variable !== undefined && referencesTo(variable).some(isCalled));
}
