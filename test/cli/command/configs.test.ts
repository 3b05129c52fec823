import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { install, read } from "../../project/temp-project.js";
import { fates, migrate, printedBy } from "./command.js";
import { APP, callerOfPort, MANIFEST, OPTIONS, PARSE, PORT, project } from "./samples.js";

const ALL_CONVERTED = { "src/parse.ts": ["try converted"], "src/port.ts": ["throw converted"] };

describe.concurrent("each file is analysed under its own config", () => {
  test("with `paths` that come through `extends`", async () => {
    const root = project({
      "config/base.json": { compilerOptions: { ...OPTIONS, paths: { "@net/*": ["../src/*"] } } },
      "tsconfig.json": `{\n  // Comments and trailing commas are allowed.\n  "extends": "./config/base.json",\n}`,
      ...APP,
      "src/main.ts": callerOfPort("@net/port"),
    });
    expect(fates(await migrate(root))).toEqual(ALL_CONVERTED);
    expect(printedBy(root, "src/main.ts")).toBe("80");
  });

  test("with solution-style references, and a file that no config includes", async () => {
    const root = project({
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }] },
      "tsconfig.app.json": { compilerOptions: { ...OPTIONS, paths: { "@/*": ["./src/*"] } }, include: ["src"] },
      "tsconfig.node.json": { compilerOptions: { ...OPTIONS, paths: { "~/*": ["./src/*"] } }, include: ["tools"] },
      "src/port.ts": PORT,
      "src/main.ts": callerOfPort("@/port"),
      "tools/serve.ts": callerOfPort("~/port"),
      "scripts/loose.ts": callerOfPort("../src/port") + PARSE,
    });
    expect(fates(await migrate(root, "."))).toEqual({
      "scripts/loose.ts": ["try converted"],
      "src/port.ts": ["throw converted"],
    });
    for (const caller of ["src/main.ts", "tools/serve.ts", "scripts/loose.ts"]) {
      expect(read(root, caller), caller).toContain('port("80").unwrap()');
    }
  });

  test("with a jsconfig.json in a folder of its own", async () => {
    const root = project({
      "web/jsconfig.json": { compilerOptions: { ...OPTIONS, paths: { "@/*": ["./lib/*"] } } },
      "web/lib/port.js": PORT.replace(/: \w+/g, ""),
      "web/main.js": 'import { port } from "@/port";\n\nconsole.log(String(port("80")));\n',
    });
    expect(fates(await migrate(root, "web"))).toEqual({ "web/lib/port.js": ["throw converted"] });
    expect(printedBy(root, "web/main.js")).toBe("80");
  });
});

describe.concurrent("a project works", () => {
  test.each([
    ["typescript-4.7", "node"],
    ["typescript", "bundler"],
    ["typescript-7", "bundler"],
  ])("on %s, which accepts the output", async (compiler, moduleResolution) => {
    const root = project({ ...APP, "tsconfig.json": { compilerOptions: { ...OPTIONS, moduleResolution } } });
    install(root, "typescript", compiler);
    expect(fates(await migrate(root))).toEqual(ALL_CONVERTED);
    const tsc = join(root, "node_modules/typescript/bin/tsc");
    expect(spawnSync(process.execPath, [tsc], { cwd: root, encoding: "utf8" })).toMatchObject({
      status: 0,
      stdout: "",
    });
  });

  test("with its dependencies not installed, and is told what that costs", async () => {
    const root = project({
      ...APP,
      "package.json": { ...MANIFEST, dependencies: { yaml: "^2.0.0" }, devDependencies: { typescript: "^5.4.0" } },
      "src/parse.ts": `import YAML from "yaml";\n\n${PARSE.replace("JSON", "YAML")}`,
    });
    const report = await migrate(root);
    expect(fates(report)).toEqual(ALL_CONVERTED);
    expect(report.warnings).toEqual([expect.stringMatching(/install/)]);
  });

  test("with type errors already, even in the code that moves", async () => {
    const root = project({
      ...APP,
      "src/parse.ts": PARSE.replace("JSON.parse(text)", "JSON.parse(text.length)"),
      "src/port.ts": `${PORT}export const limit: number = "high";\n`,
    });
    expect(fates(await migrate(root))).toEqual(ALL_CONVERTED);
    expect(read(root, "src/parse.ts")).toContain("safe(() => JSON.parse(text.length))");
  });
});
