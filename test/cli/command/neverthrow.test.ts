import { describe, expect, test } from "vitest";
import { install, read, snapshot } from "../../project/temp-project.js";
import { exits, migrate, printedBy } from "./command.js";
import { APP, MANIFEST, OPTIONS, project } from "./samples.js";

describe.concurrent("--target neverthrow", () => {
  test("without neverthrow says how to install it, and writes nothing", async () => {
    const root = project(APP);
    const before = snapshot(root);
    const { stderr } = await exits(2, root, ["--target", "neverthrow"]);
    expect(stderr).toMatch(/(install|add) neverthrow/);
    expect(snapshot(root)).toEqual(before);
  });

  test("with it writes code that runs and passes --check", async () => {
    const root = project({
      ...APP,
      "package.json": { ...MANIFEST, dependencies: { neverthrow: "^8.2.0" } },
      "tsconfig.json": { compilerOptions: { ...OPTIONS, lib: ["es2020"] } },
    });
    install(root, "neverthrow");
    await migrate(root, "--target", "neverthrow");
    expect(read(root, "src/port.ts")).toContain('from "neverthrow"');
    expect(read(root, "src/port.ts")).toContain('return err(new RangeError("empty"))');
    expect(printedBy(root, "src/main.ts")).toBe("80");
    expect((await migrate(root, "--target", "neverthrow", "--check")).changedFiles).toEqual([]);
  });
});
