import type { ts } from "#ts-morph";
import type { MigrateOptions } from "../options.js";
import { signsIn, type OutsideSign } from "../surroundings/signs.js";
import type { Project } from "../project/project.js";
import { signsFromImports } from "./modules/unimported.js";

/** Ways in which code outside the project may come to call a function. */
export type OutsideReason =
  "public-api" | "framework" | "named-elsewhere" | "dynamic-import" | "mocked" | "absent-code";

/** A way to reach a function that is not a call which we can see. */
export interface Escape {
  readonly reason:
    | OutsideReason
    | "used-as-value"
    | "typed-elsewhere"
    | "polymorphic"
    | "dynamic-call"
    | "protocol"
    | "template"
    | "decorated"
    | "unresolved-import"
    | "caller-not-editable";
  /** Completes a sentence about the function: "is passed as a value". */
  readonly detail: string;
  readonly at?: ts.Node;
}

/** What the user vouches for. */
export type Trust = Pick<MigrateOptions, "public" | "decorators">;

export type Uses = { readonly escape: Escape } | { readonly calls: readonly ts.CallExpression[] };

const OUTSIDE_REASONS = new Set<string>([
  "public-api",
  "framework",
  "named-elsewhere",
  "dynamic-import",
  "mocked",
  "absent-code",
]);

export function isOutsideSign({ reason }: Escape): boolean {
  return OUTSIDE_REASONS.has(reason);
}

/** What file names and configuration say of a file's exports. */
export function signsOf(project: Project, file: ts.SourceFile): (Escape & Pick<OutsideSign, "exports">)[] {
  return [...signsIn(project.codebase).ofFile(file.fileName), ...signsFromImports(project, file)].map((sign) => ({
    ...sign,
    detail: sign.reason === "framework" ? `is found by a convention: ${sign.detail}` : `is ${sign.detail}`,
  }));
}
