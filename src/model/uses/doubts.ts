// Ways to a function that the graph cannot follow: it knows only that the function got out, or that code was not read.
import { ts } from "#ts-morph";
import { mentionInUnread, mentionsOf } from "../../analysis/modules/mentions.js";
import { globalsNamed } from "../../analysis/modules/module-syntax.js";
import { isOutsideSign, type Obstacle } from "../../analysis/obstacle.js";
import { indexOf } from "../../analysis/syntax/file-index.js";
import {
  accessedKey,
  calleeName,
  callOf,
  callTaking,
  functionName,
  isAccess,
  isFunction,
  isPlainAssignment,
  isTypeScript,
  withWrappers,
  type FunctionNode,
} from "../../analysis/syntax/nodes.js";
import { referencesTo, variableOf } from "../../analysis/syntax/scopes.js";
import { memoizeWeakly } from "../../project/collections.js";
import { packageOf } from "../../project/files/discover.js";
import { relativePath } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";
import { words } from "../../surroundings/framework.js";
import { listedAs } from "../../surroundings/frameworks.js";
import { signsIn } from "../../surroundings/signs.js";
import { ANY_KEY, CALL, type Escape, type Flow, type Token } from "../values/tokens.js";
import { isOwn } from "../values/objects.js";
import { keysOf } from "../values/computed-keys.js";
import { valuesOf } from "../values/values.js";
import { pickedAt } from "./references.js";

const PROTOCOLS = new Set(
  words(
    "toJSON toString toLocaleString valueOf then catch finally next return throw handleEvent inspect toISOString toBSON",
  ),
);
const REWIRING = listedAs("rewiringCalls");

export function obstacleOfEscape({ exit, isDirect }: Escape, isMethod: boolean): Obstacle {
  if (isDirect || exit.detail.startsWith("belongs to")) return exit;
  const detail = `can be reached from ${isOutsideSign(exit) && !exit.at ? "an export" : "a value"} that ${exit.detail}`;
  if (exit.reason !== "used-as-value" || !isMethod) return { ...exit, detail };
  const remedy = "Pass only what is needed there, or move the logic into a function that is called directly.";
  return { ...exit, reason: "dynamic-call", detail, remedy };
}

/** What may run in the function's place at a call, and would not return a Result. */
export function standInAt(project: Project, callee: Flow, at: ts.Node): Obstacle | undefined {
  const origin = valuesOf(project).unknownIn(callee, CALL);
  if (origin?.exit && isOutsideSign(origin.exit))
    return {
      ...origin.exit,
      detail: `is called on a value that may come from outside, through an export that ${origin.exit.detail}`,
      at: origin.node,
    };
  if (origin) {
    const detail = "is called on a value that may be a stand-in, which a library, a cast or an `any` gives";
    const place =
      origin.exit?.at && ts.isSourceFile(origin.node)
        ? origin.exit.at
        : ts.isSourceFile(origin.node)
          ? at
          : origin.node;
    return {
      reason: "polymorphic",
      detail,
      at: place,
      remedy:
        "Give the call an instance that the project makes, or move the logic into a function that is called directly.",
    };
  }
  return isBuiltInToo(project, callee, at)
    ? { reason: "polymorphic", detail: "is called on a value that may be a string or a collection", at }
    : undefined;
}

/** The graph leaves out strings, and has the methods of collections only as models. */
function isBuiltInToo(project: Project, { base, key = "" }: Flow, at: ts.Node): boolean {
  if (!base || !isAccess(at) || at.expression.kind === ts.SyntaxKind.ThisKeyword) return false;
  const checker = (): ts.TypeChecker => project.checkerOf(at);
  const isOfCollections = [Array, Map, Set].some(({ prototype }) => key in prototype);
  if (isOfCollections && base.tokens.some(({ kind }) => kind === "collection"))
    return !isTypeScript(at) || !hasClass(checker(), at.expression);
  if (!(key in String.prototype) || base.tokens.every(({ kind }) => kind === "module")) return false;
  return (
    !isTypeScript(at) ||
    checker().isTypeAssignableTo(checker().getStringType(), checker().getTypeAtLocation(at.expression))
  );
}

function hasClass(checker: ts.TypeChecker, node: ts.Node): boolean {
  return (
    ((checker.getApparentType(checker.getTypeAtLocation(node).getNonNullableType()).symbol?.flags ?? 0) &
      ts.SymbolFlags.Class) !==
    0
  );
}

const isBuiltIn = ({ isCollection, kind }: Token): boolean => isCollection || kind === "function";

/** Whether a container may give out the object that has the function. */
function isOfProvider(project: Project, fn: Token): boolean {
  return fn.holders.some(({ owner }) => owner && valuesOf(project).isProvider(owner));
}

/** An access that has the function's name, where neither the graph nor the types lead to the function. */
export function untracedAt(project: Project, fn: Token, access: ts.Node, name: string): Obstacle | undefined {
  const values = valuesOf(project);
  const { base, tokens } = values.flowAt(access) ?? {};
  if (!base) return undefined;
  const remedy = "Give that value a type.";
  // No value in sight reaches the call, so its function has a caller out of sight, which may pass anything of the package.
  const [here, there] = [access, fn.node ?? access].map((node) =>
    packageOf(project.codebase, node.getSourceFile().fileName),
  );
  // A call that reaches nothing shows that the graph has lost a value. An optional hook may well be missing.
  const isLost =
    base.tokens.length === 0 ||
    (!tokens?.length && !isTypeScript(access) && !callOf(access)?.questionDotToken && !base.tokens.some(isBuiltIn));
  const isUnseen = isLost && here === there && !!callOf(access) && !(name in String.prototype);
  const mayBeBack =
    (values.mayHoldAnyProvider(base) && isOfProvider(project, fn)) || (!!fn.heldAt && !!values.unknownIn(base, name));
  return isUnseen || mayBeBack
    ? { reason: "dynamic-call", detail: "may be reached through a value of unknown type", at: access, remedy }
    : undefined;
}

/** Those that call or replace a method by a computed name. */
const reflectionsIn = memoizeWeakly((project: Project) =>
  project
    .allTrees()
    .flatMap((file) => indexOf(file).computedAccesses)
    .filter((access) => {
      const { parent } = withWrappers(access);
      if (isPlainAssignment(parent) && parent.left === access) {
        const given = valuesOf(project).flowAt(parent.right)?.tokens ?? [];
        return isFunction(parent.right) || given.some(({ kind }) => kind === "function");
      }
      const variable =
        ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? variableOf(parent.name) : undefined;
      return [access, ...(variable ? referencesTo(variable) : [])]
        .map(withWrappers)
        .some(
          (use) => callOf(use) || (isAccess(use.parent) && /^(call|apply|bind)$/.test(accessedKey(use.parent) ?? "")),
        );
    }),
);

/** For a function that is a member of an object, under this name. */
export function* doubtsOfMember(project: Project, fn: Token, name: string): Generator<Obstacle | undefined> {
  const { codebase } = project;
  const values = valuesOf(project);
  if (PROTOCOLS.has(name))
    yield { reason: "protocol", detail: "has a name that the language or a library calls by itself" };
  yield mentionInUnread(project, name);
  yield* doubtsOfTemplates(
    project,
    fn,
    name,
    (path) => packageOf(codebase, path) === packageOf(codebase, fn.node?.getSourceFile().fileName ?? ""),
  );
  const isProvided = isOfProvider(project, fn);
  const mayGetIt = ({ expression, argumentExpression }: ts.ElementAccessExpression): boolean => {
    const base = values.flowAt(expression);
    if (!base || base.tokens.every(isOwn) || keysOf(project, argumentExpression)?.includes(name) === false)
      return false;
    return (
      (isProvided && values.mayHoldAnyProvider(base)) ||
      (!!fn.heldAt && !!values.unknownIn(base, ANY_KEY) && !!values.unknownIn(base, name))
    );
  };
  const reflection = isProvided || fn.heldAt ? reflectionsIn(project).find(mayGetIt) : undefined;
  if (reflection) yield pickedAt(reflection);
}

/** A template is not parsed, so any member that it names may be called if it can get the object. */
export function* doubtsOfTemplates(
  project: Project,
  fn: Token,
  name: string,
  isNear: (path: string) => boolean = () => false,
): Generator<Obstacle> {
  const template = signsIn(project.codebase).mentionOfMember(name);
  if (template && (fn.heldAt || isOfProvider(project, fn) || isNear(template)))
    yield {
      reason: "named-elsewhere",
      detail: `may be called by a template in ${relativePath(project.codebase.cwd, template)}`,
    };
}

/** Ways around a function's variable. */
export function* doubtsOfName(project: Project, fn: FunctionNode): Generator<Obstacle> {
  const name = functionName(fn);
  if (name === undefined || !(ts.isFunctionDeclaration(fn) || ts.isVariableDeclaration(fn.parent))) return;
  // Outside strict mode, a function in a block is also seen after that block.
  const [leak] = ts.isBlock(fn.parent) && !isFunction(fn.parent.parent) ? globalsNamed(name, fn.getSourceFile()) : [];
  if (leak) yield { reason: "used-as-value", detail: "is used outside its block", at: leak, isCertain: true };
  const isRewired = (node: ts.Node): boolean => {
    const call = callTaking(ts.isObjectLiteralElement(node.parent) ? node.parent.parent : node);
    return call !== undefined && REWIRING.has(calleeName(call) ?? "");
  };
  const at = mentionsOf(project, name).find(isRewired);
  if (at) yield { reason: "dynamic-call", detail: "is reached by rewire", at };
}
