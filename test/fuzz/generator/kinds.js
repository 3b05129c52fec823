import { APPLICATION_EXPRESSIONS, APPLICATION_STATEMENTS } from "./applications.js";
import { EXPRESSIONS } from "./expressions.js";
import { STATEMENTS } from "./statements.js";

export const EXPRESSION_KINDS = { ...EXPRESSIONS, ...APPLICATION_EXPRESSIONS };
export const STATEMENT_KINDS = { ...STATEMENTS, ...APPLICATION_STATEMENTS };
