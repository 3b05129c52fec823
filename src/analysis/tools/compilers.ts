// Code that a framework's compiler reads by its position or its spelling. Each answer is the framework's name.
import { ts } from "#ts-morph";
import { firstOf, memoize, memoizeWeakly } from "../../project/collections.js";
import { packageNameOf } from "../../project/configs/dependencies.js";
import type { Project } from "../../project/project.js";
import { boundNames } from "../../project/programs/bound-names.js";
import type { Framework } from "../../surroundings/framework.js";
import { FRAMEWORKS } from "../../surroundings/frameworks.js";
import { isCompiledBy, isPackageOf, namedBySettings } from "../../surroundings/in-use.js";
import { isFrameworkDirective, specifiersIn } from "../modules/module-graph.js";
import { indexOf, occurrencesOf } from "../syntax/file-index.js";
import {
  ancestorsInBody,
  awaitOf,
  boundaryOf,
  calleeName,
  callOf,
  callTaking,
  directivesOf,
  findAll,
  isAccess,
  isFunction,
  isWritten,
  withWrappers,
} from "../syntax/nodes.js";
import { isReference, referencesTo, variableOf, type Variable } from "../syntax/scopes.js";
import { calleeMatcher, importBehind, isUsedIn } from "./origins.js";

const matchAwaitRewriter = calleeMatcher(({ awaitRewriters }) => awaitRewriters);

const settingTestsOf = memoizeWeakly(({ codebase }: Project) =>
  memoize((framework: Framework) => ({
    rewritesAwait: namedBySettings(codebase, framework, framework.awaitRewriterSettings),
    quotes: namedBySettings(codebase, framework, framework.quotingModuleSettings),
  })),
);

/** The compiler that rewrites the awaits of the function around `node`, and would miss those of a closure. */
export function awaitRewriterAt(project: Project, node: ts.Node): string | undefined {
  const host = boundaryOf(node);
  if (ts.isSourceFile(host))
    return FRAMEWORKS.find((each) => each.rewritesTopLevelAwait && isCompiledBy(each)(host.fileName))?.name;
  const call = callTaking(argumentHolding(host));
  if (!call) return undefined;
  const isConfigured = (framework: Framework): boolean =>
    settingTestsOf(project)(framework).rewritesAwait(calleeName(call) ?? "", call.getSourceFile().fileName);
  return (matchAwaitRewriter(project, call)?.framework ?? FRAMEWORKS.find(isConfigured))?.name;
}

/** `{ middleware: [fn] }` for `fn`. */
function argumentHolding(value: ts.Node): ts.Node {
  const { parent } = withWrappers(value);
  const isLiteral =
    ts.isPropertyAssignment(parent) || ts.isObjectLiteralExpression(parent) || ts.isArrayLiteralExpression(parent);
  return isLiteral ? argumentHolding(parent) : value;
}

interface Macros {
  /** Calls that must stay in their position. */
  readonly placed: Map<ts.Node, string>;
  /** Code in which the compiler reads the variables by name, or serialises their values. */
  readonly quoting: Map<ts.Node, string>;
}

const macrosIn = memoizeWeakly((project: Project) =>
  memoize((file: ts.SourceFile): Macros => {
    const macros: Macros = { placed: new Map(), quoting: new Map() };
    for (const framework of FRAMEWORKS) noteMacros(project, framework, file, macros);
    // The variable in `use:name` cannot be replaced by an expression.
    for (const { parent } of occurrencesOf("use", file))
      if (ts.isJsxNamespacedName(parent)) macros.quoting.set(parent, "Solid");
    for (const [text, nodes] of indexOf(file).names) {
      for (const { parent } of isFrameworkDirective(text) ? nodes : []) {
        const fn = boundaryOf(parent);
        const isInner = isFunction(fn) && directivesOf(fn.body).includes(text) && !ts.isSourceFile(boundaryOf(fn));
        if (isInner) macros.quoting.set(fn, `the compiler of "${text}"`);
      }
    }
    return macros;
  }),
);

function noteMacros(project: Project, framework: Framework, file: ts.SourceFile, { placed, quoting }: Macros): void {
  const { name, macros, extractors, quotingModules, quotingModuleSettings } = framework;
  const isQuoting = (specifier: string): boolean =>
    !!quotingModules?.test(specifier) || settingTestsOf(project)(framework).quotes(specifier, file.fileName);
  const quotes = !!(quotingModules ?? quotingModuleSettings) && specifiersIn(file).some(({ text }) => isQuoting(text));
  if (!quotes && !((macros ?? extractors) && isUsedIn(project, framework, file))) return;
  for (const [text, nodes] of indexOf(file).names) {
    const [isMacro, isExtractor] = [macros?.test(text), extractors?.test(text)];
    for (const node of quotes || isMacro || isExtractor ? nodes : []) {
      if (isExtractor && ts.isJsxAttribute(node.parent)) quoting.set(node.parent, name);
      if (!isReference(node)) continue;
      const specifier = importBehind(node)?.specifier;
      const isItsOwn = specifier ? isPackageOf(framework)(packageNameOf(specifier)) : !variableOf(node);
      if (isMacro && isItsOwn && extentOf(node) !== node) placed.set(extentOf(node), name);
      if (isExtractor && callOf(node)) quoting.set(extentOf(node), name);
      if (!specifier || !isQuoting(specifier)) continue;
      for (const use of [node, ...macrosMadeBy(extentOf(node))]) quoting.set(extentOf(use), name);
    }
  }
}

/** Each `t` after `const { t } = useLingui()`. */
function macrosMadeBy({ parent }: ts.Node): ts.Node[] {
  const variables = ts.isVariableDeclaration(parent)
    ? boundNames(parent.name).flatMap((name) => variableOf(name) ?? [])
    : [];
  return variables.flatMap(referencesTo).filter((use) => extentOf(use) !== use);
}

/** All of `$state.raw(…)`, t`…` or `<Trans>…</Trans>`, for its first name. */
function extentOf(node: ts.Node): ts.Node {
  const { parent } = node;
  if (ts.isJsxOpeningElement(parent)) return parent.parent;
  const isHead =
    ts.isJsxSelfClosingElement(parent) ||
    (ts.isTaggedTemplateExpression(parent) && parent.tag === node) ||
    ((isAccess(parent) || ts.isCallExpression(parent)) && parent.expression === node);
  return isHead ? extentOf(parent) : node;
}

/** The compiler that reads part of the statement, or a variable that the statement sets, where it stands now. */
export function macroWithin(project: Project, statement: ts.Statement): string | undefined {
  const { placed, quoting } = macrosIn(project)(statement.getSourceFile());
  if (placed.size + quoting.size === 0) return undefined;
  return firstOf(
    findAll(statement, () => true),
    (node) => {
      const variable = ts.isIdentifier(node) ? variableOf(node) : undefined;
      const isSet = variable && (variable.name === node || isWritten(node));
      if (placed.has(node)) return boundaryOf(node) === boundaryOf(statement) ? placed.get(node) : undefined;
      return isSet ? quoterOf(quoting, variable) : undefined;
    },
  );
}

/** The compiler for which `node` would not mean the same in a statement of its own, or in a variable of another name. */
export function macroAround(project: Project, node: ts.Node): string | undefined {
  const file = node.getSourceFile();
  const { placed, quoting } = macrosIn(project)(file);
  const deferrer = (): string | undefined =>
    FRAMEWORKS.find((each) => each.defersJsx && isUsedIn(project, each, file))?.name;
  const around = firstOf(ancestorsInBody(node), (outer) =>
    ts.isJsxExpression(outer) || ts.isJsxSpreadAttribute(outer)
      ? deferrer()
      : (placed.get(outer) ?? quoting.get(outer)),
  );
  const { parent } = withWrappers(awaitOf(node) ?? node);
  if (around || quoting.size === 0 || !ts.isVariableDeclaration(parent)) return around;
  const variables = boundNames(parent.name).flatMap((name) => variableOf(name) ?? []);
  return firstOf(variables, (variable) => quoterOf(quoting, variable));
}

/** A variable that is declared inside the quoted code is none of the compiler's business. */
function quoterOf(quoting: Macros["quoting"], variable: Variable): string | undefined {
  return firstOf(referencesTo(variable), (reference) => {
    const outer = ts.findAncestor(reference, (node) => node === variable.scope || quoting.has(node));
    return outer && outer !== variable.scope ? quoting.get(outer) : undefined;
  });
}
