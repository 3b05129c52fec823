import { Err, Ok } from "./core.js";
import type { Result } from "./core.js";
import { None, Some } from "./option.js";
import { isResult } from "./result.js";
import { FORMAT_VERSION, kindOf, mapFields, MAX_DEPTH } from "./stored-format.js";
import type { SerializedResult } from "./stored-format.js";
import type { ErrorClass } from "./wrap.js";

interface DeserializeOptions {
  /** Your own error classes, by the `name` of their instances. Their constructors are not called. */
  errorClasses?: Readonly<Record<string, ErrorClass<Error>>>;
}

/**
 * Revives what `serialize` made. Throws a TypeError on any other data.
 * The format is checked, but not whether the value and the error have the types that you expect.
 */
export function deserialize<T, E>(data: SerializedResult<T, E>, options?: DeserializeOptions): Result<T, E>;
export function deserialize(data: unknown, options?: DeserializeOptions): Result<unknown>;
export function deserialize(data: unknown, options?: DeserializeOptions): Result<unknown> {
  const envelope = data as Partial<SerializedResult> | null | undefined;
  if (envelope?.version !== FORMAT_VERSION) refuse(`data whose version is not ${FORMAT_VERSION}`);
  const result = revive(envelope.result, 0, { ...options, seen: new Set() });
  return isResult(result) ? result : refuse("what is not a Result");
}

interface Revival extends DeserializeOptions {
  seen: Set<unknown>;
}

function refuse(what: string): never {
  throw new TypeError(`Cannot deserialize ${what}`);
}

function revive(stored: unknown, depth: number, revival: Revival): unknown {
  if (stored === null || typeof stored === "string" || typeof stored === "boolean" || Number.isFinite(stored)) {
    return stored;
  }
  if (depth > MAX_DEPTH) refuse(`more than ${MAX_DEPTH} levels`);
  const reviveChild = (child: unknown): unknown => revive(child, depth + 1, revival);
  const visit = (node: unknown): void => {
    // `serialize` writes a tree. Shared nodes could make a few bytes stand for billions of values.
    if (revival.seen.has(node)) refuse("a cycle or a shared object");
    revival.seen.add(node);
  };
  const reviveFields = (fields: unknown): Record<string, unknown> => {
    if (kindOf(fields) !== "Object") refuse(`a value of type ${kindOf(fields)}`);
    visit(fields);
    return mapFields(fields as object, reviveChild, refuse);
  };
  if (!Array.isArray(stored)) return reviveFields(stored);

  visit(stored);
  const [kind, first, second] = stored as unknown[];
  if (kind === "Error" && stored.length === 3) return reviveError(reviveFields(first), reviveFields(second), revival);
  // Item by item, so that a huge sparse array is refused at its first hole.
  const items: unknown[] = [];
  for (let index = 1; index < stored.length; index++) items.push(reviveChild(stored[index]));
  return assemble(kind, items);
}

function assemble(kind: unknown, items: unknown[]): unknown {
  const [item] = items;
  if (kind === "Array") return items;
  if (kind === "Set") return new Set(items);
  if (kind === "Map" && items.length % 2 === 0) {
    return new Map(items.flatMap((key, index) => (index % 2 === 0 ? [[key, items[index + 1]] as const] : [])));
  }
  if (items.length === 0) {
    if (kind === "undefined") return undefined;
    if (kind === "None") return None;
  }
  if (items.length === 1) {
    if (kind === "Ok") return Ok(item);
    if (kind === "Err") return Err(item);
    if (kind === "Some") return Some(item);
    if (kind === "Date" && typeof item === "number") return new Date(item);
    if (kind === "BigInt" && typeof item === "string" && /^-?\d+$/.test(item)) return BigInt(item);
    if (kind === "Number" && typeof item === "string" && /^(NaN|-0|-?Infinity)$/.test(item)) return Number(item);
  }
  return refuse("an unknown or malformed entry");
}

function reviveError(hidden: Record<string, unknown>, fields: object, { errorClasses }: Revival): Error {
  const { name, message } = hidden;
  if (typeof name !== "string" || typeof message !== "string") refuse("an error without a name and a message");
  const builtIn = { AggregateError, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError };
  const classes: Record<string, ErrorClass> = { ...builtIn, ...errorClasses };
  const error: Error = Object.setPrototypeOf(
    new Error(),
    (Object.hasOwn(classes, name) ? classes[name] : Error).prototype,
  );
  // The stack of this call would point at the wrong place.
  for (const [key, value] of Object.entries({ stack: `${name}: ${message}`, ...hidden })) {
    Object.defineProperty(error, key, { value, writable: true, configurable: true });
  }
  return Object.defineProperties(error, Object.getOwnPropertyDescriptors(fields));
}
