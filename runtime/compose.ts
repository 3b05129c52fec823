import { allOrErrors, inShapeOf } from "./combine.js";
import { Ok } from "./core.js";
import type { ErrorOf, Result, ValueOf } from "./core.js";
import { isThenable, whenReady } from "./maybe-async.js";
import type { MaybeAsync } from "./maybe-async.js";

/** What a step returns. */
type Outcome = MaybeAsync<Result<unknown>>;
type AnyStep = (...args: unknown[]) => Outcome;
type Step<Previous, Next> = (value: ValueOf<Awaited<Previous>>) => Next;

/** The value of each step that was given. The others are `never`. */
type StepValues<Outcomes> = Outcomes extends [infer First, ...infer Rest]
  ? [First] extends [never]
    ? []
    : [ValueOf<Awaited<First>>, ...StepValues<Rest>]
  : [];

type Last<Items> = Items extends [...unknown[], infer Item] ? Item : never;

/** `R`, as a promise if the steps that always run are async, and as either if only some runs reach an async step. */
type Timed<R, AlwaysAsync, Outcomes> = AlwaysAsync extends true
  ? Promise<R>
  : [Extract<Outcomes, PromiseLike<unknown>>] extends [never]
    ? R
    : R | Promise<R>;

type IsAsync<O> = [O] extends [PromiseLike<unknown>] ? true : false;
type Chained<T, First, Later> = Timed<Result<T, ErrorOf<Awaited<First | Later>>>, IsAsync<First>, First | Later>;

type Collected<Outcomes> = Timed<
  Result<{ [K in keyof Outcomes]: ValueOf<Awaited<Outcomes[K]>> }, ErrorOf<Awaited<Outcomes[keyof Outcomes]>>[]>,
  true extends { [K in keyof Outcomes]: IsAsync<Outcomes[K]> }[keyof Outcomes] ? true : false,
  Outcomes[keyof Outcomes]
>;

type ParametersOf<Fn> = Fn extends (...args: infer Args) => unknown ? Args : never;

/** For each position, the type that every step with a parameter there accepts. */
type Accepted<Lists, K> = (
  Lists extends unknown ? (K extends keyof Lists ? (argument: Lists[K]) => void : never) : never
) extends (argument: infer Argument) => void
  ? Argument
  : never;

/** The parameter lists that have every position that any of the others has. */
type Longest<Lists, All = Lists> = Lists extends unknown
  ? (All extends unknown ? keyof All : never) extends keyof Lists
    ? Lists
    : never
  : never;

type Narrowed<List, Lists> = { [K in keyof List]: K extends `${number}` ? Accepted<Lists, K> : List[K] };

/** The arguments that suit every one of these steps. */
export type SharedArguments<Steps> = Extract<Narrowed<Longest<ParametersOf<Steps>>, ParametersOf<Steps>>, unknown[]>;

/**
 * Joins up to eight steps into one function. Each step gets the value of the one before, and the first Err ends the
 * run. The function turns async at the first step that returns a promise.
 */
export function pipe<
  Args extends unknown[],
  A extends Outcome,
  B extends Outcome = never,
  C extends Outcome = never,
  D extends Outcome = never,
  E extends Outcome = never,
  F extends Outcome = never,
  G extends Outcome = never,
  H extends Outcome = never,
>(
  first: (...args: Args) => A,
  second?: Step<A, B>,
  third?: Step<B, C>,
  fourth?: Step<C, D>,
  fifth?: Step<D, E>,
  sixth?: Step<E, F>,
  seventh?: Step<F, G>,
  eighth?: Step<G, H>,
): (...args: Args) => Chained<Last<StepValues<[A, B, C, D, E, F, G, H]>>, A, B | C | D | E | F | G | H>;
export function pipe(...steps: unknown[]): unknown {
  return chain(steps as AnyStep[], (values) => values.pop());
}

/** Like `pipe`, but returns the value of every step, as a tuple. */
export function sequence<
  Args extends unknown[],
  A extends Outcome,
  B extends Outcome = never,
  C extends Outcome = never,
  D extends Outcome = never,
  E extends Outcome = never,
  F extends Outcome = never,
  G extends Outcome = never,
  H extends Outcome = never,
>(
  first: (...args: Args) => A,
  second?: Step<A, B>,
  third?: Step<B, C>,
  fourth?: Step<C, D>,
  fifth?: Step<D, E>,
  sixth?: Step<E, F>,
  seventh?: Step<F, G>,
  eighth?: Step<G, H>,
): (...args: Args) => Chained<StepValues<[A, B, C, D, E, F, G, H]>, A, B | C | D | E | F | G | H>;
export function sequence(...steps: unknown[]): unknown {
  return chain(steps as AnyStep[], (values) => values);
}

/**
 * Joins a record of steps into one function that starts them all with the same arguments. It returns their values
 * under the same keys, or else every error. It is async if any step is.
 */
export function collect<Steps extends Record<keyof Steps, (...args: never[]) => Outcome>>(
  steps: Steps,
): (...args: SharedArguments<Steps[keyof Steps]>) => Collected<{ [K in keyof Steps]: ReturnType<Steps[K]> }>;
export function collect(steps: Record<string, AnyStep>): unknown {
  return (...args: unknown[]) => {
    const outcomes = Object.values(steps).map((step) => step(...args));
    return whenReady(outcomes.some(isThenable) ? Promise.all(outcomes) : outcomes, (results) =>
      allOrErrors(inShapeOf(steps, results)),
    );
  };
}

/** Runs any number of steps in turn, and makes the final value out of all of theirs. */
export function chain(steps: readonly AnyStep[], finish: (values: unknown[]) => unknown): AnyStep {
  return (...args) => {
    const values: unknown[] = [];
    const runNext = (input: unknown[]): unknown => {
      const step = steps[values.length];
      if (!step) return Ok(finish(values));
      return whenReady(step(...input), (result) => {
        if (!result.ok) return result;
        values.push(result.value);
        return runNext([result.value]);
      });
    };
    return runNext(args) as Outcome;
  };
}
