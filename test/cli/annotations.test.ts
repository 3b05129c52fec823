import { expect, test } from "vitest";
import { formatAnnotations } from "../../src/cli/annotations.js";

test("names files from the checkout, and escapes what would end a property or the command", () => {
  const dropped = { file: "a,b:%.ts", line: 3, column: 5, kind: "discarded", message: "50%: a\r\n::stop" } as const;
  expect(formatAnnotations([dropped], "/repo/app", "/repo")).toBe(
    "::error file=app/a%2Cb%3A%25.ts,line=3,col=5,title=Dropped Result::50%25: a%0D%0A::stop\n",
  );
});
