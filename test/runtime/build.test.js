// What the migration and users' bundlers rely on in the built runtime.
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { bundleSize, sizeWithoutSerialisation } from "../../bench/runtime/size.js";
import * as source from "../../runtime/index.js";
import { CHECKOUT, read } from "../project/temp-project.js";

describe.each([
  ["core", []],
  ["neverthrow", ["neverthrow"]],
])("%s.ts, which is copied into projects,", (name, dependencies) => {
  const text = read(CHECKOUT, `runtime/${name}.ts`);

  test("opens with the line that marks it as the runtime", () => {
    const marker = "// result-migrate-ignore-file: this is the result-migrate runtime, version 3.";
    expect(text.split("\n")[0]).toBe(marker);
    expect(read(CHECKOUT, `dist/runtime/esm/${name}.js`).split("\n")[0]).toBe(marker);
  });

  test("is self-contained", () => {
    expect([...new Set(text.match(/(?<=from ")[^"]+/g))]).toEqual(dependencies);
  });

  test("exports only declarations", () => {
    expect(text.match(/^export (?!(function|const|type|interface|class) \w).*/gm)).toBeNull();
  });
});

describe("a second copy, from the CommonJS build,", () => {
  const other = createRequire(import.meta.url)("result-migrate/runtime");

  test("has the same exports", () => {
    expect(Object.keys(other).sort()).toEqual(Object.keys(source).sort());
  });

  test("makes Results and Options that the first copy accepts", () => {
    expect(source.all([source.Ok(1), other.Ok(2)])).toStrictEqual(source.Ok([1, 2]));
    expect(source.unwrap(source.Ok(other.Ok(1)).flatten())).toBe(1);
    expect(source.deserialize(source.serialize(other.Err(other.None)))).toStrictEqual(source.Err(source.None));
    const early = source.gen(function* () {
      return source.Ok(yield* other.orReturn(other.Err("bad")));
    });
    expect(early.error).toBe("bad");
  });
});

describe("minified and gzipped,", () => {
  test("Ok, Err, safe and until take at most 700 bytes", () => {
    expect(bundleSize(`export { Ok, Err, safe, until } from "result-migrate/runtime"`, CHECKOUT)).toBeLessThanOrEqual(
      700,
    );
  });

  test("all but serialisation takes less than neverthrow, which has none", () => {
    expect(sizeWithoutSerialisation(CHECKOUT)).toBeLessThan(bundleSize(`export * from "neverthrow"`, CHECKOUT));
  });
});
