import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { KEYS } from "../../../src/project/settings/keys.js";
import { CHECKOUT, read } from "../../project/temp-project.js";
import { exits, fates, migrate } from "./command.js";
import { APP, MANIFEST, OPTIONS, PARSE, PORT, project } from "./samples.js";

describe.concurrent("the configuration", () => {
  test("has a key for each long flag, and a row for each of its own in the manual", async () => {
    const { stdout } = await exits(0, CHECKOUT, ["--help"]);
    const flags = stdout.match(/(?<=^ {2}(-\w, )?--)[a-z-]+/gm)!;
    const keys = flags.map((flag) => flag.replace(/-(\w)/g, (_, letter) => letter.toUpperCase()));
    expect(keys.filter((key) => !(key in KEYS))).toEqual(["verify", "config", "noConfig", "version", "help"]);
    const manual = read(CHECKOUT, "docs/configuration.md");
    expect(Object.keys(KEYS).filter((key) => !manual.includes(`\`${key}\``))).toEqual([]);
  });

  test("applies from a folder below it, and keeps nothing by naming a file", async () => {
    const root = project({
      ...APP,
      "src/legacy/parse.ts": PARSE,
      "result-migrate.config.json": { paths: ["./src/port.ts", "src"], ignore: ["src/legacy"], json: true },
    });
    const { stdout } = await exits(0, join(root, "src/legacy"), ["--dry-run"]);
    expect(fates(JSON.parse(stdout))).toEqual({ "../parse.ts": ["try converted"], "../port.ts": ["throw converted"] });
  });

  test("`bugs`, `boundaries`, `shipped` and `decorators` reach the planner", async () => {
    const files = {
      "src/bug.ts": `class Oops extends Error {}\n${PORT.replace("RangeError", "Oops")}`,
      "src/jobs/port.ts": PORT,
      "src/remote.ts": `declare function sendAway(work: () => unknown): void;
sendAway(() => {
  try {
    return JSON.parse("");
  } catch {
    return null;
  }
});
export {};
`,
      "src/service.ts": `declare function Registered(target: unknown): void;
@Registered
class Ports {
  ${PORT.replace("export function port", "parsePort")}
}
export const port = new Ports().parsePort("1");
`,
      "tsconfig.json": { compilerOptions: { ...OPTIONS, experimentalDecorators: true } },
    };
    const settings = { bugs: ["Oops"], boundaries: ["src/jobs/**"], shipped: ["sendAway"], decorators: ["Registered"] };
    const cwd = join(project({ ...files, "result-migrate.config.json": settings }), "src");
    const statuses = async (...args: string[]) => (await migrate(cwd, "-d", ...args)).sites.map((it) => it.status);
    expect(await statuses("--no-config")).toEqual(["converted", "converted", "converted", "kept"]);
    expect(await statuses()).toEqual(["kept", "kept", "kept", "converted"]);
  });

  test("warns of each glob and name that matches nothing", async () => {
    const root = project({
      ...APP,
      "dist/deep/out.js": "",
      ".gitignore": "dist\n",
      "node_modules/http/index.d.ts": "declare class Base extends Error {}\nexport class Gone extends Base {}\n",
      "src/gone.ts": `import { Gone } from "http";\n${PORT.replace(/RangeError\(.*\)/, "Gone()")}`,
      "result-migrate.config.json": {
        ignore: ["**/dist/**", "dist/deep/*.js", "node_modules", "*.test.ts", "src\\parse.ts"],
        boundaries: ["src", "src/rotes/**"],
        bugs: ["Base", "Gone", "Gon"],
        shipped: ["parse", "JSON.pars"],
        decorators: ["Injectabel"],
      },
    });
    const { warnings } = await migrate(root, "-d");
    expect(warnings.map((warning) => /has (.*), which matches no/.exec(warning)?.[1])).toEqual([
      "*.test.ts",
      "src/rotes/**",
      "Gon",
      "JSON.pars",
      "Injectabel",
    ]);
  });

  test.each([
    ["NFC", "NFD"],
    ["NFD", "NFC"],
  ])("a glob in %s matches a name in %s", async (typed, stored) => {
    const root = project({ ["src/café/a.ts".normalize(stored)]: PARSE, ["src/né.ts".normalize(stored)]: PORT });
    const globs = ["src/café/**", "né.*"].flatMap((glob) => ["--ignore", glob.normalize(typed)]);
    expect(await migrate(root, ...globs)).toMatchObject({ changedFiles: [], warnings: [] });
  });

  test("exits 2 on an unknown key", async () => {
    const { stderr } = await exits(2, project({ ...APP, "team.json": { tagret: "x" } }), ["--config", "team.json"]);
    expect(stderr).toBe(`error: team.json:1: "tagret" is not a key. The nearest one is "target".\n`);
  });

  test("neverthrow is suggested to a project that depends on it and names no target", async () => {
    const root = project({ ...APP, "package.json": { ...MANIFEST, dependencies: { neverthrow: "^8" } } });
    expect((await exits(0, root, ["-d"])).stderr).toMatch(/depends on neverthrow.*--target neverthrow/);
    const { warnings } = await migrate(root, "-d", "--target", "result-migrate");
    expect(warnings.join()).not.toContain("--target");
  });
});
