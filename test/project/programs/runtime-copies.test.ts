import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { exportsName, isUnedited } from "../../../src/project/programs/runtime-copies.js";
import { runtimeText } from "../../../src/project/programs/runtime-text.js";
import { CHECKOUT, read } from "../temp-project.js";

const FORMS = { typescript: "ts", declarations: "d.ts", esm: "mjs", commonjs: "cjs" } as const;
const STYLE = { semi: false, singleQuote: true, useTabs: true, printWidth: 40, arrowParens: "avoid" } as const;

describe.each(["core", "neverthrow"] as const)("%s", (name) => {
  describe.each(Object.keys(FORMS) as (keyof typeof FORMS)[])("as %s", (syntax) => {
    test.each([
      ["version 1", read(CHECKOUT, `test/stored/runtime-1/${name}.${FORMS[syntax]}.txt`)],
      ["version 2", read(CHECKOUT, `test/stored/runtime-2/${name}.${FORMS[syntax]}.txt`)],
      ...(syntax === "esm" || syntax === "commonjs"
        ? [["version 2 with types", read(CHECKOUT, `test/stored/runtime-2/${name}.typed.${FORMS[syntax]}.txt`)]]
        : []),
      ["this version", runtimeText(name, syntax)],
      ["this version with types", runtimeText(name, syntax, true)],
    ])("%s is known however it is formatted, but not once it is edited", async (_, text) => {
      const filepath = `result.${FORMS[syntax]}`;
      const formatted = [
        text.replaceAll("\n", "\r\n"),
        await format(text, { filepath, ...STYLE, trailingComma: "none", bracketSpacing: false }),
        await format(text, { filepath, printWidth: 200, tabWidth: 4, endOfLine: "crlf" }),
      ];
      for (const each of [text, ...formatted]) {
        expect(isUnedited(each, syntax)).toBe(true);
        expect(["safe", "until", "unwrap"].filter((word) => !exportsName(each, word))).toEqual([]);
        expect(exportsName(each, "isOk")).toBe(false);
      }
      for (const edited of [`${text}// ours\n`, text.replace("function safe", "function attempt")])
        expect(isUnedited(edited, syntax)).toBe(false);
    });
  });
});
