/** Anything can be thrown, and the falsy values are the ones that get lost. */
export const THROWABLES: unknown[] = [new Error("failed"), { code: 1 }, "text", "", 0, false, null, undefined];

/** A function that throws this very value. */
export function throwing(error: unknown): () => never {
  return () => {
    throw error;
  };
}

/** What `fn` throws. Unlike `toThrow`, this lets a test compare by identity. */
export function thrownBy(fn: () => unknown): unknown {
  try {
    fn();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}

/** Stands for a callback that must not be called. */
export function unreached(): never {
  throw new Error("This should not have been called");
}
