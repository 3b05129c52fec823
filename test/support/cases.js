// Many cases share one project, as a run of the tool is slow. A case has a `name`, a `folder` below src/ that holds its
// `files`, and the `sites` that the report must list for them. If it can run, it says what its `main` file `prints`.
import { posix } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { withInstalled } from "../fixtures/install.js";
import { observe } from "../fixtures/observe.js";
import { readTree } from "./file-tree.js";

export const CONVERTED = { status: "converted" };

/** Several signs share a reason, so `words` of the message tell which one was seen. */
export const kept = (reason, words) => ({ status: "kept", reason, message: expect.stringContaining(words) });

export const STRICT = { strict: true, target: "es2022", module: "node16", types: [], skipLibCheck: true };

/** Takes away the indentation that a text has only because it stands in a test. */
function dedent(text) {
  const [, margin] = /^\n( *)/.exec(text) ?? [];
  return margin === undefined ? text : `${text.replaceAll(`\n${margin}`, "\n").trim()}\n`;
}

/** A project of the `files`, with a private package unless they bring their own. */
export function treeOf(files) {
  return new Map(
    Object.entries({ "package.json": { private: true }, ...files }).map(([path, content]) => [
      path,
      typeof content === "string" ? dedent(content) : JSON.stringify(content),
    ]),
  );
}

/** Migrates a copy of a project. Gives the `report` and the new `tree`. */
export function migrateCopy(tree, options = {}) {
  return withInstalled(tree, async (root) => ({
    report: await migrate({ ...options, cwd: root }),
    tree: readTree(root),
  }));
}

const filesOf = ({ folder, files }) =>
  Object.entries(files).map(([path, text]) => [posix.join("src", folder, path), text]);
const pathsOf = (each) => filesOf(each).map(([path]) => path);
const entryOf = (each) => pathsOf(each).find((path) => /\/main(\.\w+)?$/.test(path));

/** Declares the tests of the `cases`. Gives an object that holds the `report` and the new `tree` once tests run. */
export function testCases(cases, sharedFiles = {}) {
  const tree = treeOf({ ...sharedFiles, ...Object.fromEntries(cases.flatMap(filesOf)) });
  const entries = cases.filter(({ prints }) => prints).map(entryOf);
  const migration = {};
  let before, after;

  beforeAll(async () => {
    Object.assign(migration, await migrateCopy(tree));
    before = await observe(tree, entries);
    const installed = [...tree].filter(([path]) => path.startsWith("node_modules/"));
    after = await observe(new Map([...installed, ...migration.tree]), entries);
  });

  describe.each(cases.map((each) => [each.name, each]))("%s", (_, each) => {
    const paths = pathsOf(each);

    test("is reported", () => {
      const sites = migration.report.sites.filter(({ file }) => paths.includes(file));
      expect(sites, sites.map(({ message }) => message).join("\n")).toMatchObject(each.sites);
    });

    if (!each.prints) return;
    test("builds, and prints the same before and after", () => {
      const outcomeOf = ({ errors, printed }) => ({
        errors: paths.flatMap((path) => errors.get(path) ?? []),
        printed: printed.get(entryOf(each)),
      });
      expect(outcomeOf(before), "before").toEqual({ errors: [], printed: each.prints });
      expect(outcomeOf(after), "after").toEqual({ errors: [], printed: each.prints });
    });
  });
  return migration;
}
