import type { ts } from "#ts-morph";
import type { Project } from "../../project/project.js";
import type { Escapes } from "./escapes.js";
import type { Graph } from "./graph.js";
import type { Token } from "./tokens.js";

/** What every part that adds constraints works on. */
export interface Context {
  readonly project: Project;
  readonly graph: Graph;
  readonly escapes: Escapes;
  /** By the function or class that makes it. */
  readonly tokens: Map<ts.Node, Token>;
}
