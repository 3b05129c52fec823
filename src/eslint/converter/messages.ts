// What `prefer-result` and the converter's thread say to each other.

export interface Request {
  readonly path: string;
  /** As ESLint has it, which may not be what is on disk. */
  readonly text: string;
  /** ESLint's working folder. */
  readonly cwd: string;
  /** typescript-eslint has built another program since the last request, so other files may have changed. */
  readonly isNewProgram: boolean;
}

export interface Fix {
  readonly range: [number, number];
  readonly text: string;
}

export interface Finding {
  /** Of the `try` keyword. */
  readonly start: number;
  readonly kind: "convertible" | "needsCommand" | "cannotRun";
  readonly fix?: Fix;
  readonly cause?: string;
}

/** `refusal` is what the command would say before it exits 2. `failure` is a fault of ours. */
export type Response =
  { readonly findings: readonly Finding[] } | { readonly refusal: string } | { readonly failure: string };
