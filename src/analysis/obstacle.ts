import type { ts } from "#ts-morph";

/** Ways in which code outside the project may come to call a function. `--public` disregards them. */
const OUTSIDE_REASONS = [
  "public-api",
  "framework",
  "named-elsewhere",
  "dynamic-import",
  "mocked",
  "absent-code",
] as const;

/** A way to reach a function that is not a call which we can rewrite. */
export interface Obstacle {
  readonly reason:
    | (typeof OUTSIDE_REASONS)[number]
    | "used-as-value"
    | "typed-elsewhere"
    | "polymorphic"
    | "dynamic-call"
    | "protocol"
    | "template"
    | "decorated"
    | "unresolved-import"
    | "caller-not-editable";
  /** Completes a sentence about the function: "is passed to `expose()`". */
  readonly detail: string;
  readonly at?: ts.Node;
  /** What to do about it, where that is more than the reason's own advice. */
  readonly remedy?: string;
  /** The code shows that converting would break it. Otherwise it is a doubt: something out of sight might. */
  readonly isCertain?: boolean;
}

export function isOutsideSign({ reason }: Obstacle): boolean {
  return (OUTSIDE_REASONS as readonly string[]).includes(reason);
}
