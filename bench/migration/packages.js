import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { writeTree } from "../../test/support/file-tree.js";

const SHARED_TOOLS = { typescript: "5.8.3", "@types/node": "22.15.3" };
const SHARED_OPTIONS = {
  target: "es2022",
  lib: ["es2023", "dom", "dom.iterable", "esnext.disposable"],
  module: "preserve",
  types: ["node"],
  strict: true,
  skipLibCheck: true,
};

/** Packages that publish their TypeScript source, with what it needs beyond their dependencies. */
export const PACKAGES = {
  mongodb: {
    version: "6.20.0",
    needs: { "mongodb-client-encryption": "6.5.0", "@types/kerberos": "1.1.5", "gcp-metadata": "5.3.0" },
    options: { module: "commonjs", useUnknownInCatchVariables: false },
  },
  zod: { version: "4.1.12" },
  ai: { version: "6.0.45", needs: { "@types/json-schema": "7.0.15", vitest: "3.2.4" } },
  "@atproto/xrpc-server": {
    version: "0.9.5",
    needs: { "@types/express": "4.17.21", "@types/ws": "8.5.13" },
    options: { noImplicitAny: false },
  },
  // An application, with Express, Kysely and SQLite.
  "@atproto/pds": {
    version: "0.4.123",
    needs: {
      "@types/better-sqlite3": "7.6.13",
      "@types/cors": "2.8.19",
      "@types/express": "4.17.21",
      "@types/nodemailer": "6.4.24",
      "@types/ws": "8.5.13",
    },
    options: { noImplicitAny: false, module: "commonjs", esModuleInterop: true },
  },
};

/** The packages that are also measured with the native compiler. */
export const NATIVE = { typescript: "7.1.2", names: ["zod", "ai"] };

const IS_TEST = /\.(test|test-d|spec)\.|(^|[\\/])(tests?|benchmarks|__\w+__)$/;

/**
 * Gives a folder with a package's source, less its tests, as an application: with no entry points, the migration has
 * the most to do. The folder is kept for later runs.
 */
export function preparePackage(name, typescript = SHARED_TOOLS.typescript) {
  const { version, needs, options } = PACKAGES[name];
  const folder = join(tmpdir(), "result-migrate-bench", `${name.replace("/", "-")}-${version}-${typescript}`);
  if (existsSync(join(folder, "tsconfig.json"))) return folder;

  console.error(`Installing ${name} in ${folder}`);
  rmSync(folder, { recursive: true, force: true });
  writeTree(folder, [["package.json", { dependencies: { [name]: version, ...SHARED_TOOLS, typescript, ...needs } }]]);
  execFileSync("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"], {
    cwd: folder,
    stdio: ["ignore", "ignore", "inherit"],
    shell: process.platform === "win32",
  });

  const installed = join(folder, "node_modules", name);
  const filter = (path) => !IS_TEST.test(relative(installed, path));
  cpSync(join(installed, "src"), join(folder, "src"), { recursive: true, filter });
  const { type, dependencies } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
  writeTree(folder, [
    ["package.json", { private: true, version, type, dependencies }],
    // Written last: it marks the folder as complete.
    ["tsconfig.json", { compilerOptions: { ...SHARED_OPTIONS, ...options }, include: ["src"] }],
  ]);
  return folder;
}
