import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { type Files, link, read, snapshot, tempProject, writeFiles } from "../../project/temp-project.js";
import { fates, migrate, printedBy } from "./command.js";
import { callerOfPort, MANIFEST, OPTIONS, PARSE, PORT } from "./samples.js";

/** What declares the workspace, and where the package manager links a member. */
const LAYOUTS: Record<string, [Files, string]> = {
  npm: [{ "package.json": { private: true, workspaces: ["packages/*"] } }, "node_modules"],
  Yarn: [{ "package.json": { private: true, workspaces: { packages: ["packages/*"] } } }, "node_modules"],
  pnpm: [
    { "package.json": { private: true }, "pnpm-workspace.yaml": "packages:\n  - 'packages/*'\n" },
    "packages/web/node_modules",
  ],
};

function workspace(manager: string, { isInstalled = true } = {}): string {
  const [declaration, linkFolder] = LAYOUTS[manager]!;
  const root = tempProject({
    ...declaration,
    "packages/net/package.json": { ...MANIFEST, name: "net-kit", exports: { "./port": "./src/port.ts" } },
    "packages/net/tsconfig.json": { compilerOptions: OPTIONS },
    "packages/net/src/parse.ts": PARSE,
    "packages/net/src/port.ts": PORT,
    "packages/web/package.json": { ...MANIFEST, name: "web", dependencies: { "net-kit": "*" } },
    "packages/web/tsconfig.json": { compilerOptions: OPTIONS },
    "packages/web/src/main.ts": callerOfPort("net-kit/port") + PARSE,
  });
  if (isInstalled) link(root, `${linkFolder}/net-kit`, join(root, "packages/net"));
  return root;
}

// With --public, only the caller in the sibling stands between the export and its conversion.
describe.concurrent("a workspace", () => {
  test("of npm, from the root: a sibling's call is updated, and each has a runtime", async () => {
    const root = workspace("npm");
    const report = await migrate(root, "--public");
    expect(fates(report)["packages/net/src/port.ts"]).toEqual(["throw converted"]);
    expect(report.runtimes.map(({ from }) => from)).toEqual([
      "packages/net/src/result.ts",
      "packages/web/src/result.ts",
    ]);
    expect(read(root, "packages/web/src/main.ts")).toContain('from "./result');
    expect(printedBy(root, "packages/web/src/main.ts")).toBe("80");
  });

  test.each(["Yarn", "pnpm"])(
    "of %s, from one package: a sibling's call keeps the function throwing",
    async (manager) => {
      const root = workspace(manager);
      const sibling = snapshot(join(root, "packages/web"));
      const report = await migrate(join(root, "packages/net"), "--public");
      expect(fates(report)).toEqual({ "src/parse.ts": ["try converted"], "src/port.ts": ["throw kept"] });
      expect(report.sites[1]).toMatchObject({ message: expect.stringContaining("../web") });
      expect(snapshot(join(root, "packages/web"))).toEqual(sibling);
    },
  );

  test("of composite projects: a call that goes through the build output is updated", async () => {
    const root = workspace("npm");
    const compilerOptions = { ...OPTIONS, noEmit: false, composite: true, rootDir: "src", outDir: "dist" };
    writeFiles(root, {
      "packages/net/package.json": { ...MANIFEST, name: "net-kit", exports: { "./port": "./dist/port.js" } },
      "packages/net/tsconfig.json": { compilerOptions },
      "packages/net/dist/port.d.ts": "export declare function port(text: string): number;\n",
      "packages/web/tsconfig.json": { compilerOptions, references: [{ path: "../net" }] },
    });
    expect(fates(await migrate(root, "--public"))["packages/net/src/port.ts"]).toEqual(["throw converted"]);
    expect(read(root, "packages/web/src/main.ts")).toContain('port("80").unwrap()');
  });

  test("that is not installed does not lose a sibling's call", async () => {
    const root = workspace("npm", { isInstalled: false });
    await migrate(root, "--public");
    link(root, "node_modules/net-kit", join(root, "packages/net"));
    expect(printedBy(root, "packages/web/src/main.ts")).toBe("80");
  });
});
