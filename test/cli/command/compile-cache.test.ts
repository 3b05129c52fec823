import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { tempProject } from "../../project/temp-project.js";
import { exits } from "./command.js";
import { APP, project } from "./samples.js";

const FOLDER = `result-migrate-cache-${process.getuid?.()}`;

async function diffWith(temporary: string, env = {}) {
  const surroundings = { env: { TMPDIR: temporary, NODE_DISABLE_COMPILE_CACHE: "", ...env } };
  const { stdout } = await exits(0, project(APP), ["--dry-run"], surroundings);
  expect(stdout).toContain("+  return safe(");
  return stdout;
}

describe.concurrent("the compile cache", () => {
  test("changes no output, and is written again when it is damaged", async () => {
    const temporary = tempProject({ ".keep": "" });
    const first = await diffWith(temporary);
    expect(await diffWith(temporary)).toBe(first);

    const files = readdirSync(join(temporary, FOLDER)).map((name) => join(temporary, FOLDER, name));
    expect(files).toHaveLength(3);
    const damaged = files.map((file) => readFileSync(file).fill(255, 1000, 100_000));
    files.forEach((file, index) => writeFileSync(file, damaged[index]));
    expect(await diffWith(temporary)).toBe(first);
    expect(files.filter((file, index) => readFileSync(file).equals(damaged[index]))).toEqual([]);
  });

  test("is not kept where others can write", async () => {
    const temporary = tempProject({ [`${FOLDER}/.keep`]: "" });
    chmodSync(join(temporary, FOLDER), 0o777);
    await diffWith(temporary);
    expect(readdirSync(join(temporary, FOLDER))).toEqual([".keep"]);
  });

  test("can be turned off", async () => {
    const temporary = tempProject({ ".keep": "" });
    await diffWith(temporary, { NODE_DISABLE_COMPILE_CACHE: "1" });
    expect(readdirSync(temporary)).toEqual([".keep"]);
  });

  test("is no obstacle when its folder cannot be made", async () => {
    const temporary = tempProject({ [FOLDER]: "a file" });
    await diffWith(temporary);
    expect(readFileSync(join(temporary, FOLDER), "utf8")).toBe("a file");
  });
});
