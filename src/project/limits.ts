/** More than twice the size of the TypeScript compiler's `checker.ts`. */
export const MAX_FILE_BYTES = 8 * 1024 * 1024;

/** Levels of the syntax tree. Each takes many frames of the checker's stack. */
export const MAX_NESTING = 500;

/** Links of `a + b + …` or `else if`. These nest in the tree too, but take few frames each. */
export const MAX_CHAIN_LENGTH = 1000;

/** Try/catch statements in one function. The compiler takes time for them that grows with the square of their number. */
export const MAX_TRIES_IN_FUNCTION = 500;

/** Likewise for the early returns that one function would get, one for each call whose Err it passes on. */
export const MAX_CHECKS_IN_FUNCTION = 500;

export const TOO_LARGE_MESSAGE = `It is larger than ${MAX_FILE_BYTES / 1024 / 1024} MB.`;
