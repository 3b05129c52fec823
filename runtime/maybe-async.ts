export type MaybeAsync<T> = T | PromiseLike<T>;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function";
}

/** Calls `fn` with the value: at once if it is there already, so that synchronous steps stay synchronous. */
export function whenReady<T>(value: MaybeAsync<T>, fn: (value: T) => unknown): unknown {
  return isThenable(value) ? Promise.resolve(value).then(fn) : fn(value);
}
