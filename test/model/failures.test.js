import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { findAll, functionName, isFunction } from "../../src/analysis/syntax/nodes.js";
import { edgesOf, failuresOf } from "../../src/model/failures/failures.js";
import { discover } from "../../src/project/files/discover.js";
import { loadProject } from "../../src/project/project.js";

const SOURCE = `
import { Err, Ok, safe, until, unwrap } from "result-migrate/runtime";

class Missing extends Error {}
class Locked extends Error {}

function find(id: number) {
  if (id === 0) throw new Missing();
  return id;
}
function lock(id: number) {
  if (id === 1) throw new Locked();
  return find(id);
}
function even(n: number): number { return n ? odd(n - 1) : find(n); }
function odd(n: number): number { return even(n - 1); }
function picks(id: number) {
  try {
    return lock(id);
  } catch (error) {
    if (error instanceof Missing) return 0;
    throw error;
  }
}
function replyTo(error: unknown) {
  if (error instanceof Locked) return 0;
  throw error;
}
function delegates(id: number) {
  try { return lock(id); } catch (error) { return replyTo(error); }
}
function swallows(id: number) {
  try { lock(id); } catch {}
}
function each(ids: number[]) {
  ids.forEach((id) => find(id));
  setTimeout(() => lock(1));
}

async function later(id: number) { return find(id); }
async function waits() { await Promise.all([later(1)]); }
function forgets() { void later(1); }
function recovers() { return later(1).catch(() => 0); }

function open(id: number) {
  if (id === 1) return Err(new Locked());
  return Ok(find(id));
}
function relays(id: number) {
  const opened = open(id);
  if (opened.isErr()) return opened;
  return Ok(opened.value);
}
function unwraps(id: number) { return relays(id).unwrap(); }
function catchesSome(id: number) { return safe(() => lock(id), [Missing]); }
async function openLater(id: number) { return open(id); }
function unwrapsLater() { return openLater(1).then(unwrap); }
async function sifts(id: number) {
  const result = await until(() => later(id));
  if (result.isErr()) {
    const { error } = result;
    if (error instanceof Missing) return 0;
    throw error;
  }
  return result.value;
}
interface Door { pass(id: number): unknown }
class Front implements Door { pass(id: number) { return find(id); } }
class Back implements Door { pass(): unknown { throw new Locked(); } }
function enters(door: Door) { return door.pass(1); }
[new Front(), new Back()].forEach(enters);
function parses(text: string) { return find(JSON.parse(text)); }
`;

const cwd = realpathSync(mkdtempSync(join(tmpdir(), "failures-")));
afterAll(() => rmSync(cwd, { recursive: true }));
writeFileSync(join(cwd, "package.json"), '{ "type": "module", "dependencies": { "result-migrate": "*" } }');
writeFileSync(join(cwd, "doors.ts"), SOURCE);
const project = loadProject(discover({ cwd, paths: undefined, ignore: [] }));
const named = (name) => findAll(project.allTrees()[0], isFunction).find((fn) => functionName(fn) === name);

test.each([
  ["find", ["Missing as exception"]],
  ["lock", ["Locked as exception", "Missing as exception"]],
  ["odd", ["Missing as exception"]],
  ["picks", ["Locked as exception"]],
  ["delegates", ["Missing as exception"]],
  ["swallows", []],
  ["each", ["Missing as exception"]],
  ["waits", ["Missing as rejection"]],
  ["forgets", []],
  ["recovers", []],
  ["relays", ["Locked as err", "Missing as exception"]],
  ["unwraps", ["Locked as exception", "Missing as exception"]],
  ["catchesSome", ["Locked as exception", "Missing as err"]],
  ["unwrapsLater", ["Locked as rejection", "Missing as rejection"]],
  ["sifts", []],
  ["enters", ["Locked as exception", "Missing as exception"]],
])("what leaves %s", (name, expected) => {
  const found = failuresOf(project, named(name)).map(({ error, channel }) => `${error[0].name} as ${channel}`);
  expect(found.sort()).toEqual(expected);
});

test("a failure has its origin, and the calls by which it came", () => {
  const locked = failuresOf(project, named("unwraps")).find(({ error }) => error[0].name === "Locked");
  const path = [];
  for (let step = locked; step.via; step = step.via.failure) path.push(step.via.edge.call.getText());
  expect([...path, locked.origin.getText()]).toEqual(["relays(id)", "open(id)", "Err(new Locked())"]);
});

test("the trail ends at a call into a library", () => {
  const ends = edgesOf(project, named("parses")).filter(({ callee }) => !callee);
  expect(ends.map(({ call }) => call.getText())).toEqual(["JSON.parse(text)"]);
});
