// A new import is spelled as the file's others are, where that is sure to resolve.
import { beforeAll, expect, test } from "vitest";
import { migrateCopy, STRICT, treeOf } from "../../support/cases.js";

const parser = (...imports) => `${imports.join("\n")}

export function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}`;
const from = (specifier, name = "limit") => `import { limit as ${name} } from "${specifier}";`;
const LIMIT = "export const limit = 1;\nexport type Limit = 1;";
const bundled = (options) => ({ compilerOptions: { ...STRICT, module: "preserve", noEmit: true, ...options } });
const NODE = { compilerOptions: { ...STRICT, module: "nodenext", outDir: "dist", rootDir: "src" } };

const PACKAGES = {
  paths: {
    "tsconfig.json": bundled({ paths: { "@/*": ["./src/*"], "@lib/*": ["./src/lib/*"] } }),
    "src/lib/limit.ts": LIMIT,
    "src/zoo/index.ts": LIMIT,
    "src/app/aliased.ts": parser(from("@/lib/limit"), from("@/zoo", "zoo")),
    "src/app/index-only.ts": parser(from("@/zoo")),
    "src/app/relative.ts": parser(from("../lib/limit")),
    "src/app/narrow.ts": parser(from("@lib/limit")),
    "src/app/types-only.ts": parser('import type { Limit } from "@/lib/limit";'),
    "src/app/leaf.ts": parser(),
    "src/app/shared-leaf.ts": parser(),
    "src/app/page.ts": 'import "@/app/leaf";\nimport "@/app/shared-leaf";',
    "src/app/script.ts": 'import "./shared-leaf";',
    "src/sibling.ts": parser(from("@/lib/limit"), from("./zoo", "zoo")),
  },
  base: {
    "tsconfig.json": bundled({ baseUrl: "." }),
    "src/lib/limit.ts": LIMIT,
    "src/app/aliased.ts": parser(from("src/lib/limit")),
  },
  subpath: {
    "package.json": { type: "module", imports: { "#app/*": "./src/*" } },
    "tsconfig.json": bundled(),
    "src/lib/limit.ts": LIMIT,
    "src/app/aliased.ts": parser(from("#app/lib/limit.js")),
  },
  shadowed: {
    "tsconfig.json": bundled({ paths: { "@/*": ["./src/*"], "@/result": ["./src/lib/limit.ts"] } }),
    "src/lib/limit.ts": LIMIT,
    "src/app/aliased.ts": parser(from("@/lib/limit")),
  },
  declarations: {
    "package.json": { type: "module" },
    "tsconfig.json": { ...NODE, files: ["src/index.ts"] },
    "src/index.ts": 'import "./a.js";\nimport "./b.js";',
    "src/types.d.ts": "export type Limit = 1;",
    "src/limit.ts": LIMIT,
    "src/a.ts": parser('import type { Limit } from "./types.d.ts";'),
    "src/b.ts": parser('import type { Limit } from "./limit.ts";'),
  },
};

let tree;
beforeAll(async () => {
  const files = Object.entries(PACKAGES).flatMap(([name, own]) =>
    Object.entries({ "package.json": { name }, ...own }).map(([path, text]) => [`packages/${name}/${path}`, text]),
  );
  const workspace = { "package.json": { private: true, workspaces: ["packages/*"] }, ...Object.fromEntries(files) };
  ({ tree } = await migrateCopy(treeOf(workspace), { paths: ["."] }));
});

test.each([
  ["imports by an alias", "paths/src/app/aliased.ts", "@/result"],
  ["imports a folder by an alias", "paths/src/app/index-only.ts", "@/result"],
  ["imports by relative paths", "paths/src/app/relative.ts", "../result"],
  ["has an alias that does not reach the runtime", "paths/src/app/narrow.ts", "../result"],
  ["takes only types by an alias", "paths/src/app/types-only.ts", "../result"],
  ["is only ever imported by an alias", "paths/src/app/leaf.ts", "@/result"],
  ["is also imported without one", "paths/src/app/shared-leaf.ts", "../result"],
  ["imports its siblings by relative paths", "paths/src/sibling.ts", "./result"],
  ["imports from `baseUrl`", "base/src/app/aliased.ts", "src/result"],
  ["imports by its package's `imports`", "subpath/src/app/aliased.ts", "#app/result.js"],
  ["has an alias whose `result` is another file", "shadowed/src/app/aliased.ts", "../result"],
  ["imports a type from a .d.ts file", "declarations/src/a.ts", "./result.js"],
  ["imports a type from a .ts file", "declarations/src/b.ts", "./result.js"],
])("a file that %s", (_, path, specifier) => {
  expect(tree.get(`packages/${path}`)).toContain(`import { safe } from "${specifier}";`);
});

test("an alias takes its place among sorted ones", () => {
  const specifiers = tree.get("packages/paths/src/app/aliased.ts").match(/(?<=from ")[^"]+/g);
  expect(specifiers).toEqual(["@/lib/limit", "@/result", "@/zoo"]);
});
