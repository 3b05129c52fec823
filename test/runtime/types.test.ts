import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CHECKOUT, install, read, tempProject } from "../project/temp-project.js";
import { compile, COMPILERS, NO_ERRORS } from "./compilers.js";

const here = (path: string): string => join(CHECKOUT, "test/runtime", path);

const STRICTEST = {
  strict: true,
  declaration: true,
  exactOptionalPropertyTypes: true,
  isolatedModules: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
};

/** A project that holds a copy of one of the runtime's files, as a migration leaves it. */
function projectWithCopy(name: string, options: object): string {
  const compilerOptions = { module: "node16", target: "es2020", lib: ["es2020"], types: [], skipLibCheck: true };
  return tempProject({
    "result.ts": read(CHECKOUT, `runtime/${name}`),
    "tsconfig.json": { compilerOptions: { ...compilerOptions, ...options } },
  });
}

describe.each(COMPILERS)("with %s", (compiler) => {
  test("the published types are exact with `strict` on", () => {
    expect(compile(compiler, here("types/tsconfig.json"))).toEqual(NO_ERRORS);
  });

  test("the published types are exact with `strict` off", () => {
    expect(compile(compiler, here("types/tsconfig.loose.json"))).toEqual(NO_ERRORS);
  });

  test.each([
    ["the strictest options", STRICTEST],
    ["`strict` off and only the ES5 library", { strict: false, lib: ["es5"] }],
  ])("a copy of the core compiles under %s", (_, options) => {
    expect(compile(compiler, projectWithCopy("core.ts", options))).toEqual(NO_ERRORS);
  });

  test("a copy of the neverthrow helpers compiles", () => {
    const root = projectWithCopy("neverthrow.ts", STRICTEST);
    install(root, "neverthrow");
    expect(compile(compiler, root)).toEqual(NO_ERRORS);
  });
});

test("a copy of the core compiles to ES5", () => {
  expect(compile("typescript-4.7", projectWithCopy("core.ts", { target: "es5", lib: ["es5"] }))).toEqual(NO_ERRORS);
});

test.each(["tsconfig.json", "tsconfig.swapped.json"])("code for the original libraries checks under %s", (config) => {
  expect(compile("typescript-7", here(`types/originals/${config}`))).toEqual(NO_ERRORS);
});

test("the tests of the runtime and the package type-check, with their `expectTypeOf` calls", () => {
  expect(compile("typescript-7", here("tsconfig.json"))).toEqual(NO_ERRORS);
});
