// A run refuses to start where it could only pass for want of types.
import { expect, test } from "vitest";
import { migrate } from "../../../src/index.js";
import { MANIFEST, OPTIONS, PARSE, PARSE_JS, project } from "../../cli/command/samples.js";
import { install } from "../../project/temp-project.js";

const DEPENDING = { "package.json": { ...MANIFEST, dependencies: { neverthrow: "^8.2.0" } } };
const DROPS = 'import { ok } from "neverthrow";\n\nok(1);\n';

test.each([
  ["is not installed", { "src/a.ts": PARSE }, "is not installed"],
  ["is not installed, for JavaScript", { "src/a.js": PARSE_JS }, "is not installed"],
  ["is not installed, and nothing is left to convert", { "src/a.ts": DROPS }, "is not installed"],
  [
    "is installed without its files",
    { "src/a.ts": PARSE, "node_modules/neverthrow/package.json": { name: "neverthrow", main: "dist/index.js" } },
    "finds no types for it under tsconfig.json",
  ],
])("a target that %s is refused", async (_, files, words) => {
  const run = migrate({ cwd: project({ ...DEPENDING, ...files }), check: true, target: "neverthrow" });
  await expect(run).rejects.toThrow(new RegExp(`^src/a\\.[jt]s cannot import neverthrow.*${words}`));
});

test("a target that the config cannot find is refused", async () => {
  const compilerOptions = { ...OPTIONS, moduleResolution: "classic" };
  const cwd = project({ ...DEPENDING, "tsconfig.json": { compilerOptions }, "src/a.ts": PARSE });
  install(cwd, "neverthrow");
  await expect(migrate({ cwd, check: true, target: "neverthrow" })).rejects.toThrow("moduleResolution");
});

test("a --runtime in a package that is not installed is refused", async () => {
  const cwd = project({ "package.json": { ...MANIFEST, dependencies: { "@acme/result": "1" } }, "src/a.ts": PARSE });
  await expect(migrate({ cwd, check: true, runtime: "@acme/result" })).rejects.toThrow("is not installed");
});

test.each([".pnp.cjs", ".pnp.js"])("Yarn Plug'n'Play is refused by name, for %s", async (loader) => {
  const cwd = project({
    "package.json": { private: true, workspaces: ["packages/*"] },
    [loader]: "",
    "packages/app/package.json": DEPENDING["package.json"],
    "packages/app/src/a.ts": PARSE,
  });
  await expect(migrate({ cwd: `${cwd}/packages/app`, check: true })).rejects.toThrow(
    `../../${loader}: Yarn Plug'n'Play`,
  );
});

test("a loader that is left over beside node_modules is passed over", async () => {
  const cwd = project({ ...DEPENDING, ".pnp.cjs": "", "src/a.ts": PARSE });
  install(cwd, "neverthrow");
  expect((await migrate({ cwd, check: true })).changedFiles).toContain("src/a.ts");
});
