// A NestJS application answers the same requests before and after, with NestJS itself running it.
import { execFile } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { migrate } from "../../../src/index.js";
import { createProgram, typeErrors } from "../../support/compiler.js";
import { CHECKOUT, readTree, writeTempProject } from "../../support/file-tree.js";

const tree = readTree(join(CHECKOUT, "test/model/uses/nest-application"));
let root, before, after, report;

async function buildAndServe() {
  const sources = new Map([...readTree(root)].filter(([path]) => path.endsWith(".ts")));
  const { compilerOptions } = JSON.parse(tree.get("tsconfig.json"));
  const program = createProgram(root, sources, { ...compilerOptions, rootDir: ".", outDir: "built" });
  const errors = [...sources.keys()].flatMap((path) => typeErrors(program, root, path));
  program.emit();
  const { stdout } = await promisify(execFile)(process.execPath, ["built/src/main.js"], { cwd: root });
  rmSync(join(root, "built"), { recursive: true });
  return { errors, answers: stdout.trim().split("\n") };
}

beforeAll(async () => {
  root = writeTempProject(tree, ["@nestjs", "reflect-metadata", "rxjs"]);
  mkdirSync(join(root, "node_modules/@types"));
  symlinkSync(join(CHECKOUT, "node_modules/@types/node"), join(root, "node_modules/@types/node"), "junction");
  before = await buildAndServe();
  report = await migrate({ cwd: root });
  after = await buildAndServe();
});

afterAll(() => rmSync(root, { recursive: true, force: true }));

test("it answers each request as before", () => {
  expect(before).toEqual({
    errors: [],
    answers: [
      '/orders/pen/2 200 {"total":6,"tax":0}',
      '/orders/ink/2 404 {"message":"no ink","error":"Not Found","statusCode":404}',
      '/orders/pen/20 409 {"missing":10}',
      '/orders/pen/x 400 {"message":"x is no count","error":"Bad Request","statusCode":400}',
      '/orders/pen/0 422 {"message":"nothing ordered","error":"Unprocessable Entity","statusCode":422}',
      '/orders/rate 200 {"rate":2}',
      '/orders/audit 403 {"message":"staff only","error":"Forbidden","statusCode":403}',
      '/orders/greeting 418 {"statusCode":418,"message":"closed"}',
    ],
  });
  expect(after).toEqual(before);
});

test("its services return Results, and what NestJS calls still throws", () => {
  const outcomes = report.sites
    .filter(({ kind }) => kind === "throw")
    .map(({ file, line, reason }) => {
      const [thrown] = /new \w+\(("[^"]*")?/.exec(tree.get(file).split("\n")[line - 1]);
      return [thrown.slice("new ".length), reason ?? "converted"];
    });
  expect(Object.fromEntries(outcomes)).toEqual({
    "NotFoundException(": "converted",
    "OutOfStock(": "converted",
    'UnprocessableEntityException("nothing ordered"': "decorated",
    'ForbiddenException("staff only"': expect.not.stringMatching("converted"),
    "BadRequestException(": expect.not.stringMatching("converted"),
    'Error("empty catalogue"': expect.not.stringMatching("converted"),
    'Error("negative amount"': "converted",
    'Error("flaky"': "used-as-value",
    'HttpException("closed"': "dynamic-call",
  });
});
