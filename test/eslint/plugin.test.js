import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { PARSE } from "../cli/command/samples.js";
import { CHECKOUT, read } from "../project/temp-project.js";
import { languageOptionsFor, lintedProject, plugin } from "./rule-tester.js";

/** The second and third compile only with the type check's help, the fourth is kept, and the last two want one name. */
const TRIES = `${PARSE}
export function message(work: () => void): string {
  try {
    work();
  } catch (error: any) {
    return error.message;
  }
  return "";
}

export function reply(read: () => string, log: (error: unknown) => void): [200 | 404, string] {
  try {
    return [200, read()];
  } catch (error) {
    log(String(error));
    return [404, ""];
  }
}

export function* rows(work: () => number) {
  try {
    yield work();
  } catch {}
}

export function twice(work: () => void, log: (error: unknown) => void): void {
  try {
    work();
  } catch (error) {
    log(error);
  }
  try {
    work();
  } catch (error) {
    log(error);
  }
}
`;

function eslintIn(cwd, rules, fix) {
  const overrideConfig = [plugin.configs.recommended, { languageOptions: languageOptionsFor(cwd), rules }];
  return new ESLint({ cwd, overrideConfigFile: true, overrideConfig, fix });
}

test("finds what --check finds, and its fixes are what --only try writes", async () => {
  const drops = `import { save } from "./save";\n\nsave(1);\nexport const no = !save(1);\n`;
  const cwd = lintedProject({ "src/linted.ts": TRIES, "src/drops.ts": drops });
  let written;
  const report = await migrate({ cwd, check: true, only: "try", onChange: ({ after }) => (written = after) });
  const places = (findings) => findings.map(({ line, column }) => `${line}:${column}`);
  const lint = async (rules) => (await eslintIn(cwd, rules).lintFiles("src/*.ts")).flatMap((it) => it.messages);

  expect(report.droppedResults).toHaveLength(2);
  expect(places(await lint({}))).toEqual(places(report.droppedResults));

  const rules = { "result-migrate/must-use": "off", "result-migrate/prefer-result": "error" };
  expect(report.sites.filter(({ status }) => status === "kept")).toHaveLength(1);
  expect(places(await lint(rules))).toEqual(places(report.sites.filter(({ status }) => status === "converted")));
  const [fixed] = await eslintIn(cwd, rules, true).lintFiles("src/linted.ts");
  expect(fixed.messages).toEqual([]);
  expect(fixed.output).toBe(written);
});

test.each(Object.keys(plugin.rules))("%s has a page", (name) => {
  expect(read(CHECKOUT, `docs/eslint/${name}.md`)).toContain(`# \`result-migrate/${name}\``);
});
