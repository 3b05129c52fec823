import { ts } from "#ts-morph";
import { commentsIn } from "../../analysis/syntax/comments.js";
import { boundaryOf, callOf, contains, isTypeScript, isWritten, withWrappers } from "../../analysis/syntax/nodes.js";
import { lexicalNames, referencesTo, variableOf, writesTo } from "../../analysis/syntax/scopes.js";
import { acceptsUnknown } from "../../analysis/types/closure-types.js";
import { hasNoWrapper, type TryPlan } from "../../plan/plan.js";
import { isStrictAbout, isTypeChecked } from "../../project/project.js";
import { boundNames } from "../../project/programs/bound-names.js";
import type { FileContext } from "../file-context.js";
import { passedOn, resultFunctionAt } from "../spelling.js";
import { insideOf } from "../text/layout.js";
import { lines } from "../text/seams.js";

/** What the handler needs of the error. */
export interface CatchVariable {
  readonly name: ts.BindingName;
  /** It was `any`, and is used in a way that `unknown` does not allow. */
  readonly needsAny: boolean;
  readonly isReassigned: boolean;
  /** Its one use, where `result.error` can stand in its place. */
  readonly soleUse: ts.Identifier | undefined;
}

/** Undefined where the handler does not use the error. `rethrow` is a `throw` of it that is left out. */
export function catchVariableOf(
  { project, file }: FileContext,
  { statement, aids, call }: TryPlan,
  rethrow?: ts.Node,
): CatchVariable | undefined {
  const declaration = statement.catchClause.variableDeclaration;
  if (!declaration) return undefined;
  const { name, type } = declaration;
  const variables = boundNames(name).flatMap((each) => variableOf(each) ?? []);
  const uses = variables.flatMap(referencesTo).filter((use) => !rethrow || !contains(rethrow, use));
  if (ts.isIdentifier(name) && uses.length === 0) return undefined;

  const config = project.configAt(file.fileName);
  const wasAny = type ? type.kind === ts.SyntaxKind.AnyKeyword : !isStrictAbout(config, "useUnknownInCatchVariables");
  const isLooselyUsed = (): boolean =>
    !hasNoWrapper({ call }) && (!ts.isIdentifier(name) || !uses.every((use) => acceptsUnknown(project, use)));
  const needsAny = wasAny && isTypeChecked(project, file.fileName) && (aids.has("any-error") || isLooselyUsed());
  const [use] = uses;
  const canInline =
    use &&
    uses.length === 1 &&
    ts.isIdentifier(name) &&
    !needsAny &&
    !isWritten(use) &&
    !callOf(withWrappers(use)) &&
    !ts.isTaggedTemplateExpression(use.parent) &&
    boundaryOf(use) === boundaryOf(statement);
  return {
    name,
    needsAny,
    isReassigned: variables.some((variable) => writesTo(variable).length > 0),
    soleUse: canInline ? use : undefined,
  };
}

/** Puts the Result's error in the place of the variable's one use. A converted rethrow returns the Err itself. */
export function inlineError(context: FileContext, owner: ts.Node, use: ts.Identifier, result: string): void {
  const { layout, plan, absorbed } = context;
  const { parent } = use;
  const key = ts.isShorthandPropertyAssignment(parent) ? `${use.text}: ` : "";
  layout.editor.rename(use, owner, `${key}${result}.error`);
  if (!ts.isThrowStatement(parent) || commentsIn(parent).length > 0) return;
  if (!resultFunctionAt(plan, parent)?.throws.includes(parent)) return;
  // The edit above still shows where an inner try/catch takes only the thrown value, for its `mapErr`.
  absorbed.add(parent);
  layout.replaceStatement(parent, owner, () => layout.statement(`return ${passedOn(context, result, "Err")}`));
}

/** The handler's statements, with what gives them the error. `end` cuts them short. */
export function handlerText(
  context: FileContext,
  { statement }: TryPlan,
  variable: CatchVariable | undefined,
  result: string,
  end?: number,
): string {
  const { layout } = context;
  const { block } = statement.catchClause;
  const contents = layout.contents({ ...insideOf(block), ...(end && { end }) }, block.statements[0]);
  // A pattern's defaults do not see the handler's own declarations.
  const hasDefaults =
    variable && boundNames(variable.name).some(({ parent }) => (parent as ts.BindingElement).initializer);
  const needsBlock = hasDefaults && block.statements.some((each) => lexicalNames(each).length > 0);
  return lines(
    variable && !variable.soleUse && declareCatchVariable(context, variable, result),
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
  if (!needsAny)
    return layout.statement(
      binding === "error" ? `${keyword} {${pad}error${pad}} = ${result}` : `${keyword} ${binding} = ${result}.error`,
    );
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
