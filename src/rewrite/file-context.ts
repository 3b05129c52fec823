import type { ts } from "#ts-morph";
import type { Plan } from "../plan/plan.js";
import type { Project } from "../project/project.js";
import type { ErrorTypes } from "./error-union.js";
import type { Imports } from "./imports.js";
import type { Layout } from "./layout.js";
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
  /** Handlers' statements that have become the argument of a method, and are no way out of their function. */
  readonly absorbed: Set<ts.Node>;
}
