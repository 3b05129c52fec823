// What keeps a function, or one throw in it, throwing.
import { ts } from "#ts-morph";
import type { Obstacle } from "../../analysis/obstacle.js";
import { usesOf, type Uses } from "../../model/uses/uses.js";
import { isFrameworkDirective } from "../../analysis/modules/module-graph.js";
import { returnsResult } from "../../model/results/results.js";
import { wrapperTaking } from "../../model/results/runtime-imports.js";
import { isIgnored } from "../../analysis/syntax/comments.js";
import { occurrencesOf } from "../../analysis/syntax/file-index.js";
import { canComplete, catchersOf, isAfterUsing, isBeforeFinally } from "../../analysis/syntax/flow.js";
import {
  ancestorsInBody,
  awaitOf,
  contains,
  directivesOf,
  findOwn,
  functionName,
  isAccess,
  isAssignment,
  isAsync,
  isFunction,
  isTypeScript,
  keyText,
  siblingOf,
  within,
  type FunctionNode,
} from "../../analysis/syntax/nodes.js";
import { isNativePromise, mayBeThenable } from "../../analysis/types/promises.js";
import { hasThen, isLoose, mayCleanUp, outcomeTypeOf, partsOf } from "../../analysis/types/values.js";
import { memoize, memoizeWeakly } from "../../project/collections.js";
import { relativePath } from "../../project/files/paths.js";
import { isStrictAbout, type Project } from "../../project/project.js";
import { guarded, keep, keepForAll, type Kept } from "../kept.js";
import { REASONS, type Reason } from "../reasons.js";
import { inTermsOfTemplate } from "../../analysis/modules/templates.js";
import { roleObstacle, runtimeObstacle, scopeObstacle, type Choices } from "../scope.js";
import { familyObstacles, neverReturns } from "./families.js";
import { setupObstacle } from "./setup-calls.js";

/** Why a failure at `node` cannot leave its function by a `return`. */
export function exitObstacle(project: Project, node: ts.Node): Kept | undefined {
  if (catchersOf(node).length > 0) return keep("caught-locally");
  const closesIterator = [...ancestorsInBody(node)].some(
    (loop) => ts.isForOfStatement(loop) && contains(loop.statement, node) && mayCleanUp(project, loop),
  );
  return closesIterator || isAfterUsing(node) ? keep("cleanup") : undefined;
}

/** All the calls that may reach a function that can return a Result, or why it cannot. */
export function callersOrObstacle(
  project: Project,
  choices: Choices,
  fn: FunctionNode,
): readonly ts.CallExpression[] | Kept {
  const verdict = judges(project)(choices).verdictOn(fn);
  return "reason" in verdict ? verdict : verdict.calls;
}

/** Undefined for a function that changes alone, or not at all. */
export function familyAround(project: Project, choices: Choices, fn: FunctionNode): Uses | undefined {
  const verdict = judges(project)(choices).verdictOn(fn);
  return "members" in verdict && isFamily(verdict) ? verdict : undefined;
}

function isFamily({ members, signatures }: Uses): boolean {
  return members.length + signatures.length > 1;
}

const judges = memoizeWeakly((project: Project) => memoizeWeakly((choices: Choices) => new Judge(project, choices)));

/** Adds to the model's obstacles those that the run's choices and the rewrites make. */
class Judge {
  constructor(
    private readonly project: Project,
    private readonly choices: Choices,
  ) {}

  readonly verdictOn = guarded((fn: FunctionNode): Kept | Uses => {
    const { project } = this;
    const own = this.ownObstacle(fn);
    if (own) return own;
    const uses = usesOf(project, fn);
    const isOwn = ({ of }: { of: ts.Node }): boolean => of === fn;
    const reached = [...uses.obstacles.filter(isOwn), ...uses.obstacles.filter((each) => !isOwn(each))];
    const kept = [
      ...reached.map((each) =>
        keepFor(project, fn, isOwn(each) || !isFunction(each.of) ? each : ofRelative(project, each)),
      ),
      ...this.memberObstacles(uses, fn),
      ...(isFamily(uses)
        ? this.familyObstacles(uses).filter(({ at, detail }) => at !== fn || !detail.includes("kept as"))
        : []
      ).map((each) => keepFor(project, fn, each)),
    ];
    return keepForAll(kept) ?? uses;
  });

  private readonly familyObstacles = memoize((family: Uses): Obstacle[] => {
    const keptMember = (at: FunctionNode): Obstacle[] => {
      const { reason } = this.ownObstacle(at) ?? this.formObstacles(family, at)[0] ?? {};
      const detail = `changes together with a member that is kept as ${reason}`;
      return reason ? [{ reason: "polymorphic", detail, at, remedy: REASONS[reason].advice, isCertain: true }] : [];
    };
    return [...familyObstacles(this.project, this.choices, family), ...family.members.flatMap(keptMember)];
  });

  private ownObstacle(fn: FunctionNode): Kept | undefined {
    const { project, choices } = this;
    return scopeObstacle(project, choices, fn.body) ?? formObstacle(fn) ?? roleObstacle(project, choices, fn);
  }

  private memberObstacles(uses: Uses, fn: FunctionNode): Kept[] {
    const callers = uses.calls.flatMap((call) => callerObstacle(this.project, this.choices, fn, call) ?? []);
    return [...callers, ...this.formObstacles(uses, fn)];
  }

  private formObstacles({ members, calls }: Uses, fn: FunctionNode): Kept[] {
    const { project } = this;
    const role = project.sourceOf(fn)?.role;
    if (role !== "editable") return [keep(role === "outside-paths" ? "caller-outside-paths" : "caller-not-editable")];
    return [
      // A member that only throws may stand in for one that returns.
      members.every(neverReturns) ? keep("assertion", `${subjectOf(fn)} never returns.`) : undefined,
      typeObstacle(project, fn),
      inferenceObstacle(project, fn, calls),
      nameObstacle(fn),
      setupObstacle(project, fn, calls),
    ].filter((kept) => kept !== undefined);
  }
}

function memberOf(fn: FunctionNode): (ts.ClassElement & { readonly parent: ts.ClassLikeDeclaration }) | undefined {
  const member = ts.isPropertyDeclaration(fn.parent) ? fn.parent : fn;
  return ts.isClassLike(member.parent) ? (member as never) : undefined;
}

export function subjectOf(fn: FunctionNode): string {
  const name = functionName(fn);
  return name === undefined ? "The function" : `${name}()`;
}

function ofRelative(project: Project, { of, detail, ...rest }: Obstacle & { of: ts.Node }): Obstacle {
  return { ...rest, detail: `changes together with the member at ${project.placeOf(of)}, which ${detail}` };
}

function keepFor(project: Project, fn: FunctionNode, obstacle: Obstacle): Kept {
  const { reason, detail, at, remedy, isCertain = false } = inTermsOfTemplate(project, obstacle);
  const message = `${subjectOf(fn)} ${detail}${at && at !== fn ? ` (${project.placeOf(at)})` : ""}.`;
  return { reason, message, at, remedy, isDoubt: !isCertain };
}

function formObstacle(fn: FunctionNode): Kept | undefined {
  if (ts.isConstructorDeclaration(fn) || ts.isAccessor(fn)) return keep("constructor-or-accessor");
  if (fn.asteriskToken) return keep("generator");
  const directive = directivesOf(fn.body).find(isFrameworkDirective);
  if (directive) return keep("framework", `${subjectOf(fn)} is a "${directive}" function.`);
  const member = memberOf(fn);
  if ([member ?? fn, ...fn.parameters].some((node) => ts.canHaveDecorators(node) && ts.getDecorators(node)?.length))
    return keep("decorated");
  if (member && ts.isPropertyDeclaration(member) && member.type) return keep("typed-elsewhere");
  if (!isTypeScript(fn) && ts.getJSDocTags(fn).some((tag) => /^(type|overload|satisfies)$/.test(tag.tagName.text)))
    return keep("typed-elsewhere");
  const type = fn.type ?? (isTypeScript(fn) ? undefined : ts.getJSDocReturnType(fn));
  if (type && (ts.isTypePredicateNode(type) || type.kind === ts.SyntaxKind.NeverKeyword)) return keep("assertion");
  const previous = member
    ? member.parent.members[member.parent.members.indexOf(member) - 1]
    : ts.isFunctionDeclaration(fn) && siblingOf(fn, -1);
  if (
    previous &&
    previous.kind === fn.kind &&
    !(previous as typeof fn).body &&
    keyText((previous as typeof fn).name) === keyText(fn.name)
  )
    return keep("overloaded");
  if (!member && /^[A-Z]/.test(functionName(fn) ?? "A")) {
    const setsThis = findOwn(fn.body, isAssignment).some(
      ({ left }) => isAccess(left) && left.expression.kind === ts.SyntaxKind.ThisKeyword,
    );
    if (setsThis && !ts.isArrowFunction(fn) && functionName(fn))
      return keep("constructor-or-accessor", `${subjectOf(fn)} is written like a constructor.`);
  }
  return undefined;
}

/** `throwIfClosed` and `findOrThrow`. */
function nameObstacle(fn: FunctionNode): Kept | undefined {
  return /^[_#$]*(maybeThrow|throw(If|Unless|When|On)[A-Z])|OrThrow$/.test(functionName(fn) ?? "")
    ? keep("named-to-throw", `${subjectOf(fn)} says by its name that it throws.`)
    : undefined;
}

function callerObstacle(
  project: Project,
  choices: Choices,
  fn: FunctionNode,
  call: ts.CallExpression,
): Kept | undefined {
  const keepAt = (reason: Reason, how: string, remedy?: string): Kept => {
    const message = `${subjectOf(fn)} is called at ${project.placeOf(call)}${how}.`;
    return { reason, message, remedy, at: reason === "caller-outside-paths" ? call.getSourceFile() : call };
  };
  const source = project.sourceOf(call);
  if (source?.role === "outside-paths") {
    const remedy = `Add ${relativePath(project.codebase.cwd, source.path)} to the paths`;
    return keepAt("caller-outside-paths", `. ${remedy}`, `${remedy}.`);
  }
  if (source?.role !== "editable") return keepAt("caller-not-editable", `, in a file that is ${source?.role}`);
  if (isIgnored(call)) return keepAt("caller-not-editable", ", under an ignore comment", "Remove that comment.");
  if (runtimeObstacle(project, choices, call))
    return keepAt("caller-not-editable", ", where the runtime cannot be imported");
  return choices.target === "neverthrow" && ts.isOptionalChain(call) && !isAsync(fn)
    ? keepAt("optional-call", " with `?.`")
    : undefined;
}

function typeObstacle(project: Project, fn: FunctionNode): Kept | undefined {
  if (returnsResult(project, fn)) return keep("returns-result");
  const completes = ts.isBlock(fn.body) && canComplete(fn.body);
  const outcome = outcomeTypeOf(project, fn);
  if (!isAsync(fn) && hasThen(outcome)) return keep("returns-promise");
  const isLazy = ({ expression }: ts.ReturnStatement): boolean =>
    !!expression &&
    (isBeforeFinally(expression) || isAfterUsing(expression)) &&
    mayBeThenable(project, expression) &&
    !isNativePromise(project, expression);
  if (isAsync(fn) && returnsThroughAttempts(project, fn).some(isLazy)) {
    return keep(
      "cleanup",
      `${subjectOf(fn)} returns what may be a thenable, which wrapping would start before the clean-up.`,
    );
  }
  const mayBeUndefined =
    isLoose(outcome) || partsOf(outcome).some(({ flags }) => flags & (ts.TypeFlags.Void | ts.TypeFlags.Undefined));
  const isStrict = isTypeScript(fn) && isStrictAbout(project.configAt(fn.getSourceFile().fileName), "strictNullChecks");
  return completes && isStrict && !mayBeUndefined ? keep("open-end") : undefined;
}

/** `const user: User = load()` tells `load<T>(): T` its type, which `load().unwrap()` could not. */
function inferenceObstacle(project: Project, fn: FunctionNode, calls: readonly ts.CallExpression[]): Kept | undefined {
  const isIn = (root: ts.Node | undefined, { name }: ts.TypeParameterDeclaration): boolean =>
    root !== undefined && within(occurrencesOf(name.text, fn.getSourceFile()), root).length > 0;
  const free = fn.typeParameters?.filter(
    (each) => isIn(fn.type, each) && !fn.parameters.some((parameter) => isIn(parameter, each)),
  );
  const isToldByItsPlace = (call: ts.CallExpression): boolean => {
    const checker = project.checkerOf(call);
    const expected = call.typeArguments ? undefined : checker.getContextualType(awaitOf(call) ?? call);
    if (expected === undefined || isLoose(expected)) return false;
    const signature = checker.getResolvedSignature(call);
    const inferred = signature && checker.getTypeArgumentsForResolvedSignature(signature);
    return !free?.every((each) => {
      const fallback = each.default ?? each.constraint;
      const untold = fallback ? checker.getTypeFromTypeNode(fallback) : checker.getUnknownType();
      return inferred?.[fn.typeParameters?.indexOf(each) ?? 0] === untold;
    });
  };
  const told = free?.length ? calls.find(isToldByItsPlace) : undefined;
  return (
    told &&
    keep(
      "typed-elsewhere",
      `${subjectOf(fn)} takes its return type from where it is called (${project.placeOf(told)}).`,
    )
  );
}

/** With those that an earlier run moved into a `safe` or `until`, so that a second run decides as the first did. */
function returnsThroughAttempts(project: Project, fn: FunctionNode): ts.ReturnStatement[] {
  const closures = findOwn(fn.body, isFunction).filter((closure) => wrapperTaking(project, closure));
  return [
    ...findOwn(fn.body, ts.isReturnStatement),
    ...closures.flatMap((closure) => returnsThroughAttempts(project, closure)),
  ];
}
