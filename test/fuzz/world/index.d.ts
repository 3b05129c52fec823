// The dependency `world`, as generated programs see it. Its behaviour is in world.js.

export declare class Failure extends Error {
  readonly code: number;
  constructor(code: number, cause?: unknown);
}

/** Each read and write is an effect. */
export interface Gauge {
  level: number;
  readonly self: Gauge;
  add(n: number): number;
  pick(n: number): (n: number) => number;
}
export declare const gauge: Gauge;

export declare function see(id: number, n: number): number;
export declare function seeError(value: unknown): number;
/** For callbacks that may run a few microtasks sooner or later. */
export declare function seeSoon(value: unknown): void;

/** These fail for some numbers, with values of many kinds. */
export declare function risky(id: number, n: number): number;
export declare function later(id: number, n: number): Promise<number>;
export declare function thenable(id: number, n: number): PromiseLike<number>;

/** These throw what they are given, or an instance of it. */
export declare function raise(error: unknown): void;
export declare function raiseNew<T>(Class: new (argument: T) => unknown, argument: T): void;
/** `raiseKept` throws what `keep` was last given, once. */
export declare function keep(error: unknown): void;
export declare function raiseKept(): void;

/** Waits until nothing else is running. With a number, it does so up to four times. */
export declare function turn(n?: number): Promise<void>;
/** One promise for all who ask before it settles, so that they go on in the same turn. It may reject. */
export declare function together(id: number): Promise<number>;
/** An iterator that shows when it is closed, and may fail then. */
export declare function steps(id: number): Iterable<number>;
/** True a few times, to bound recursion. */
export declare function hasFuel(): boolean;

export declare function perhaps(n: number): number | undefined;
export declare function perhapsGauge(n: number): Gauge | undefined;
export declare function pair(n: number): { first: number };
export declare function apply<T>(callback: (n: number) => T, n: number): T;
/** Like a transaction helper, it acts on a throw. */
export declare function attempt(callback: (n: number) => number, n: number): number;

/** Has the harness call `entry` with several numbers. */
export declare function trace(entry: (n: number) => unknown): void;
/** The same, but each call is one of three that run side by side. */
export declare function traceAtOnce(entry: (n: number) => Promise<unknown>): void;
