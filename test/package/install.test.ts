import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { beforeAll, describe, expect, test } from "vitest";
import { CHECKOUT, commitAll, link, read, tempProject, writeFiles } from "../project/temp-project.js";
import { copyOfCheckout, node, run, tool } from "./commands.js";
import { installAndMigrate, testMigratedApp } from "./migrated-app.js";

const subpaths = Object.keys(JSON.parse(read(CHECKOUT, "package.json")).exports);
const runtimeSubpaths = subpaths.filter((subpath) => /^\.\/(runtime|compat)/.test(subpath));

// For a git URL npm installs every development dependency, which is slow with a cold cache.
const INSTALL_TIMEOUT = 900_000;

let tarball: string;
let app: string;
let appFromGit: string;

async function installFromTarball(): Promise<string> {
  const copy = copyOfCheckout();
  link(copy, "node_modules", join(CHECKOUT, "node_modules"));
  const destination = tempProject();
  await run(copy, "npm", "pack", "--pack-destination", destination);
  tarball = join(destination, readdirSync(destination)[0]);
  return installAndMigrate(tarball);
}

function installFromGit(): Promise<string> {
  const repository = copyOfCheckout();
  commitAll(repository);
  return installAndMigrate(`git+${pathToFileURL(repository)}`);
}

// Each install builds the package from scratch, so they run side by side.
beforeAll(async () => {
  const installs = [installFromTarball(), installFromGit()];
  // If one fails, the other must finish before its folders are removed.
  await Promise.allSettled(installs);
  [app, appFromGit] = await Promise.all(installs);
}, INSTALL_TIMEOUT);

describe("the tarball", () => {
  test("holds only the build, the runtime sources that get copied, and the package's papers", async () => {
    const packedFiles = (await run(app, "tar", "-tzf", tarball)).match(/(?<=^package\/).*/gm)!;
    const others = packedFiles.filter((path) => !/^dist\/(src|runtime)\/.*(\.js|\.d\.ts|\/package\.json)$/.test(path));
    expect(others.sort()).toEqual([
      "LICENSE",
      "README.md",
      "assets/error-paths.js",
      "assets/review.css",
      "assets/review.js",
      "bin/result-migrate.js",
      "config.schema.json",
      "package.json",
      "runtime/core.ts",
      "runtime/neverthrow.ts",
      "runtime/package.json",
    ]);
  });

  test("passes publint", async () => {
    const pkgDir = join(app, "node_modules/result-migrate");
    expect((await publint({ pkgDir, pack: false, level: "warning" })).messages).toEqual([]);
  });

  test("passes @arethetypeswrong/cli", async () => {
    const attw = (...args: string[]) =>
      node(app, tool("@arethetypeswrong/cli/dist/index.js"), tarball, "--no-definitely-typed", ...args);
    expect(await attw("--exclude-entrypoints", ".", "./eslint")).toContain("No problems found");
    // The programmatic API and the plugin are ES modules only.
    expect(await attw("--entrypoints", ".", "./eslint", "--ignore-rules", "cjs-resolves-to-esm")).toContain(
      "No problems found",
    );
  });
});

describe("installed from the tarball,", () => {
  testMigratedApp(() => app);

  test("the root export is `migrate`", async () => {
    expect(await node(app, "--eval", `import("result-migrate").then((it) => console.log(typeof it.migrate))`)).toBe(
      "function\n",
    );
  });

  test("the runtime and the stand-ins load both ways, without rxjs", async () => {
    const specifiers = runtimeSubpaths
      .filter((path) => !path.includes("rxjs"))
      .map((path) => `result-migrate${path.slice(1)}`);
    writeFiles(app, {
      "exports.cjs": `for (const specifier of process.argv.slice(2)) {
        const names = (module) => Object.keys(module).sort().join();
        import(specifier).then((module) => console.log(names(module) === names(require(specifier))));
      }`,
    });
    expect(existsSync(join(app, "node_modules/rxjs"))).toBe(false);
    expect(await node(app, "exports.cjs", ...specifiers)).toBe("true\n".repeat(specifiers.length));
  });

  test("the runtime loads nothing of the tool or the compiler", async () => {
    const script = `require("result-migrate/runtime"); JSON.stringify(Object.keys(require.cache))`;
    const loaded: string[] = JSON.parse(await node(app, "--print", script));
    const folder = join(app, "node_modules/result-migrate/dist/runtime/cjs");
    expect(loaded).toContain(join(folder, "core.js"));
    expect(loaded.filter((path) => !path.startsWith(folder))).toEqual([]);
  });

  test("the runtime is found by a resolver that ignores `exports`", async () => {
    expect(await node(app, "--print", `require("./node_modules/result-migrate/runtime").Ok("a").value`)).toBe("a\n");
  });

  test("a library can emit declarations for types that it infers from the runtime", async () => {
    writeFiles(app, { "inferred-types.ts": read(CHECKOUT, "test/package/inferred-types.ts") });
    const flags = ["--strict", "--declaration", "--module", "nodenext"];
    await node(app, tool("typescript-7/bin/tsc"), ...flags, "inferred-types.ts");
    expect(read(app, "inferred-types.d.ts")).not.toMatch(/\bany\b/);
  });

  test("the plugin works with ESLint 9 and a TypeScript other than the bundled one", async () => {
    const project = tempProject({
      "package.json": { name: "linted", private: true, type: "module" },
      "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", types: [] }, include: ["src"] },
      "eslint.config.js": `import results from "result-migrate/eslint";
        import { parser } from "typescript-eslint";
        export default [
          { ...results.configs.recommended, languageOptions: { parser, parserOptions: { projectService: true } } },
          { files: ["src/*.ts"], rules: { "result-migrate/prefer-result": "error" } },
        ];`,
      "src/a.ts": `import { Ok, type Result } from "result-migrate/runtime";
        export function twice(load: () => Result<number, Error>) {
          load();
          return Ok(load().unwrap());
        }
        export function parse(text: string): unknown {
          try { return JSON.parse(text); } catch { return null; }
        }`,
    });
    const packages = [tarball, "eslint@9", "typescript@5.4", "typescript-eslint@8"];
    await run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages);
    const script = `new (require("eslint").ESLint)({ fix: true }).lintFiles("src").then(([it]) => console.log(JSON.stringify(it)))`;
    const { messages, output } = JSON.parse(await node(project, "--input-type=commonjs", "--eval", script));
    expect(messages).toMatchObject([{ messageId: "discarded" }, { messageId: "hidden" }]);
    expect(output).toContain("safe(() => JSON.parse(text))");
  });

  test("a project that does not depend on the package gets a copy of the core", async () => {
    const project = tempProject({
      "src/parse.ts": "export function check(text: string) {\n  try {\n    JSON.parse(text);\n  } catch {}\n}\n",
    });
    await node(project, join(app, "node_modules/result-migrate/bin/result-migrate.js"), "src/");
    expect(read(project, "src/result.ts")).toContain("export function safe");
  });
});

describe("installed from a git+file URL,", () => {
  testMigratedApp(() => appFromGit);
});
