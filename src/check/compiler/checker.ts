// The seam between the check and a compiler. Requests and answers are plain data, so they can go to another thread.
import type { ts } from "#ts-morph";

/** The `TypeFormatFlags` NoTruncation, WriteClassExpressionAsTypeLiteral and UseAliasDefinedOutsideCurrentScope. */
export const IN_FULL = 1 | 2048 | 16384;

export interface CheckRequest {
  /** Requests with one id are for one config. */
  readonly programId: number;
  /** Undefined for the bundled compiler. */
  readonly compilerFolder: string | undefined;
  /** Where TypeScript 7 is, if that is to be used instead. */
  readonly nativeFolder: string | undefined;
  readonly options: ts.CompilerOptions;
  readonly rootNames: readonly string[];
  /** Files that the compiler must not open. */
  readonly hidden: readonly string[];
  /** Texts that take the place of those on disk. */
  readonly overlay: ReadonlyMap<string, string>;
  /** The parts of each file whose errors are wanted. */
  readonly ranges: ReadonlyMap<string, readonly ts.ReadonlyTextRange[]>;
  /** The declared names whose types are wanted. */
  readonly names: readonly Position[];
  /** Files that will probably be checked later, whose imports may be loaded now. */
  readonly expected: readonly string[];
}

export interface Position {
  readonly path: string;
  readonly start: number;
}

export interface Diagnostic extends Position {
  readonly length: number;
  readonly code: number;
  readonly message: string;
}

export interface Findings {
  readonly errors: Diagnostic[];
  /** The type of each of the request's `names`, in full. */
  readonly types: (string | undefined)[];
}

export type CheckResponse = Findings | { readonly failure: string };

/** An edited text, sent ahead of its check. It gets no answer. */
export interface EditedText {
  readonly path: string;
  readonly text: string;
}
