type Identical<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>()` compiles only if the value has exactly that type. Vitest's own needs TypeScript 5. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: Identical<Actual, Expected> extends true ? [] : [actual: Actual, expected: Expected]): void;
};

/** Two errors, neither of which is assignable to the other. */
export interface A {
  readonly tag: "A";
  readonly a: number;
}
export interface B {
  readonly tag: "B";
  readonly b: string;
}
