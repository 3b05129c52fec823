import { safe } from "../../core.js";

export type ItemOf<T> = T extends Iterable<infer Item> ? Item : never;

/** Iterates over what the value itself contains, which is nothing unless it is iterable. */
export function iterate<T>(value: T): Iterator<ItemOf<T>> {
  const boxed = Object(value);
  return (Symbol.iterator in boxed ? boxed : [])[Symbol.iterator]();
}

/** The value as text for a message: as JSON, where `String` would say nothing useful. */
export function show(value: unknown): string {
  const opaque = "[object Object]";
  const text = safe(() => String(value)).unwrapOr(opaque);
  return text === opaque ? safe(() => JSON.stringify(value)).unwrapOr(opaque) : text;
}
