import { getSystemErrorMap } from "node:util";
import { getHeapStatistics } from "node:v8";

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The cause in words, such as "no space left on device", without the call and the path that Node adds. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (isOutOfMemory(error)) return outOfMemory();
  const { errno } = error as NodeJS.ErrnoException;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? error.message;
}

export function isOutOfMemory(error: unknown): boolean {
  return errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY";
}

function outOfMemory(): string {
  const gigabytes = Math.ceil((2 * getHeapStatistics().heap_size_limit) / 2 ** 30);
  const setting = `NODE_OPTIONS=--max-old-space-size=${Math.max(gigabytes, 4) * 1024}`;
  return `it ran out of memory. Allow more, as with ${setting}, or migrate fewer paths at a time.`;
}
