// Code whose text looks like something that it is not.
import { expect, test } from "vitest";
import { CONVERTED, kept, STRICT, testCases } from "../support/cases.js";

const migration = testCases(
  [
    {
      name: "an enum in lower case keeps its member's type",
      folder: "enum",
      files: {
        "main.ts": `
          enum level { low, high, extreme }
          function levelOf(n: number) {
            if (n < 0) throw new RangeError("negative");
            return n > 5 ? level.high : level.low;
          }
          export function label(n: number): level.low | level.high | "none" {
            try {
              return levelOf(n);
            } catch {
              return "none";
            }
          }`,
      },
      sites: [CONVERTED, CONVERTED],
    },
    {
      name: "a comment about Object.freeze freezes nothing",
      folder: "freeze",
      files: {
        "main.ts": `
          export class Settings {
            readonly values: unknown;
            constructor(text: string) {
              try {
                this.values = JSON.parse(text);
              } catch {
                this.values = {};
              }
            }
            // Object.freeze would be too slow here.
          }`,
      },
      sites: [CONVERTED],
    },
    {
      name: "a stream's controller is known by its use, whatever its name",
      folder: "stream",
      files: {
        "main.js": `
          export const source = {
            async pull(out) {
              try {
                await fetch("chunk");
              } catch {
                out.enqueue("");
              }
            },
          };`,
      },
      sites: [kept("stream-callback", "Web Streams")],
    },
    {
      name: "a parameter is no stream's controller for its name",
      folder: "controller",
      files: {
        "main.ts": `
          export const app = {
            async start(controller: { boot(): Promise<void> }) {
              try {
                await controller.boot();
              } catch {
                return "down";
              }
              return "up";
            },
          };`,
      },
      sites: [CONVERTED],
    },
  ],
  { "tsconfig.json": { compilerOptions: { ...STRICT, allowJs: true, noEmit: true } } },
);

test("the field is assigned in the constructor itself", () => {
  expect(migration.tree.get("src/freeze/main.ts")).toContain(
    "this.values = safe(() => JSON.parse(text)).unwrapOr({});",
  );
});
