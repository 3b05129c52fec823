/* eslint-disable @typescript-eslint/no-explicit-any -- code written for ts-results relies on these defaults */
import * as runtime from "../../option.js";
import { None, Some } from "./variants.js";
import type * as variants from "./variants.js";

export { None, Some };

export type Option<T> = variants.Option<T>;
export type OptionSomeType<O> = O extends Some<infer T> ? T : never;
export type OptionSomeTypes<Options> = { [K in keyof Options]: OptionSomeType<Options[K]> };

/** Returns every value, or None if one is absent. */
function all<Options extends Option<any>[]>(...options: Options): Option<OptionSomeTypes<Options>>;
function all(...options: Option<unknown>[]): Option<unknown> {
  return fromOption(runtime.allSome(options.map(toOption)));
}

/** Returns the first Some, or None if there is none. */
function any<Options extends Option<any>[]>(...options: Options): Option<OptionSomeTypes<Options>[number]>;
function any(...options: Option<unknown>[]): Option<unknown> {
  return fromOption(runtime.anySome(options.map(toOption)));
}

/** Whether `value` is one of this library's Options. */
function isOption<T = any>(value: unknown): value is Option<T> {
  const candidate = value as Partial<Option<T>> | null | undefined;
  return typeof candidate?.none === "boolean" && typeof candidate.toResult === "function";
}

export const Option = { all, any, isOption };

/** Converts this library's Option to the runtime's. */
export function toOption<T = never>(option: Option<T>): runtime.Option<T> {
  return option.some ? runtime.Some(option.val) : runtime.None;
}

/** Converts the runtime's Option to this library's. */
export function fromOption<O extends runtime.Option<unknown>>(option: O): Option<runtime.SomeOf<O>> {
  return option.some ? Some(option.value) : None;
}
