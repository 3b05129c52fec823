import { expect, test } from "vitest";
import { matchTag, TaggedError } from "../../runtime/index.js";
import { thrownBy, unreached } from "./outcomes.js";

class NotFound extends TaggedError("NotFound")<{ id: number }> {}
class Busy extends TaggedError("Busy") {}

test("a tagged error is an Error, named after its tag", () => {
  const error = new NotFound({ id: 7 });
  expect([error instanceof Error, error instanceof NotFound, error instanceof Busy]).toEqual([true, true, false]);
  expect({ ...error }).toEqual({ tag: "NotFound", id: 7 });
  expect(String(error)).toBe("NotFound: NotFound");
  expect(error.stack).toContain("tagged-error.test.ts");
});

test("its message and cause work as on any Error", () => {
  const cause = new Error("disk");
  const error = new Busy({ message: "Try later", cause });
  expect(error.message).toBe("Try later");
  expect(error.cause).toBe(cause);
  expect(Object.keys(error)).toEqual(["tag"]);
  expect("cause" in new Busy()).toBe(false);
});

test("parsed fields can replace neither its tag nor its prototype", () => {
  const error = new NotFound(JSON.parse('{ "id": 1, "tag": "Busy", "__proto__": { "admin": true } }'));
  expect(error.tag).toBe("NotFound");
  expect(error).toBeInstanceOf(NotFound);
  expect("admin" in error).toBe(false);
});

test("matchTag calls the handler for the tag", () => {
  const status = (error: NotFound | Busy) => matchTag(error, { NotFound: ({ id }) => `no ${id}`, Busy: () => "busy" });
  expect([new NotFound({ id: 7 }), new Busy()].map(status)).toEqual(["no 7", "busy"]);
});

test.each(["Other", "constructor", "__proto__"])("matchTag throws on the unhandled tag %s", (tag) => {
  const error = { tag } as Busy;
  const thrown = thrownBy(() => matchTag(error, { Busy: unreached }));
  expect(thrown).toBeInstanceOf(TypeError);
  expect(thrown).toMatchObject({ message: `No handler for the tag ${tag}`, cause: error });
});
