import type { ts } from "#ts-morph";
import type { Variable } from "../../../analysis/syntax/scopes.js";
import type { Containers } from "../containers.js";
import type { Context } from "../context.js";
import type { Flow } from "../tokens.js";

/** The walk over the syntax trees, whose parts call each other through this. */
export interface Walk extends Context {
  readonly containers: Containers;
  /** What each member access and each key of a pattern reads. */
  readonly reads: Map<ts.Node, Flow>;
  /** For a name, or for a member access or a key of a pattern that has been visited. */
  flowAt(node: ts.Node): Flow | undefined;
  flowOfVariable(variable: Variable): Flow;
  /** Adds the constraints of any node, and gives its value. Undefined for a statement or a primitive. */
  visit(node: ts.Node | undefined): Flow | undefined;
  /** Puts a value into a name, a pattern or an assignment's target. */
  assign(target: ts.Node, value: Flow | undefined): void;
  /** What `require` gives, or `import` if `asNamespace`. */
  moduleAt(specifier: ts.Node, asNamespace: boolean): Flow;
  /** A file's `module`. */
  moduleObjectOf(file: ts.SourceFile): Flow;
}
