// The one place that knows how each library spells things.
import type { MigrateOptions } from "../options.js";
import type { RuntimeName } from "../project/programs/runtime-source.js";

export type Word =
  "Ok" | "Err" | "Result" | "safe" | "until" | "hasCode" | "unwrap" | "flatten" | "mapResults" | "allResults";

/** A runtime's `safe` and `until` take `only` if it has this word. Earlier ones would ignore it, and catch everything. */
export const SIGN_OF_ONLY: Word = "hasCode";

export interface Target {
  readonly runtime: RuntimeName;
  /** The words that come from a package, with their names there. The others come from the runtime. */
  readonly library?: { readonly specifier: string; readonly names: Partial<Record<Word, string>> };
  /** `unwrap` and `flatten` are methods, and `unwrapOrElse` exists. */
  readonly hasOwnMethods: boolean;
  /** `Ok()` may be called with no argument, and an Err or Ok fits a Result of any other side. */
  readonly isLenient: boolean;
}

const TARGETS: Record<NonNullable<MigrateOptions["target"]>, Target> = {
  "result-migrate": { runtime: "core", hasOwnMethods: true, isLenient: true },
  neverthrow: {
    runtime: "neverthrow",
    library: { specifier: "neverthrow", names: { Ok: "ok", Err: "err", Result: "Result" } },
    hasOwnMethods: false,
    isLenient: false,
  },
};

export function targetNamed(name: MigrateOptions["target"]): Target {
  return TARGETS[name ?? "result-migrate"];
}
