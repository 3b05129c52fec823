// Serialised Results end up in queues and databases. Never change what a version means: add the next one.
export const FORMAT_VERSION = 1;

/** How deep a value may nest. Far above real data, and far below the call stack's limit. */
export const MAX_DEPTH = 200;

/** A value as JSON. Every array starts with a string that says what it stands for, such as `["Date", 0]`. */
export type Stored = null | boolean | number | string | Stored[] | { [key: string]: Stored };

declare const types: unique symbol;

/** A Result as plain JSON data. The type arguments only remember what `deserialize` will return. */
export interface SerializedResult<T = unknown, E = unknown> {
  readonly version: number;
  readonly result: unknown;
  readonly [types]?: { value: T; error: E };
}

/** The built-in kind of a value, such as "Date". Unlike `instanceof`, it holds across realms. */
export function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Copies an object's own fields through `convert`. A `__proto__` key is refused, as later code may assign it. */
export function mapFields<T>(
  source: object,
  convert: (value: unknown) => T,
  refuse: (what: string) => never,
): Record<string, T> {
  return Object.fromEntries(
    Object.entries(source).map(([key, value]) => [
      key === "__proto__" ? refuse("a __proto__ key") : key,
      convert(value),
    ]),
  );
}
