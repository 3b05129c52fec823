import { expect, test } from "vitest";
import { CHECKOUT, read } from "../../project/temp-project.js";
import { exits } from "./command.js";
import { MANIFEST, PORT, project } from "./samples.js";

/** The project from which the first release made the stored sample, with `--check --json`. It fills every list. */
const FILES = {
  "package.json": { ...MANIFEST, dependencies: { absent: "1" } },
  "src/result.ts": read(CHECKOUT, "runtime/core.ts"),
  "src/port.ts": PORT,
  "src/broken.ts": "try {\n",
  "src/drop.ts": `import { Ok } from "./result";\n\nOk(1);\nif (Date.now() < 0) throw new Error("early");\n`,
};

/** Sentences may be reworded. */
function withAnyWording(key, value) {
  if (key === "warnings") return value.map(() => expect.any(String));
  return key === "message" ? expect.any(String) : value;
}

test("the JSON report has every field of version 1, with the same meaning", async () => {
  const sample = JSON.parse(read(CHECKOUT, "test/report/samples/report-version-1.json"), withAnyWording);
  expect(Object.entries(sample).filter(([, value]) => Array.isArray(value) && value.length === 0)).toEqual([]);
  expect(JSON.parse((await exits(1, project(FILES), ["--check", "--json"])).stdout)).toMatchObject(sample);
});
