// The shapes of the code that follows `const result = safe(…)`.
import { lines } from "../text/seams.js";

export interface Branches {
  /** The variable that holds the Result. */
  readonly result: string;
  /** What is left of the block for after the closure. */
  readonly success: string;
  /** The handler. */
  readonly failure: string;
  /** Where the block jumped on only some of its paths: whether it did. */
  readonly jumpTest: string | undefined;
  /** `else`, placed as the file places `catch`. */
  readonly otherwise: string;
  when(test: string, body: string): string;
  /** Like `when`, but with braces only where the file has the habit. */
  guard(test: string, jump: string): string;
  block(body: string): string;
}

// try { size = read(); }      if (result.isOk()) {
// catch {}                 →    size = result.value;
//                             }
export function onlySuccess({ result, success, jumpTest, when }: Branches): string {
  return when(`${result}.isOk()${jumpTest ? ` && ${jumpTest}` : ""}`, success);
}

// try { size = read(); }         /* Not there yet. */
// catch { /* Not there yet. */ }  →  if (result.isOk()) {
//                                      size = result.value;
//                                    }
export function remarkThenSuccess(branches: Branches): string {
  return lines(branches.failure, onlySuccess(branches));
}

// try { size = read(); }      if (result.isErr()) {
// catch { return; }        →    return;
//                             }
//                             size = result.value;
export function failureLeaves({ result, success, failure, jumpTest, when, guard }: Branches): string {
  return lines(when(`${result}.isErr()`, failure), jumpTest ? guard(jumpTest, success) : success);
}

// try { if (read()) break; }      if (result.isErr()) {
// catch { warn(); }            →    warn();
//                                 } else if (result.value) {
//                                   break;
//                                 }
export function failureElseJump({ result, success, failure, jumpTest = "", otherwise, when }: Branches): string {
  return `${when(`${result}.isErr()`, failure)}${otherwise} ${when(jumpTest, success)}`;
}

// try { return read(); }      if (result.isOk()) {
// catch { warn(); }        →    return result.value;
//                             }
//                             warn();
export function successLeaves({ result, success, failure, when }: Branches): string {
  return lines(when(`${result}.isOk()`, success), failure);
}

// try { size = read(); }      if (result.isOk()) {
// catch { warn(); }        →    size = result.value;
//                             } else {
//                               warn();
//                             }
export function successElseFailure({ result, success, failure, otherwise, when, block }: Branches): string {
  return `${when(`${result}.isOk()`, success)}${otherwise} ${block(failure)}`;
}

// For a handler whose names would clash outside a block of its own.
// try { return read(); }          if (result.isErr()) {
// catch { const size = 0; … }  →    const size = 0; …
//                                 } else {
//                                   return result.value;
//                                 }
export function failureElseSuccess({ result, success, failure, otherwise, when, block }: Branches): string {
  return `${when(`${result}.isErr()`, failure)}${otherwise} ${block(success)}`;
}
