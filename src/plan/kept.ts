// A site that stays as it is, and why.
import type { ts } from "#ts-morph";
import { memoize } from "../project/collections.js";
import { REASONS, type Reason } from "./reasons.js";

export interface Kept {
  readonly reason: Reason;
  readonly message: string;
  /** The end of the `--verify` command's output. */
  readonly output?: string;
  /** Where a change would remove the obstacle, if that is not the site or its function. */
  readonly at?: ts.Node;
  /** Takes the place of the reason's own advice. */
  readonly remedy?: string;
  /** Something out of sight might be in the way. Otherwise the code shows that it is. */
  readonly isDoubt?: boolean;
  /** What else keeps the site. */
  readonly others?: readonly Kept[];
}

export function keepForAll([first, ...others]: readonly Kept[]): Kept | undefined {
  return first && { ...first, others };
}

export function keep(reason: Reason, message: string = REASONS[reason].why): Kept {
  return { reason, message };
}

export function keepAfter(error: unknown): Kept {
  return keep(
    "internal-error",
    `result-migrate failed here: ${error instanceof Error ? error.message : String(error)}`,
  );
}

/** Remembers each answer. A fault of ours at one site keeps that site, and the run goes on. */
export function guarded<K, V>(decide: (key: K) => V): (key: K) => V | Kept {
  return memoize((key) => {
    try {
      return decide(key);
    } catch (error) {
      return keepAfter(error);
    }
  });
}
