import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, detectEncoding, encode, readText } from "../../../src/project/files/text.js";
import { SAVED_FORMS } from "./encodings.js";
import { tempProject } from "../temp-project.js";

test("any bytes come back exactly", () => {
  const mark = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.string({ unit: "binary" }).map((text) => Buffer.from(text)),
  );
  fc.assert(
    fc.property(mark, fc.array(piece), (start, pieces) => {
      const bytes = Buffer.concat([Buffer.from(start), ...pieces]);
      expect(encode(decode(bytes), detectEncoding(bytes))).toEqual(bytes);
    }),
    { numRuns: 2000 },
  );
});

test.each(["plain", "bom", "utf-16le", "utf-16be"])("%s is read as the same text", (form) => {
  const text = 'const größe = "日本 💀";\r\n';
  expect(readText(`${tempProject({ a: SAVED_FORMS[form]!(text) })}/a`)).toBe(text);
});

test("UTF-16 without a mark is recognised", () => {
  expect(decode(Buffer.from("let é;", "utf16le"))).toBe("let é;");
  expect(decode(Buffer.from("let é;", "utf16le").swap16())).toBe("let é;");
});

test("a stray byte does not garble the UTF-8 around it", () => {
  expect(decode(Buffer.concat([Buffer.from("größe //"), Buffer.of(0xe9), Buffer.from(" 日本")]))).toMatch(
    /^größe \/\/. 日本$/,
  );
});

test("a missing file or a folder has no text", () => {
  const root = tempProject();
  expect([readText(`${root}/missing`), readText(root)]).toEqual([undefined, undefined]);
});
