import { setFlagsFromString } from "node:v8";

/**
 * A run has two compilers, and V8 would spend a third of the processor time on optimising both. This makes that
 * cheaper, and on Node 20 saves it for the hottest functions. Only the command does it: the flags are the process's.
 */
export function tuneEngine(): void {
  setFlagsFromString("--no-turbo-inlining");
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=500000");
}
