import { ts } from "#ts-morph";
import { commentsIn } from "../../analysis/syntax/comments.js";
import { boundaryOf, callOf, contains, isTypeScript, isWritten, withWrappers } from "../../analysis/syntax/nodes.js";
import { lexicalNames, referencesTo, variableOf, writesTo } from "../../analysis/syntax/scopes.js";
import { acceptsUnknown } from "../../analysis/types/closure-types.js";
import { hasNoWrapper, type TryPlan } from "../../plan/plan.js";
import { isLeftIn, isTyped } from "../../plan/tries/filters/filter.js";
import { isAnyError } from "../../plan/tries/filters/moved-tests.js";
import { boundNames } from "../../project/programs/bound-names.js";
import type { FileContext } from "../file-context.js";
import { passedOn, resultFunctionAt } from "../spelling.js";
import { insideOf } from "../text/layout.js";
import { lines } from "../text/seams.js";
import { textWithout } from "./only.js";

/** What the handler needs of the error. */
export interface CatchVariable {
  readonly name: ts.BindingName;
  /** It was `any`, and is used in a way that `unknown` does not allow. */
  readonly needsAny: boolean;
  readonly isReassigned: boolean;
  /** All its uses, where they are few and `result.error` can stand in their place. Otherwise none. */
  readonly inlined: readonly ts.Identifier[];
}

/** Undefined where the handler does not use the error. `rethrow` is a `throw` of it that is left out. */
export function catchVariableOf(context: FileContext, plan: TryPlan, rethrow?: ts.Node): CatchVariable | undefined {
  const { project } = context;
  const { statement, aids, filter } = plan;
  const declaration = statement.catchClause.variableDeclaration;
  if (!declaration) return undefined;
  const { name } = declaration;
  const variables = boundNames(name).flatMap((each) => variableOf(each) ?? []);
  const uses = variables
    .flatMap(referencesTo)
    .filter((use) => isLeftIn(filter, use) && (!rethrow || !contains(rethrow, use)));
  if (ts.isIdentifier(name) && uses.length === 0) return undefined;

  const hasType = hasNoWrapper(plan) || (filter !== undefined && isTyped(filter));
  const isLooselyUsed = (): boolean =>
    !hasType && (!ts.isIdentifier(name) || !uses.every((use) => acceptsUnknown(project, use)));
  const needsAny = isAnyError(project, statement) && (aids.has("any-error") || isLooselyUsed());
  return {
    name,
    needsAny,
    isReassigned: variables.some((variable) => writesTo(variable).length > 0),
    inlined: ts.isIdentifier(name) && !needsAny && canInline(context, plan, name, uses) ? uses : [],
  };
}

function canInline(
  context: FileContext,
  { statement }: TryPlan,
  name: ts.Identifier,
  uses: readonly ts.Identifier[],
): boolean {
  const isPlainRead = (use: ts.Identifier): boolean =>
    !isWritten(use) &&
    !callOf(withWrappers(use)) &&
    !ts.isTaggedTemplateExpression(use.parent) &&
    boundaryOf(use) === boundaryOf(statement);
  if (!uses.every(isPlainRead)) return false;
  // A test narrows `result.error` and not the Result, which a converted rethrow would return.
  const mayBeReturned = (use: ts.Identifier): boolean =>
    ts.isThrowStatement(withWrappers(use).parent) && resultFunctionAt(context.plan, use) !== undefined;
  // `const { error } = result` is as short as two of `result.error`.
  return uses.length === 1 || (uses.length === 2 && name.text !== "error" && !uses.some(mayBeReturned));
}

/** Puts the Result's error in the place of the variable's uses. A converted rethrow returns the Err itself. */
export function inlineError(
  context: FileContext,
  owner: ts.Node,
  variable: CatchVariable | undefined,
  result: string,
): void {
  const { layout, plan, absorbed } = context;
  for (const use of variable?.inlined ?? []) {
    const { parent } = use;
    const key = ts.isShorthandPropertyAssignment(parent) ? `${use.text}: ` : "";
    layout.editor.rename(use, owner, `${key}${result}.error`);
    if (!ts.isThrowStatement(parent) || commentsIn(parent).length > 0) continue;
    if (!resultFunctionAt(plan, parent)?.throws.includes(parent)) continue;
    // The edit above still shows where an inner try/catch takes only the thrown value, for its `mapErr`.
    absorbed.add(parent);
    layout.replaceStatement(parent, owner, () => layout.statement(`return ${passedOn(context, result, "Err")}`));
  }
}

/** The handler's statements, with what gives them the error. `end` cuts them short. */
export function handlerText(
  context: FileContext,
  { statement, filter }: TryPlan,
  variable: CatchVariable | undefined,
  result: string,
  end?: number,
): string {
  const { layout } = context;
  const { block } = statement.catchClause;
  const contents =
    filter?.cut?.kind === "decision"
      ? textWithout(context, block, filter.cut)
      : layout.contents({ ...insideOf(block), ...(end && { end }) }, block.statements[0]);
  // A pattern's defaults do not see the handler's own declarations.
  const hasDefaults =
    variable && boundNames(variable.name).some(({ parent }) => (parent as ts.BindingElement).initializer);
  const needsBlock = hasDefaults && block.statements.some((each) => lexicalNames(each).length > 0);
  return lines(
    variable?.inlined.length === 0 && declareCatchVariable(context, variable, result),
    needsBlock ? layout.block(contents) : contents,
  );
}

/** The first statement of a handler that keeps the variable. */
function declareCatchVariable(
  { layout, file }: FileContext,
  { name, needsAny, isReassigned }: CatchVariable,
  result: string,
): string {
  const keyword = isReassigned ? "let" : "const";
  const binding = layout.fragment(name);
  const pad = layout.style.bracePadding;
  if (!needsAny && !ts.isIdentifier(name)) return layout.statement(`${keyword} ${binding} = ${result}.error`);
  if (!needsAny)
    return layout.statement(`${keyword} {${pad}error${binding === "error" ? "" : `: ${binding}`}${pad}} = ${result}`);
  return layout.statement(
    isTypeScript(file)
      ? `${keyword} ${binding}: any = ${result}.error`
      : `${keyword} ${binding} = /** @type {any} */ (${result}.error)`,
  );
}

/** The parameter list of a callback that takes the error. */
export function catchParameter({ layout }: FileContext, variable: CatchVariable | undefined): string {
  if (!variable) return "()";
  const binding = layout.fragment(variable.name);
  if (variable.needsAny) return `(${binding}: any)`;
  return ts.isIdentifier(variable.name) && !layout.style.wrapsSoleParameter ? binding : `(${binding})`;
}
