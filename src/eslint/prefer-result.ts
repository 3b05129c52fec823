import type { Rule } from "eslint";
import { ts } from "#ts-morph";
import { indexOf } from "../analysis/syntax/file-index.js";
import { isFunction } from "../analysis/syntax/nodes.js";
import { memoize, memoizeWeakly } from "../project/collections.js";
import { MigrateError } from "../project/migrate-error.js";
import { folderFor, projectAround } from "./host-project.js";
import { type Conversion, createTryConverter } from "./try-converter.js";
import { typedRule, type TypedFile } from "./typed-rule.js";

/** Each fix renders the whole file. Later passes of `--fix` reach the rest. */
const MAX_FIXES = 50;

const convertersOf = memoizeWeakly((program: ts.Program) =>
  memoize((folder: string) => {
    const { project, options } = projectAround(program, folder);
    return createTryConverter(project, program, options);
  }),
);

export const preferResult = typedRule(
  {
    type: "suggestion",
    docs: { description: "Prefer a Result to a try/catch, where it does the same", recommended: false },
    fixable: "code",
    messages: {
      convertible: "This try/catch could be converted to a Result.",
      needsCommand: "This try/catch could be converted to a Result. No fix can do it alone: run result-migrate.",
      cannotRun: "{{cause}}",
    },
  },
  (typed) => {
    const { context, file, locationOf } = typed;
    if (file.text !== context.sourceCode.text || !file.text.includes("catch") || indexOf(file).tries.length === 0)
      return;
    for (const [index, { statement, textAfter }] of conversionsIn(typed).entries()) {
      const after = index < MAX_FIXES ? textAfter() : undefined;
      context.report({
        loc: locationOf(statement.getFirstToken() ?? statement),
        messageId: after === undefined && index < MAX_FIXES ? "needsCommand" : "convertible",
        fix: () => (after === undefined ? null : fixFor(statement, after)),
      });
    }
  },
);

function conversionsIn({ context, program, file }: TypedFile): Conversion[] {
  try {
    return convertersOf(program)(folderFor(file.fileName, context.cwd))(file);
  } catch (error) {
    if (!(error instanceof MigrateError)) throw error;
    context.report({ loc: { line: 1, column: 0 }, messageId: "cannotRun", data: { cause: error.message } });
    return [];
  }
}

/** It spans the function, so that ESLint applies one fix there in a pass: two could pick the same name for a Result. */
function fixFor(statement: ts.Node, after: string): Rule.Fix {
  const { text: before } = statement.getSourceFile();
  const scope = ts.findAncestor(statement, (node) => isFunction(node) || ts.isSourceFile(node))!;
  let [head, tail] = [0, 0];
  while (head < scope.pos && before[head] === after[head]) head++;
  while (tail < before.length - scope.end && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { range: [head, before.length - tail], text: after.slice(head, after.length - tail) };
}
