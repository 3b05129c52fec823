// What a function or a base class that we cannot read may do with the values that it gets.
import { ts } from "#ts-morph";
import { accessedKey, isAccess, isTypeScript, keyText, withoutWrappers } from "../../analysis/syntax/nodes.js";
import { globalNameOf, isGlobal } from "../../analysis/syntax/scopes.js";
import { packageDeclaring, rootImportOf } from "../../analysis/tools/origins.js";
import { memoizeWeakly } from "../../project/collections.js";
import { packageNameOf } from "../../project/configs/dependencies.js";
import type { Project } from "../../project/project.js";
import { EXTENDING, HOLDING, LOOKING, PLAIN_BASES, REPLACING_BY_KEY } from "../../surroundings/libraries.js";
import { ELEMENT, type Invocation } from "./tokens.js";
import { ANYTHING, HELD, IGNORED, viewOf, type View } from "./views.js";

const COLLECTION = /^((Readonly|Weak)?(Array|Map|Set)|Iterator\w*|PromiseConstructor)$/;
const STORING = new Set(["push", "unshift", "splice", "fill", "add", "set"]);
const SEARCHING = new Set(["has", "get", "delete", "includes", "indexOf", "lastIndexOf"]);

/** A callback of a library's collection gets that collection's items. */
const CALLED: View = { ...IGNORED, calls: true, isDeclared: true };

/** A logger or a serialiser calls only what its types ask for, such as a stream or a hook. */
const onlyDeclared = memoizeWeakly((view: View): View =>
  view.isDeclared
    ? { ...view, member: (key) => onlyDeclared(view.member(key)), result: () => onlyDeclared(view.result()) }
    : IGNORED,
);

/** A double takes the member's place, and hands on what the member returns. */
const REPLACED: View = { calls: true, isDeclared: true, member: () => IGNORED, result: () => HELD };

/** The entries of `surroundings/libraries.ts` that would cover an expression, by the import or global that it starts with. */
function writtenNamesOf(expression: ts.Expression): string[] {
  const node = withoutWrappers(expression);
  const imported = rootImportOf(node);
  if (imported) {
    const module = packageNameOf(imported.specifier.replace(/^node:/, ""));
    return [module, `${module}#${imported.name}`, ...(isAccess(node) ? [`${module}#${accessedKey(node)}`] : [])];
  }
  if (isGlobal(node)) return [`#${node.text}`];
  if (!isAccess(node) && !ts.isCallExpression(node)) return [];
  const own = globalNameOf(node);
  return [...(own ? [`#${own}`] : []), ...writtenNamesOf(node.expression)];
}

/** The same, by the declaration that the types lead to. */
function declaredNamesOf(project: Project, declaration: ts.Node | undefined): string[] {
  if (!declaration || project.sourceOf(declaration)) return [];
  const module = packageDeclaring(declaration);
  const [holder, name] = [declaration.parent, declaration].map((each) => keyText((each as ts.NamedDeclaration).name));
  const names = [
    holder,
    `${holder}.${name}`,
    ...(ts.isClassElement(declaration) || ts.isTypeElement(declaration) ? [] : [name]),
  ];
  return module === undefined ? [] : [module, ...names.map((each) => `${module}#${each}`)];
}

function isListed(list: ReadonlySet<string>, names: readonly string[]): boolean {
  return names.some((name) => list.has(name));
}

/** The signature that the types take a call to reach. */
export function signatureOf(project: Project, { node, callee }: Invocation): ts.Signature | undefined {
  if (!callee) return undefined;
  const checker = project.checkerOf(callee);
  if (ts.isCallOrNewExpression(node) && node.expression === callee) return checker.getResolvedSignature(node);
  const [only, overload] = checker.getTypeAtLocation(callee).getNonNullableType().getCallSignatures();
  return overload ? undefined : only;
}

/** Whether the callee is known, with no need of types, to leave its arguments alone. */
export function onlyLooks({ callee }: Invocation): boolean {
  const names = callee && ts.isExpression(callee) ? writtenNamesOf(callee) : [];
  return !!names[0]?.startsWith("#") && isListed(LOOKING, names) && !isListed(EXTENDING, names);
}

/** `key` is set where the callee only replaces that member of the argument. */
export function viewOfArgument(project: Project, call: Invocation, index: number): { view: View; key?: string } {
  const { callee, args } = call;
  if (!callee || !ts.isExpression(callee)) return { view: ANYTHING };
  const signature = signatureOf(project, call);
  const declaration =
    signature?.declaration && !ts.isJSDocSignature(signature.declaration) ? signature.declaration : undefined;
  const names = [...writtenNamesOf(callee), ...declaredNamesOf(project, declaration)];
  if (isListed(LOOKING, names) && !isListed(EXTENDING, names))
    return {
      view: declaration ? onlyDeclared(viewOfParameter(project.checkerOf(callee), declaration, call, index)) : IGNORED,
    };
  if (isListed(HOLDING, names)) return { view: HELD };

  const next = args[index + 1]?.node;
  const key = next && ts.isStringLiteralLike(next) ? next.text : undefined;
  if (key !== undefined && (isListed(REPLACING_BY_KEY, names) || (declaration && takesKeyOf(declaration, index))))
    return { key, view: { ...IGNORED, member: (each) => (each === key ? REPLACED : IGNORED) } };
  if (!signature || !declaration) return { view: ANYTHING };

  const checker = project.checkerOf(callee);
  const holder = keyText((declaration.parent as ts.NamedDeclaration).name) ?? "";
  if (COLLECTION.test(holder) && packageDeclaring(declaration) === "") {
    const method = keyText(declaration.name) ?? "";
    if (SEARCHING.has(method)) return { view: IGNORED };
    if (!STORING.has(method)) return { view: index === 0 && method !== "concat" ? CALLED : HELD };
    // Whoever made the collection may use its items by the type that it has here.
    const item = signature.getTypeParameterAtPosition(index);
    const isOurs = item.symbol?.declarations?.some((node) => project.sourceOf(node));
    return { view: isOurs ? HELD : viewOf(checker, item) };
  }
  return { view: isTypeScript(callee) ? viewOfParameter(checker, declaration, call, index) : ANYTHING };
}

function viewOfParameter(
  checker: ts.TypeChecker,
  declaration: ts.SignatureDeclaration,
  { args }: Invocation,
  index: number,
): View {
  const parameters = declaration.parameters.filter(({ name }) => keyText(name) !== "this");
  const parameter = parameters[index] ?? parameters.find(({ dotDotDotToken }) => dotDotDotToken);
  const isShifted = args.slice(0, index + 1).some(({ isSpread }) => isSpread);
  if (!parameter || (isShifted && !parameter.dotDotDotToken)) return ANYTHING;
  // As it is declared: a type parameter is filled in from the argument, and says nothing of the callee.
  const view = viewOf(checker, checker.getTypeAtLocation(parameter));
  return parameter.dotDotDotToken && view.isDeclared ? view.member(ELEMENT) : view;
}

/** `stub<T, K extends keyof T>(object: T, key: K)` */
function takesKeyOf({ parameters, typeParameters }: ts.SignatureDeclaration, index: number): boolean {
  const typeParameterOf = (type: ts.Node | undefined): ts.TypeParameterDeclaration | undefined =>
    type && ts.isTypeReferenceNode(type)
      ? typeParameters?.find(({ name }) => name.text === keyText(type.typeName))
      : undefined;
  const [object, key] = [parameters[index]?.type, parameters[index + 1]?.type];
  const isKeyOf = (node: ts.Node): boolean =>
    (ts.isTypeOperatorNode(node) && typeParameterOf(node.type) === typeParameterOf(object)) ||
    !!ts.forEachChild(node, isKeyOf);
  const constraint = typeParameterOf(key)?.constraint ?? key;
  return !!typeParameterOf(object) && !!constraint && isKeyOf(constraint);
}

/** What a base class may do with the instances of a subclass. */
export function viewOfSubclass(project: Project, base: ts.ExpressionWithTypeArguments): View {
  if (isListed(PLAIN_BASES, writtenNamesOf(base.expression).slice(0, 1))) {
    const checker = project.checkerOf(base);
    const declared = viewOf(checker, checker.getTypeAtLocation(base));
    // It gives the instance back, as a listener's `this` or from a chained call, and only types would tell it there.
    const other = isTypeScript(base) ? IGNORED : HELD;
    return declared.isDeclared
      ? {
          ...IGNORED,
          member: (key) => (!key.startsWith("[") && declared.member(key).calls ? declared.member(key) : other),
        }
      : declared;
  }
  return ANYTHING;
}
