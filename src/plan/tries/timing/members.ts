// Members that keep their value, and members that are only storage.
import { ts } from "#ts-morph";
import { mentionsOf } from "../../../analysis/modules/mentions.js";
import { indexOf } from "../../../analysis/syntax/file-index.js";
import { isPlainField, lockingCallAt } from "../../../analysis/syntax/inert.js";
import { boundaryOf, isAccess, isWritten, withoutWrappers } from "../../../analysis/syntax/nodes.js";
import { isReactive } from "../../../analysis/syntax/reactive.js";
import { globalNameOf } from "../../../analysis/syntax/scopes.js";
import { familyOf, type ClassNode } from "../../../analysis/types/classes.js";
import { declarationsAt, isChecked } from "../../../analysis/types/reliance.js";
import { isLoose, partsOf, typeOf } from "../../../analysis/types/values.js";
import type { Project } from "../../../project/project.js";

const MUTATORS = new Set(["Object.assign", "Object.defineProperty", "Reflect.set"]);

/** Whether the member `name` of `owner` is declared as data, and nothing assigns it once its object is made. */
export function isConstantMember(project: Project, owner: ts.Node, name: string): boolean {
  const checker = project.checkerOf(owner);
  const type = checker.getApparentType(typeOf(project, owner).getNonNullableType());
  const declarations = type.getProperty(name)?.declarations ?? [];
  if (declarations.length === 0) return false;
  if (declarations.every(ts.isEnumMember)) return true;
  // A module's export, or a global.
  if (declarations.some(isMutableVariable)) return false;
  // A library changes its own objects, such as a socket, but not the plain records that it gives out.
  const isRecord = (part: ts.Type): boolean =>
    part.getProperties().every((member) => checker.getTypeOfSymbol(member).getCallSignatures().length === 0);
  const isData = (member: ts.Declaration): boolean =>
    !ts.isAccessor(member) && !isReactive(member) && (!!project.sourceOf(member) || partsOf(type).every(isRecord));
  if (!declarations.every(isData)) return false;

  const isOfItsType = (target: ts.Expression): boolean => {
    const member = typeOf(project, target).getNonNullableType().getProperty(name);
    return !isChecked(project, target) || !!member?.declarations?.some((each) => declarations.includes(each));
  };
  const mayBeOwner = (target: ts.Expression): boolean =>
    isOfItsType(target) ||
    project.checkerOf(target) !== checker ||
    checker.isTypeAssignableTo(type, checker.getApparentType(typeOf(project, target).getNonNullableType()));
  const files = [owner, ...declarations].filter((each) => project.sourceOf(each)).map((each) => each.getSourceFile());
  return (
    !assignedOwnersOf(project, name).some(mayBeOwner) &&
    ![...new Set(files)].flatMap(changedBlindlyIn).some(isOfItsType)
  );
}

export function isMutableVariable(declaration: ts.Declaration): boolean {
  const isVariable = ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration);
  return isVariable && !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const);
}

/** `item` in `item.left -= 1`, unless it is an object under construction. */
function assignedOwnersOf(project: Project, name: string): ts.Expression[] {
  return mentionsOf(project, name).flatMap(({ parent }) => {
    if (!isAccess(parent) || !isWritten(parent)) return [];
    const isOwn = parent.expression.kind === ts.SyntaxKind.ThisKeyword;
    return isOwn && ts.isConstructorDeclaration(boundaryOf(parent)) ? [] : [parent.expression];
  });
}

/** `item` in `item[key] = 0` and in `Object.assign(item, changes)`. */
function changedBlindlyIn(file: ts.SourceFile): ts.Expression[] {
  const { calls, computedAccesses } = indexOf(file);
  return [
    ...computedAccesses.filter(isWritten).map(({ expression }) => expression),
    ...calls.flatMap((call) => (MUTATORS.has(globalNameOf(call.expression) ?? "") ? call.arguments.slice(0, 1) : [])),
  ];
}

/** `this.name`, where assigning it runs no setter, and nothing in the project may have frozen the object. */
export function isAssignableField(project: Project, target: ts.Expression): boolean {
  if (!ts.isPropertyAccessExpression(target) || target.expression.kind !== ts.SyntaxKind.ThisKeyword) return false;
  const [field] = declarationsAt(project, target);
  if (!field || !isPlainField(field) || isReactive(field) || !project.sourceOf(field)) return false;
  if (mentionsOf(project, target.name.text).some(({ parent }) => ts.isAccessor(parent))) return false;
  const isMemberOf = (type: ts.Type): boolean =>
    type.getApparentProperties().some(({ valueDeclaration }) => valueDeclaration === field);
  const mayLockIt = (call: ts.CallExpression): boolean => {
    const locked = call.arguments[0] && withoutWrappers(call.arguments[0]);
    if (!locked || ts.isObjectLiteralExpression(locked) || ts.isArrayLiteralExpression(locked)) return false;
    const home = locked.kind === ts.SyntaxKind.ThisKeyword ? classOfThis(locked) : undefined;
    if (home) return familyOf(project, home).includes(field.parent as ClassNode) || isMemberOf(typeOf(project, locked));
    const type = typeOf(project, locked);
    const mayBeAnything = isLoose(type) || !!(type.flags & (ts.TypeFlags.TypeParameter | ts.TypeFlags.NonPrimitive));
    return mayBeAnything || isMemberOf(type);
  };
  return !mentionsOf(project, "Object").some((name) => {
    const call = lockingCallAt(name);
    return call && mayLockIt(call);
  });
}

/** The class whose constructor or method `this` stands in, unless that declares another type for it. */
function classOfThis(node: ts.Node): ClassNode | undefined {
  const member = boundaryOf(node);
  if (!ts.isConstructorDeclaration(member) && !ts.isMethodDeclaration(member)) return undefined;
  const hasOwnThis = member.parameters.some(({ name }) => name.getText() === "this");
  return ts.isClassLike(member.parent) && !hasOwnThis ? member.parent : undefined;
}
