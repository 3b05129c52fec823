// What becomes of a copy that the last release wrote, when new code needs a word that it lacks.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { migrate } from "../../../src/index.js";
import { discover } from "../../../src/project/files/discover.js";
import { writeAll } from "../../../src/project/files/write.js";
import { runtimeText } from "../../../src/project/programs/runtime-text.js";
import { loadProject } from "../../../src/project/project.js";
import { runtimeHomes } from "../../../src/rewrite/imports/runtime-home.js";
import { SIGN_OF_ONLY, targetNamed } from "../../../src/rewrite/target.js";
import { CHECKOUT, type Files, install, read, tempProject } from "../../project/temp-project.js";

const stored = (name: string): string => read(CHECKOUT, `test/stored/runtime-1/${name}.txt`);
const PARSE =
  "export function parse(text: string) {\n  try {\n    return JSON.parse(text);\n  } catch {\n    return null;\n  }\n}\n";

/** Where `src/main.*` gets `allResults` from, with those files written. */
async function homeOfNewWord(files: Files, { target, runtime }: { target?: "neverthrow"; runtime?: string } = {}) {
  const cwd = tempProject({ "package.json": { private: true }, ...files });
  install(cwd, "neverthrow");
  const project = loadProject(discover({ cwd, paths: undefined, ignore: [] }));
  const main = project.allTrees().find(({ fileName }) => fileName.includes("/src/main."))!;
  const home = runtimeHomes(project, targetNamed(target), runtime)(main, "allResults");
  if (home.status === "written") await writeAll(home.files);
  return { cwd, home };
}

test.each(
  ["core", "neverthrow"].flatMap((name) => ["ts", "mjs", "cjs"].map((extension) => [name, extension] as const)),
)("a %s copy in a .%s file is upgraded in place, with its declarations and its line ends", async (name, extension) => {
  const forms = { [`src/result.${extension}`]: stored(`${name}.${extension}`) };
  if (extension !== "ts") forms[`src/result.d.${extension.replace("js", "ts")}`] = stored(`${name}.d.ts`);
  const copies = Object.entries(forms).map(([path, text]) => [path, text.replaceAll("\n", "\r\n")]);
  const files = { ...Object.fromEntries(copies), [`src/main.${extension}`]: "" };
  const { cwd, home } = await homeOfNewWord(files, { target: name === "neverthrow" ? name : undefined });

  expect(home).toMatchObject({ status: "written", path: join(cwd, `src/result.${extension}`) });
  for (const path of Object.keys(forms)) {
    expect(read(cwd, path)).toContain("function allResults");
    expect(read(cwd, path)).not.toMatch(/[^\r]\n/);
  }
});

test.each(["1", "2"])("a copy of version %s, whose `safe` ignores `only`, is upgraded for it", async (version) => {
  const cwd = tempProject({
    "src/main.ts": "",
    "src/result.ts": read(CHECKOUT, `test/stored/runtime-${version}/core.ts.txt`),
  });
  const project = loadProject(discover({ cwd, paths: undefined, ignore: [] }));
  const home = runtimeHomes(project, targetNamed(undefined), undefined)(project.allTrees()[0]!, SIGN_OF_ONLY);
  expect(home).toMatchObject({ status: "written", path: join(cwd, "src/result.ts") });
});

test("code from the last release runs the same on the upgraded copy", async () => {
  const main = `import { Err, Ok, safe, until, unwrap } from "./result.mjs";
    console.log(safe(() => JSON.parse("{")).unwrapOr(0), (await until(async () => Err("no"))).flatten().error, unwrap(Ok(1)));`;
  const files = { "src/main.mjs": main, "src/result.mjs": stored("core.mjs") };
  for (const cwd of [tempProject(files), (await homeOfNewWord(files)).cwd])
    expect(execFileSync(process.execPath, ["src/main.mjs"], { cwd, encoding: "utf8" })).toBe("0 no 1\n");
});

test("a run that needs a new helper upgrades the copy, and reports it once", async () => {
  const main = `import { safe } from "./result.mjs";
function half(n) {
  if (n % 2) throw new RangeError("odd");
  return n / 2;
}
function halves(all) {
  const halved = [...all].map((n) => half(n));
  return halved.join();
}
function show(all) {
  try {
    return halves(all);
  } catch (error) {
    return error.message;
  }
}
console.log(show([2, 4]), show([2, 3]), safe(() => 1).unwrap());
`;
  const cwd = tempProject({ "src/main.mjs": main, "src/result.mjs": stored("core.mjs") });
  expect((await migrate({ cwd })).runtimes).toEqual([{ from: "src/result.mjs", status: "written" }]);
  expect(read(cwd, "src/main.mjs")).toContain("mapResults(");
  expect(execFileSync(process.execPath, ["src/main.mjs"], { cwd, encoding: "utf8" })).toBe("1,2 odd 1\n");
  expect((await migrate({ cwd })).changedFiles).toEqual([]);
});

test("a copy that has every word that is needed is left as it is", async () => {
  const cwd = tempProject({ "src/main.ts": PARSE, "src/result.ts": stored("core.ts") });
  expect(await migrate({ cwd })).toMatchObject({
    changedFiles: ["src/main.ts"],
    runtimes: [{ from: "src/result.ts", status: "reused" }],
  });
});

test.each([undefined, "src/result.ts"])("an edited copy gets a new one beside it (--runtime %s)", async (runtime) => {
  const edited = `${stored("core.ts")}\nexport const NOTHING = Ok();\n`;
  const { cwd, home } = await homeOfNewWord({ "src/main.ts": "", "src/result.ts": edited }, { runtime });
  expect(home).toMatchObject({ path: join(cwd, "src/result-runtime.ts"), warning: expect.stringContaining("edited") });
  expect(read(cwd, "src/result.ts")).toBe(edited);
});

test("so does one whose declarations were edited", async () => {
  const files = { "src/result.mjs": stored("core.mjs"), "src/result.d.mts": `${stored("core.d.ts")}// ours\n` };
  const { cwd } = await homeOfNewWord({ "src/main.mjs": "", ...files });
  expect(Object.keys(files).map((path) => read(cwd, path))).toEqual(Object.values(files));
  expect(read(cwd, "src/result-runtime.mjs")).toContain("allResults");
});

test("a run says so, and the next one changes nothing", async () => {
  const trimmed = stored("core.ts").replaceAll("export function safe", "export function attempt");
  const cwd = tempProject({ "src/main.ts": PARSE, "src/result.ts": trimmed });
  expect(await migrate({ cwd })).toMatchObject({
    changedFiles: ["src/main.ts", "src/result-runtime.ts"],
    warnings: [expect.stringMatching(/^src\/result\.ts has been edited.*lacks `safe`/)],
  });
  expect((await migrate({ cwd })).changedFiles).toEqual([]);
});

test("a copy behind an alias is upgraded, and still imported by the alias", async () => {
  const config = { compilerOptions: { paths: { "@/*": ["./src/*"] } } };
  const files = { "tsconfig.json": config, "src/main.ts": "", "src/result.ts": stored("core.ts") };
  const { home } = await homeOfNewWord(files, { runtime: "@/result" });
  expect(home).toMatchObject({ status: "written", specifier: "@/result" });
});

test.each([
  ["imported", runtimeText("core", "typescript")],
  ["written", stored("core.ts")],
])("the installed package serves only if it has the word: %s", async (status, core) => {
  const { home } = await homeOfNewWord({
    "package.json": { dependencies: { "result-migrate": "*" } },
    "node_modules/result-migrate/package.json": {},
    "node_modules/result-migrate/runtime/core.ts": core,
    "src/main.ts": "",
  });
  expect(home.status).toBe(status);
});
