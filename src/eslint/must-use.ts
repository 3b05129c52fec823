import { DROPPED_MESSAGES, findDroppedResults } from "../model/dropped/dropped-results.js";
import { typedRule } from "./typed-rule.js";

export const mustUse = typedRule(
  {
    type: "problem",
    docs: { description: "Disallow using a Result so that its error is lost", recommended: true },
    messages: DROPPED_MESSAGES,
  },
  ({ context, program, file, locationOf }) => {
    for (const { node, kind } of findDroppedResults(file, program.getTypeChecker()))
      context.report({ loc: locationOf(node), messageId: kind });
  },
);
