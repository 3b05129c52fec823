import { expect, test } from "vitest";
import { codeOwnersIn } from "../../src/report/patches/code-owners.js";
import { tempProject } from "../project/temp-project.js";

const GITHUB =
  "\uFEFF* @all\r\n/src/* @top\r\napi/ @a @b # c\r\n/src/api/free.ts\r\n/app/[id]/ @route\r\nmy\\ lib/ @lib";
const GITLAB = "[Code] @code\n*.ts\n^[Review][2] @review\n/src/\n/src/api/ @api\n";

test.each([
  [GITHUB, "README.md", ["@all"]],
  [GITHUB, "src/a.ts", ["@top"]],
  [GITHUB, "src/deep/a.ts", ["@all"]],
  [GITHUB, "src/api/deep/a.ts", ["@a", "@b"]],
  [GITHUB, "src/api/free.ts", []],
  [GITHUB, "app/[id]/page.ts", ["@route"]],
  [GITHUB, "my lib/a.ts", ["@lib"]],
  [GITLAB, "src/a.ts", ["@code", "@review"]],
  [GITLAB, "src/api/a.js", ["@api"]],
])("%#: the last rule that matches counts", (text, path, owners) => {
  const root = tempProject({ CODEOWNERS: text });
  expect(codeOwnersIn(root)(`${root}/${path}`)).toEqual(owners);
});
