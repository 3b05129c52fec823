// Code that a framework's compiler reads by its position or its spelling. Each answer is the framework's name.
import { ts } from "#ts-morph";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import { packageNameOf } from "../../project/configs/dependencies.js";
import type { Project } from "../../project/project.js";
import { boundNames } from "../../project/programs/bound-names.js";
import type { Framework } from "../../surroundings/framework.js";
import { FRAMEWORKS } from "../../surroundings/frameworks.js";
import { isCompiledBy, isPackageOf, wordsOfSettings } from "../../surroundings/in-use.js";
import { firstOf } from "../references/escape.js";
import { isFrameworkDirective, specifiersIn } from "../modules/module-graph.js";
import { indexOf } from "../syntax/file-index.js";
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

const configuredAwaitRewriters = memoizeWeakly(
  ({ codebase }: Project) =>
    new Map(
      FRAMEWORKS.flatMap((framework) => {
        const { awaitRewriterSettings: settings, name } = framework;
        return (settings ? wordsOfSettings(codebase, framework, settings) : []).map((call) => [call, name] as const);
      }),
    ),
);

/** The compiler that rewrites the awaits of the function around `node`, and would miss those of a closure. */
export function awaitRewriterAt(project: Project, node: ts.Node): string | undefined {
  const host = boundaryOf(node);
  if (ts.isSourceFile(host))
    return FRAMEWORKS.find((each) => each.rewritesTopLevelAwait && isCompiledBy(each)(host.fileName))?.name;
  const call = callTaking(argumentHolding(host));
  if (!call) return undefined;
  return (
    matchAwaitRewriter(project, call)?.framework.name ?? configuredAwaitRewriters(project).get(calleeName(call) ?? "")
  );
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
  const { name, macros, extractors, quotingModules } = framework;
  const quotes = !!quotingModules && specifiersIn(file).some(({ text }) => quotingModules.test(text));
  if (!quotes && !((macros ?? extractors) && isUsedIn(project, framework, file))) return;
  for (const [text, nodes] of indexOf(file).names) {
    const [isMacro, isExtractor] = [macros?.test(text), extractors?.test(text)];
    for (const node of quotes || isMacro || isExtractor ? nodes : []) {
      if (isExtractor && ts.isJsxAttribute(node.parent)) quoting.set(node.parent, name);
      if (!isReference(node)) continue;
      const specifier = importBehind(node)?.specifier;
      const isItsOwn = specifier ? isPackageOf(framework)(packageNameOf(specifier)) : !variableOf(node);
      if (isMacro && isItsOwn && extentOf(node) !== node) placed.set(extentOf(node), name);
      if ((isExtractor && callOf(node)) || (specifier && quotingModules?.test(specifier)))
        quoting.set(extentOf(node), name);
    }
  }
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
