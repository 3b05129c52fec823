import { execFileSync } from "node:child_process";
import { beforeAll, describe, expect, test } from "vitest";
import * as runtime from "../../runtime/index.js";
import { CHECKOUT, install, link, read, tempProject } from "../project/temp-project.js";
import { compile, NO_ERRORS } from "./compilers.js";

const page = (name: string): string => read(CHECKOUT, `docs/${name}.md`);

const examples = ["runtime", "runtime-serialisation", "compat"].flatMap((name) =>
  [...page(name).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], index) => ({ name: `${name}-${index + 1}`, code })),
);

describe("the examples", () => {
  let root: string;

  beforeAll(() => {
    const compilerOptions = { strict: true, target: "es2022", module: "nodenext", types: [], skipLibCheck: true };
    root = tempProject({
      "package.json": { type: "module" },
      "tsconfig.json": { compilerOptions },
      ...Object.fromEntries(examples.map(({ name, code }) => [`${name}.ts`, code])),
    });
    link(root, "node_modules/result-migrate", CHECKOUT);
    install(root, "rxjs");
    expect(compile("typescript-7", root)).toEqual(NO_ERRORS);
  });

  test.each(examples)("$name prints what its comments say", ({ name, code }) => {
    const printed = execFileSync(process.execPath, [`${name}.js`], { cwd: root, encoding: "utf8", env: {} });
    expect(printed.trimEnd().split("\n")).toEqual(code.match(/(?<=\/\/ => ).*/g));
  });
});

test("the reference has every export and every method", () => {
  const reference = page("runtime") + page("runtime-serialisation");
  const methods = [runtime.Ok(), runtime.None].flatMap((each) =>
    Object.getOwnPropertyNames(Object.getPrototypeOf(each)),
  );
  const names = [...Object.keys(runtime), ...methods.filter((name) => name !== "constructor")];
  expect(names.filter((name) => !new RegExp(`\`\\.?${name}[(\`]`).test(reference))).toEqual([]);
});
