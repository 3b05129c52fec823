// Where a callee comes from, and so whether it is a framework's function or only has the same name.
import { ts } from "#ts-morph";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import { packageNameOf } from "../../project/configs/dependencies.js";
import type { Project } from "../../project/project.js";
import type { Callees, Framework } from "../../surroundings/framework.js";
import { FRAMEWORKS } from "../../surroundings/frameworks.js";
import { isCompiledBy, isInUseAt, isPackageOf } from "../../surroundings/in-use.js";
import { isImportOrRequire } from "../modules/computed-imports.js";
import { specifiersIn } from "../modules/specifiers.js";
import { resolverOf } from "../modules/resolve.js";
import { accessedKey, calleeName, isAccess, isFunction, keyText, withoutWrappers } from "../syntax/nodes.js";
import { declarationOf, isNeverReassigned, variableOf } from "../syntax/scopes.js";

export type Invocation = ts.CallExpression | ts.NewExpression;

export interface Import {
  readonly specifier: string;
  /** `default` also stands for the whole module. */
  readonly name: string;
}

/** What an identifier was bound to by `import` or `require`. */
export function importBehind(node: ts.Node): Import | undefined {
  const variable = ts.isIdentifier(node) ? variableOf(node) : undefined;
  if (!variable) return undefined;
  const { parent } = variable.name;
  const declaration = declarationOf(variable);
  const loaded = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  const call = loaded && ts.isAwaitExpression(loaded) ? loaded.expression : loaded;
  let specifier: ts.Node | undefined = ts.findAncestor(parent, ts.isImportDeclaration)?.moduleSpecifier;
  if (call && isImportOrRequire(call)) specifier = call.arguments[0];
  if (ts.isImportEqualsDeclaration(parent) && ts.isExternalModuleReference(parent.moduleReference))
    specifier = parent.moduleReference.expression;
  if (!specifier || !ts.isStringLiteralLike(specifier)) return undefined;
  const isNamed = ts.isImportSpecifier(parent) || ts.isBindingElement(parent);
  return { specifier: specifier.text, name: (isNamed && keyText(parent.propertyName ?? parent.name)) || "default" };
}

/** Whether the file's package depends on the framework, or the file itself shows it. */
export function isUsedIn(project: Project, framework: Framework, file: ts.SourceFile): boolean {
  return usesByFile(project)(file)(framework);
}

const usesByFile = memoizeWeakly((project: Project) =>
  memoize((file: ts.SourceFile) =>
    memoize(
      (framework: Framework) =>
        isInUseAt(project.codebase, framework, file.fileName) ||
        isCompiledBy(framework)(file.fileName) ||
        specifiersIn(file).some(({ text }) => isPackageOf(framework)(packageOfSpecifier(text))),
    ),
  ),
);

export interface Match<T extends Callees> {
  readonly framework: Framework;
  readonly callees: T;
}

/** Gives a test for the callees that frameworks list in one field. */
export function calleeMatcher<T extends Callees>(
  listOf: (framework: Framework) => readonly T[] | undefined,
): (project: Project, call: Invocation) => Match<T> | undefined {
  const all = FRAMEWORKS.flatMap((framework) => (listOf(framework) ?? []).map((callees) => ({ framework, callees })));
  const byName = memoize((name: string) => all.filter(({ callees }) => callees.calls.includes(name)));
  return (project, call) => {
    const name = importBehind(withoutWrappers(call.expression))?.name ?? calleeName(call) ?? "";
    return byName(name).find((match) => isMatch(project, call, match));
  };
}

/** Whether a call goes into a framework that sends functions away, and is not known to run them in place. */
export function shipsByDefault(project: Project, call: Invocation): boolean {
  const callee = withoutWrappers(call.expression);
  const name = importBehind(callee)?.name ?? calleeName(call) ?? "";
  // Without types, a list or a promise that a framework returns looks like one of its objects.
  if (name in Array.prototype || name in Promise.prototype) return false;
  return FRAMEWORKS.some((framework) => {
    const { shipsByDefault: rule } = framework;
    if (!rule || rule.except.includes(name) || !isUsedIn(project, framework, call.getSourceFile())) return false;
    const origin = originOf(project, callee);
    if (origin === undefined) return isAccess(callee) && rule.objects.includes(lastNameOf(callee.expression));
    return typeof origin === "object" && isPackageOf(framework)(origin.packageName);
  });
}

function isMatch(project: Project, call: Invocation, { framework, callees }: Match<Callees>): boolean {
  const { others = "unknown-where-used", receivers } = callees;
  const callee = withoutWrappers(call.expression);
  const isUsualReceiver = isAccess(callee) && !!receivers?.test(lastNameOf(callee.expression));
  const isUsed = isUsedIn(project, framework, call.getSourceFile());
  // Names such as `map` are everywhere, and asking for a type is slow.
  if (!isUsed && !isUsualReceiver && (others === "none" || others === "unknown-where-used")) return false;

  const origin = originOf(project, callee);
  if (origin === "own" || origin === "standard") return false;
  if (isUsualReceiver || others === "any") return true;
  return origin === undefined ? others !== "none" : isPackageOf(framework)(origin.packageName);
}

/** `page` for `this.page` and for `await page()`. */
function lastNameOf(expression: ts.Expression): string {
  const node = withoutWrappers(expression);
  if (ts.isCallExpression(node) || ts.isAwaitExpression(node)) return lastNameOf(node.expression);
  return (isAccess(node) ? accessedKey(node) : keyText(node)) ?? "";
}

type Origin = { readonly packageName: string } | "own" | "standard" | undefined;

function originOf(project: Project, callee: ts.Expression): Origin {
  const imported = importBehind(callee);
  const direct = imported && packageBehind(project, imported, callee);
  if (direct) return direct;
  const type = project.checkerOf(callee).getTypeAtLocation(callee).getNonNullableType();
  const [signature] = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  const declaration = signature?.declaration;
  if (declaration && project.sourceOf(declaration) && isFunction(declaration)) return "own";
  const packageName = declaration && packageDeclaring(declaration);
  if (packageName !== undefined) return packageName ? { packageName } : "standard";
  const root = rootImportOf(callee);
  return root && packageBehind(project, root, callee);
}

/** The package or built-in module that holds a declaration. Empty for the language's own. */
export function packageDeclaring(declaration: ts.Node): string | undefined {
  const { fileName, isDeclarationFile } = declaration.getSourceFile();
  if (
    isDeclarationFile &&
    /\/lib(\.[\w.]+)?\.d\.ts$/.test(fileName) &&
    !/\/node_modules\/(?!typescript|@ts-morph)/.test(fileName.replace(/.*(?=\/node_modules\/)/, ""))
  )
    return "";
  const [, path] = /.*\/node_modules\/(.+)/.exec(fileName) ?? [];
  const [, builtIn] = /^@types\/node\/(\w+)/.exec(path ?? "") ?? [];
  return builtIn ?? (path && packageNameOf(path.replace(/^@types\/([^/]+)__/, "@$1/").replace(/^@types\//, "")));
}

function packageBehind(project: Project, { specifier }: Import, at: ts.Node): Origin {
  if (/^([.#~$/]|@\/)/.test(specifier)) return undefined;
  const isOwn = resolverOf(project)(specifier, at.getSourceFile().fileName)?.length;
  return isOwn ? undefined : { packageName: packageOfSpecifier(specifier) };
}

function packageOfSpecifier(specifier: string): string {
  return packageNameOf(specifier.replace(/^npm:/, "")).replace(/(?<=.)@.*/, "");
}

/** The import at the start of `pool.exec`, after `const pool = workerpool.pool()`. For where there are no types. */
export function rootImportOf(expression: ts.Expression, seen = new Set<ts.Node>()): Import | undefined {
  const node = withoutWrappers(expression);
  const [specifier] = isImportOrRequire(node) ? node.arguments : [];
  if (specifier && ts.isStringLiteralLike(specifier)) return { specifier: specifier.text, name: "default" };
  if (isAccess(node) || ts.isCallOrNewExpression(node) || ts.isAwaitExpression(node))
    return rootImportOf(node.expression, seen);
  const variable = ts.isIdentifier(node) ? variableOf(node) : undefined;
  if (!variable || seen.has(variable.name) || !isNeverReassigned(variable)) return undefined;
  const declaration = declarationOf(variable);
  const value = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return importBehind(node) ?? (value && rootImportOf(value, seen.add(variable.name)));
}
