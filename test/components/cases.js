// A case has a `name`, its `files`, the `sites` that the report must list for them, and what its page `shows`.
// It may say what the migrated page `has`. The page is the first file.
import { rmSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { STRICT, treeOf } from "../support/cases.js";
import { readTree, writeTempProject } from "../support/file-tree.js";
import { renderPages } from "./render.js";

export const PROJECT = {
  "package.json": { private: true, type: "module" },
  "tsconfig.json": {
    compilerOptions: { ...STRICT, module: "esnext", moduleResolution: "bundler", allowJs: true, noUnusedLocals: true },
    include: ["src"],
  },
};

/** A module with one function that throws. */
export const HALF = `
  export function half(n: number): number {
    if (n % 2) throw new RangeError(n + " is odd");
    return n / 2;
  }`;

const withoutScripts = (text) => text.replace(/(<script[^\n]*>)[^]*?(?=<\/script>)|^---[^]*?\n---/g, "$1");

/** Migrates all cases as one project, with the `packages` installed. */
export function testComponents(cases, packages) {
  const filesOf = ({ files }, index) => Object.entries(files).map(([path, text]) => [`src/${index}/${path}`, text]);
  const pathsOf = (each) => filesOf(each, cases.indexOf(each)).map(([path]) => path);
  const tree = treeOf({ ...PROJECT, ...Object.fromEntries(cases.flatMap(filesOf)) });
  const pages = cases.filter(({ shows }) => shows !== undefined).map((each) => pathsOf(each)[0]);
  let root, before, report, migrated, after;

  beforeAll(async () => {
    root = writeTempProject(tree, packages);
    before = await renderPages(root, pages);
    report = await migrate({ cwd: root });
    migrated = readTree(root);
    after = await renderPages(root, pages);
  });
  afterAll(() => rmSync(root, { recursive: true, force: true }));

  describe.each(cases.map((each) => [each.name, each]))("%s", (_, each) => {
    const paths = pathsOf(each);
    const [page] = paths;

    test("is migrated", () => {
      const sites = report.sites.filter(({ file }) => paths.includes(file));
      const context = [migrated.get(page), ...sites.map(({ message }) => message)].join("\n");
      expect(sites, context).toMatchObject(each.sites);
      expect(withoutScripts(migrated.get(page))).toBe(withoutScripts(tree.get(page)));
      for (const text of each.has ?? []) expect(migrated.get(page)).toContain(text);
    });

    if (each.shows === undefined) return;
    test("renders the same before and after", () => {
      expect([before.get(page), after.get(page)], migrated.get(page)).toEqual([each.shows, each.shows]);
    });
  });

  test("a second run changes nothing, and finds no dropped Result", async () => {
    const { changedFiles, droppedResults, skippedFiles } = await migrate({ cwd: root, check: true });
    expect([...changedFiles, ...droppedResults, ...skippedFiles]).toEqual([]);
  });
}
