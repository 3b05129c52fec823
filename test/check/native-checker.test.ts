// A project with TypeScript 7 is checked by it.
import { expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { type Files, install, snapshot, tempProject } from "../project/temp-project.js";

const OPTIONS = { strict: true, target: "es2022", lib: ["es2022"], module: "nodenext", types: [], skipLibCheck: true };
const SOURCES = {
  // Places count in UTF-16, though the compiler reads UTF-8.
  "src/find.ts": `\uFEFF// ${"größe 😀 ".repeat(40)}
export const old: number = "an error from before";
export function find(id: number) {
  if (id < 0) throw new RangeError("negative");
  if (id === 0) return { missing: true };
  return { name: "Ada" };
}
export function parse(text: string): number {
  try {
    return JSON.parse(text, "another from before");
  } catch {
    return 0;
  }
}
`,
  "src/users.ts": `// ${"größe 😀 ".repeat(40)}\nimport { find } from "@/find.js";\nexport const users = [find(1)];\n`,
  "src/main.ts": 'import { users } from "./users.js";\nexport const name = users[0]?.name;\n',
};

async function migrateWith(compiler: string | undefined, options: object = {}, files: Files = {}) {
  const compilerOptions = { ...OPTIONS, declaration: true, paths: { "@/*": ["./src/*"] }, ...options };
  const cwd = tempProject({
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions },
    ...SOURCES,
    ...files,
  });
  if (compiler) install(cwd, "typescript", compiler);
  const { sites, warnings } = await migrate({ cwd });
  return {
    fates: sites.map((site) => (site.status === "kept" ? site.reason : site.status)),
    warnings,
    tree: snapshot(cwd),
  };
}

test("it finds the new errors that TypeScript 6 finds, and excuses the same old ones", async () => {
  const native = await migrateWith("typescript-7");
  expect(native).toMatchObject({ fates: ["type-error", "converted"], warnings: [] });
  expect(native).toEqual(await migrateWith("typescript"));
});

test("where it refuses the config, the bundled compiler stands in, with a warning", async () => {
  expect(await migrateWith("typescript-7", { baseUrl: "." })).toMatchObject({
    fates: ["type-error", "converted"],
    warnings: [expect.stringMatching(/^TypeScript 7 could not check tsconfig\.json.*baseUrl/)],
  });
});

test.each([
  ["is missing", {}],
  ["has changed", { "./async": "./api.js" }],
])("so it does where its API %s", async (_, exports) => {
  const files = {
    "node_modules/typescript/package.json": { name: "typescript", version: "7.9.0", type: "module", exports },
    "node_modules/typescript/api.js": "export class API {}",
  };
  expect(await migrateWith(undefined, {}, files)).toMatchObject({
    fates: ["type-error", "converted"],
    warnings: [expect.stringContaining("the bundled TypeScript 6 did")],
  });
});
