import type { Rule } from "eslint";
import { ts } from "#ts-morph";
import { findHiddenFailures } from "../model/dropped/hidden-failures.js";
import type { Unwrap } from "../model/results/result-code.js";
import { commentsIn } from "../analysis/syntax/comments.js";
import { occurrencesOf } from "../analysis/syntax/file-index.js";
import { awaitOf, functionOf, statementsOf, within, withoutParentheses } from "../analysis/syntax/nodes.js";
import { typedRule } from "./typed-rule.js";

export const noHiddenFailure = typedRule(
  {
    type: "problem",
    docs: { description: "Disallow unwrapping a Result in a function that returns one", recommended: true },
    hasSuggestions: true,
    messages: {
      hidden: "This throws a failure that the function's Result does not show. Return the Err instead.",
      returnErr: "Return the Err. Callers then get a Result where they got an exception.",
    },
  },
  ({ context, program, file, locationOf }) => {
    // ESLint gives the parser a shebang as a comment. A component's script is only a part of the text.
    const isWholeText = file.text.slice("#!".length) === context.sourceCode.text.slice("#!".length);
    for (const failure of findHiddenFailures(file, program.getTypeChecker())) {
      const fix = isWholeText ? earlyReturnFor(failure) : undefined;
      const suggest = fix ? [{ messageId: "returnErr", fix: () => fix }] : [];
      context.report({ loc: locationOf(failure.call), messageId: "hidden", suggest });
    }
  },
);

/** Only where the unwrap is a whole statement or its one initialiser, so that nothing is evaluated in another order. */
function earlyReturnFor({ call, operand, isPromised }: Unwrap): Rule.Fix | undefined {
  const value = isPromised ? awaitOf(call) : call;
  const declaration = value && ts.isVariableDeclaration(value.parent) ? value.parent : undefined;
  const statement = declaration ? declaration.parent.parent : value?.parent;
  if (!value || !statement || !statementsOf(statement.parent) || ts.isOptionalChain(call)) return undefined;
  const isAlone = ts.isVariableStatement(statement) && statement.declarationList.declarations.length === 1;
  if (!isAlone && !ts.isExpressionStatement(statement)) return undefined;

  const file = call.getSourceFile();
  const { text } = file;
  const inner = withoutParentheses(operand);
  const isLost = ({ pos }: ts.TextRange): boolean =>
    value.getStart() <= pos && (pos < inner.getStart() || inner.end <= pos);
  if (commentsIn(statement).some(isLost)) return undefined;

  const stem = declaration && ts.isIdentifier(declaration.name) ? `${declaration.name.text}Result` : "result";
  const isFree = (name: string): boolean => within(occurrencesOf(name, file), functionOf(call) ?? file).length === 0;
  const name = [stem, "outcome"].find(isFree);
  if (name === undefined) return undefined;

  const start = statement.getStart();
  const margin = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", start) + 1, start))![0];
  const lines = [
    `const ${name} = ${isPromised ? `await ${operand.getText()}` : inner.getText()}`,
    `if (${name}.isErr()) return ${name}`,
    ...(declaration ? [`${text.slice(start, value.getStart())}${name}.value`] : []),
  ];
  const end = text[statement.end - 1] === ";" ? ";" : "";
  const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
  return { range: [start, statement.end], text: lines.map((line) => line + end).join(lineBreak + margin) };
}
