import type { ErrorOf, Result, ValueOf } from "./core.js";
import { isOption } from "./option.js";
import { isResult } from "./result.js";
import { FORMAT_VERSION, kindOf, mapFields, MAX_DEPTH } from "./stored-format.js";
import type { SerializedResult, Stored } from "./stored-format.js";

/**
 * Turns a Result into plain data that survives `JSON.stringify` and `structuredClone`, with its errors and their
 * causes. Stack traces reveal paths, so they are left out unless `stack` is set.
 * Throws a TypeError on what cannot be stored, such as a function or a cycle.
 */
export function serialize<R extends Result<unknown>>(
  result: R,
  options?: { stack?: boolean },
): SerializedResult<ValueOf<R>, ErrorOf<R>> {
  if (!isResult(result)) refuse("what is not a Result");
  return { version: FORMAT_VERSION, result: store(result, 0, options?.stack) };
}

function refuse(what: string): never {
  throw new TypeError(`Cannot serialize ${what}`);
}

function store(value: unknown, depth: number, withStack: boolean | undefined): Stored {
  if (depth > MAX_DEPTH) refuse(`a cycle, or more than ${MAX_DEPTH} levels`);
  const storeChild = (child: unknown): Stored => store(child, depth + 1, withStack);
  const storeFields = (source: object): Stored => mapFields(source, storeChild, refuse);

  if (value === undefined) return ["undefined"];
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "bigint") return ["BigInt", String(value)];
  if (typeof value === "number") {
    if (Object.is(value, -0)) return ["Number", "-0"];
    return Number.isFinite(value) ? value : ["Number", String(value)];
  }
  if (isResult(value)) return value.ok ? ["Ok", storeChild(value.value)] : ["Err", storeChild(value.error)];
  if (isOption(value)) return value.some ? ["Some", storeChild(value.value)] : ["None"];

  const kind = kindOf(value);
  if (kind === "Error" || value instanceof Error) {
    const fields: Partial<Error> = { ...value };
    // Some libraries assign a stack, which makes it enumerable.
    if (!withStack) delete fields.stack;
    return ["Error", storeFields(hiddenFields(value as Error, withStack)), storeFields(fields)];
  }
  if (kind === "Date") return [kind, storeChild(Number(value))];
  if (kind === "Array" || kind === "Set") return [kind, ...Array.from(value as Iterable<unknown>, storeChild)];
  if (kind === "Map") return [kind, ...[...(value as Map<unknown, unknown>)].flat().map(storeChild)];
  if (hasToJson(value)) return storeChild(value.toJSON());
  return kind === "Object" ? storeFields(value) : refuse(`a value of type ${kind}`);
}

/** The parts of an error that are not enumerable, and that `JSON.stringify` therefore loses. */
function hiddenFields(error: Error, withStack: boolean | undefined): object {
  const fields: Record<string, unknown> = { name: String(error.name), message: String(error.message) };
  for (const key of withStack ? ["cause", "errors", "stack"] : ["cause", "errors"]) {
    if (key in error && !Object.keys(error).includes(key)) fields[key] = Reflect.get(error, key);
  }
  return fields;
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof (value as { toJSON?: unknown }).toJSON === "function";
}
