import { posix, win32 } from "node:path";
import { describe, expect, test } from "vitest";
import { pathRules } from "../../../src/project/files/paths.js";

describe("under Windows' rules", () => {
  const { toPosix, isInside, relativePath, foldersUpFrom } = pathRules(win32);

  test("paths are spelled with forward slashes", () => {
    expect(toPosix("C:\\app\\src\\a.ts")).toBe("C:/app/src/a.ts");
    expect(relativePath("c:\\App", "C:/app/src/a.ts")).toBe("src/a.ts");
    expect(relativePath("C:/app/src", "C:/app/test/a.ts")).toBe("../test/a.ts");
    expect(relativePath("C:/app", "D:/app/a.ts")).toBe("D:/app/a.ts");
  });

  test.each([
    ["C:/app", "c:\\APP\\src\\a.ts", true],
    ["C:/app", "C:/app", true],
    ["C:/", "C:/app", true],
    ["//server/share/app", "\\\\server\\share\\app\\a.ts", true],
    ["C:/app", "D:/app/a.ts", false],
    ["C:/app", "C:/application/a.ts", false],
    ["C:/app/src", "C:/app", false],
  ])("isInside(%s, %s) is %s", (folder, path, expected) => {
    expect(isInside(folder, path)).toBe(expected);
  });

  test("the way up ends at the drive", () => {
    expect(foldersUpFrom("C:/app/src")).toEqual(["C:/app/src", "C:/app", "C:/"]);
  });
});

describe("under POSIX rules", () => {
  const { toPosix, isInside } = pathRules(posix);

  test("a backslash is part of a name", () => {
    expect(toPosix("/app/a\\b.ts")).toBe("/app/a\\b.ts");
  });

  test.each([
    ["/app", "/app", true],
    ["/", "/app", true],
    ["/app/", "/app/a.ts", true],
    ["/app", "/app/..a.ts", true],
    ["/app", "/app/../a.ts", false],
    ["/app", "/App/a.ts", false],
    ["/app", "/application", false],
  ])("isInside(%s, %s) is %s", (folder, path, expected) => {
    expect(isInside(folder, path)).toBe(expected);
  });
});
