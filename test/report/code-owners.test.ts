import { expect, test } from "vitest";
import { codeOwnersIn } from "../../src/report/patches/code-owners.js";
import { git, tempProject } from "../project/temp-project.js";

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

test.each([
  ["api/v1/ @a", "src/api/v1/a.ts", ["@a"], []],
  ["/src/api @a", "src/api/a.ts", [], ["@a"]],
  ["/src/** @a", "src/api/a.ts", [], ["@a"]],
  ["/src/**/*.ts @a", "src/a.ts", ["@a"], ["@a"]],
  ["/src/[ab].ts @a", "src/a.ts", ["@a"], []],
  ["/app/(shop)/ @a", "app/(shop)/.b/a.ts", ["@a"], ["@a"]],
  ["/my\\ lib/ @a # or @b", "my lib/a.ts", ["@a", "@b"], ["@a"]],
  ["* @a\n!/gen/\n*.ts @b", "gen/a.ts", [], ["@b"]],
  ["/ @a", "src/a.ts", ["@a"], []],
])("%j gives %s to %j on GitLab, and to %j on GitHub", (text, path, onGitLab, onGitHub) => {
  const ownersAt = (place: string) => {
    const root = tempProject({ [place]: text });
    return codeOwnersIn(root)(`${root}/${path}`);
  };
  expect([ownersAt(".gitlab/CODEOWNERS"), ownersAt(".github/CODEOWNERS")]).toEqual([onGitLab, onGitHub]);
});

test.each([
  ["git@gitlab.example.com:team/github-tools.git", {}, ["@root"]],
  ["https://github.com/gitlab-fans/app", { ".gitlab-ci.yml": "" }, ["@github"]],
  ["https://git.example.com/github/app", { ".gitlab-ci.yml": "" }, ["@root"]],
  ["https://git.example.com/gitlab/app", {}, ["@github"]],
])("the host is told from %s and %j", (url, files, owners) => {
  const root = tempProject({ ...files, CODEOWNERS: "b/c/ @root", ".github/CODEOWNERS": "* @github" });
  git(root, ["init"]);
  git(root, ["remote", "add", "origin", url]);
  expect(codeOwnersIn(root)(`${root}/a/b/c/d.ts`)).toEqual(owners);
});
