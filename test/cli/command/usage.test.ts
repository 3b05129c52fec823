import { describe, expect, test } from "vitest";
import { CHECKOUT, read, snapshot } from "../../project/temp-project.js";
import { exits } from "./command.js";
import { APP, project } from "./samples.js";

describe.concurrent("usage", () => {
  test("--help has examples, and the manual has each of its flags", async () => {
    const { stdout } = await exits(0, CHECKOUT, ["--help"]);
    expect(stdout).toMatch(/Examples:\n {2}result-migrate --dry-run/);
    const manual = read(CHECKOUT, "docs/command.md");
    expect(stdout.match(/--[a-z-]+/g)!.filter((flag) => !manual.includes(`\`${flag}`))).toEqual([]);
  });

  test("--version is the package's", async () => {
    const { stdout } = await exits(0, CHECKOUT, ["--version"]);
    expect(stdout).toBe(`${JSON.parse(read(CHECKOUT, "package.json")).version}\n`);
  });

  test.each([
    [["--dryrun"], "Did you mean --dry-run?"],
    [["--only", "catch"], "try, throw"],
    [["--verify", ""], "must not be empty"],
    [["--verify", "exit 0", "--check"], "cannot be used with"],
    [["--verify-timeout", "5"], "needs option '--verify"],
    [["--report", "--dry-run"], "needs a value before '--dry-run'"],
    [["--ignore", "a.ts", "--ignore", "-d"], "needs a value before '-d'"],
    [["--verify", "--dryrun"], "needs a value before '--dryrun'"],
    [["-dp", "--json"], "needs a value before '--json'"],
    [["--project=--odd.json"], "--odd.json: no such"],
    [["src", "lib"], "lib does not exist"],
    [["--project", "missing.json"], "missing.json"],
  ])("%j exits 2 with the cause", async (args, cause) => {
    const root = project(APP);
    const before = snapshot(root);
    const { stdout, stderr } = await exits(2, root, args);
    expect(stderr).toContain(cause);
    expect(stdout).toBe("");
    expect(snapshot(root)).toEqual(before);
  });
});
