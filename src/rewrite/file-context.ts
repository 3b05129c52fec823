import type { ts } from "#ts-morph";
import type { Plan } from "../plan/plan.js";
import type { Project } from "../project/project.js";
import type { ErrorTypes } from "./functions/error-union.js";
import type { Imports } from "./imports/imports.js";
import type { Layout } from "./text/layout.js";
import type { ResultNames } from "./names.js";
import type { Target } from "./target.js";

/** What the rewrites of one file share. */
export interface FileContext {
  readonly project: Project;
  readonly plan: Plan;
  readonly target: Target;
  readonly errorTypes: ErrorTypes;
  readonly file: ts.SourceFile;
  readonly layout: Layout;
  readonly imports: Imports;
  readonly names: ResultNames;
  /** Statements that another rewrite has dealt with, and that the rewrite of their function's exits must leave. */
  readonly absorbed: Set<ts.Node>;
}
