// The classes, interfaces and objects that code outside the project can get hold of.
import { ts } from "#ts-morph";
import { memoizeWeakly } from "../../project/collections.js";
import type { Project } from "../../project/project.js";
import { indexOf } from "../../analysis/syntax/file-index.js";
import { isTypeScript } from "../../analysis/syntax/nodes.js";
import { classesOf } from "../../analysis/types/classes.js";
import { isOutsideSign, signsOf, type Escape } from "../../analysis/escape.js";
import { moduleGraphOf, specifiersIn } from "../../analysis/modules/module-graph.js";
import { resolverOf } from "../../analysis/modules/resolve.js";
import { handedOverBy } from "../../analysis/modules/templates.js";

export const exposedTypesOf = memoizeWeakly((project: Project): ReadonlyMap<ts.Node, Escape> => {
  const exposed = new Map<ts.Node, Escape>();
  const [seenByCode, seenByFramework] = [new Set<ts.Type | ts.Symbol>(), new Set<ts.Type | ts.Symbol>()];
  const seenByTemplate = new Set<ts.Type | ts.Symbol>();
  // A file that declares nothing we may change and imports no source, as most configuration, needs no program.
  const mayLeadToClass = (file: ts.SourceFile): boolean =>
    indexOf(file).classes.length > 0 ||
    (isTypeScript(file) && project.sourceOf(file)?.role === "editable") ||
    specifiersIn(file).some(({ text }) => resolverOf(project)(text, file.fileName)?.length);
  for (const file of project.allTrees().filter(mayLeadToClass)) {
    const signs = [
      ...signsOf(project, file),
      ...moduleGraphOf(project)
        .escapesOf(file)
        .filter(isOutsideSign)
        .map((sign) => ({ ...sign, exports: "all" as const })),
    ];
    for (const { exports, ...sign } of project.sourceOf(file)?.isTest ? [] : signs) {
      const checker = project.checkerOf(file);
      const { symbol: module } = file as { symbol?: ts.Symbol };
      const whole =
        exports === "all" || exports.has("default")
          ? module?.exports?.get(ts.InternalSymbolName.ExportEquals)
          : undefined;
      const symbols = module
        ? checker.getExportsOfModule(module).filter(({ name }) => exports === "all" || exports.has(name))
        : [];
      const isFramework = sign.reason === "framework";
      const seen = isFramework ? seenByFramework : seenByCode;
      for (const node of reachableTypes(project, checker, whole ? [whole, ...symbols] : symbols, seen, isFramework)) {
        const holder = ts.isClassLike(node) ? "a class" : ts.isObjectLiteralExpression(node) ? "an object" : "a type";
        const detail = `belongs to ${holder} that is reached from an export which ${sign.detail}`;
        if (!exposed.has(node)) exposed.set(node, { ...sign, detail });
      }
    }
    for (const { symbols, escape } of handedOverBy(project, file)) {
      const isTemplate = !isOutsideSign(escape);
      const seen = isTemplate ? seenByTemplate : seenByCode;
      for (const node of reachableTypes(project, project.checkerOf(file), symbols, seen, false, !isTemplate))
        if (!exposed.has(node)) exposed.set(node, escape);
    }
  }
  return exposed;
});

/**
 * Walks the public side of types. Each declaration is opened once, so generic types do not unfold without end.
 * A framework calls a class that it finds, and not the services that the class's constructor asks for.
 */
function* reachableTypes(
  project: Project,
  checker: ts.TypeChecker,
  exported: readonly ts.Symbol[],
  seen: Set<ts.Type | ts.Symbol>,
  isFramework: boolean,
  /** False for a receiver that cannot make values of the project's types to pass in. */
  opensParameters = true,
): Generator<ts.Node> {
  const isOwn = (symbol: ts.Symbol | undefined): boolean =>
    symbol?.declarations?.some((node) => project.sourceOf(node)) ?? false;
  const isNew = (item: ts.Type | ts.Symbol): boolean => seen.size < seen.add(item).size;
  const typesOf = (alias: ts.Symbol): ts.Type[] => {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    const [root = symbol] = checker.getRootSymbols(symbol);
    const isPrivate =
      symbol.name.startsWith("#") ||
      symbol.declarations?.some((node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private);
    const isInjected =
      isFramework &&
      symbol.declarations?.some((node) => ts.isParameter(node) && ts.isConstructorDeclaration(node.parent));
    if (isPrivate || isInjected || !isOwn(symbol) || !isNew(root)) return [];
    return [checker.getTypeOfSymbol(root), checker.getDeclaredTypeOfSymbol(root)];
  };

  const pending = exported.flatMap(typesOf);
  for (let type = pending.pop(); type; type = pending.pop()) {
    if (!isNew(type)) continue;
    pending.push(...(type.aliasTypeArguments ?? []));
    if (type.isUnionOrIntersection()) pending.push(...type.types);
    if (type.flags & ts.TypeFlags.Instantiable) pending.push(checker.getBaseConstraintOfType(type) ?? type);
    if (!(type.flags & ts.TypeFlags.Object)) continue;
    if ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference) {
      const { target } = type as ts.TypeReference;
      pending.push(...checker.getTypeArguments(type as ts.TypeReference), target);
      if (target !== type) continue;
    }
    if (!isOwn(type.symbol)) continue;
    yield* classesOf(checker, type);
    yield* type.symbol.declarations ?? [];
    if (type.isClassOrInterface()) pending.push(...checker.getBaseTypes(type));
    pending.push(
      ...type.getProperties().flatMap(typesOf),
      ...checker.getIndexInfosOfType(type).map((info) => info.type),
    );
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      const own =
        signature.declaration && !ts.isJSDocSignature(signature.declaration)
          ? checker.getSignatureFromDeclaration(signature.declaration)
          : undefined;
      pending.push(
        (own ?? signature).getReturnType(),
        ...(opensParameters ? signature.parameters.flatMap(typesOf) : []),
      );
    }
  }
}
