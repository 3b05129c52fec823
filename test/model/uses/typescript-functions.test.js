// Functions whose declarations, or whose inferred types, tie them to code that no call shows.
import { expect, test } from "vitest";
import { withInstalled } from "../../fixtures/install.js";
import { createProgram } from "../../support/compiler.js";
import { CONVERTED, kept, STRICT, testCases } from "../../support/cases.js";

const CASES = [
  {
    name: "a function with only plain calls",
    folder: "control",
    files: {
      "main.ts": `
        export function ringUp(price: number): number {
          if (!price) throw new Error("no price");
          return price;
        }
        console.log(ringUp(3));`,
    },
    sites: [CONVERTED],
    prints: ["3"],
  },
  {
    name: 'a "use cache" function',
    folder: "cache",
    files: {
      "main.ts": `
        export async function cachedUser(id: number): Promise<number> {
          "use cache";
          if (!id) throw new Error("no id");
          return id;
        }
        cachedUser(1).then(console.log);`,
    },
    sites: [kept("framework", "use cache")],
    prints: ["1"],
  },
  {
    name: 'a "use step" function',
    folder: "step",
    files: {
      "main.ts": `
        export async function shipOrder(id: number): Promise<number> {
          "use step";
          if (!id) throw new Error("no id");
          return id;
        }
        shipOrder(1).then(console.log);`,
    },
    sites: [kept("framework", "use step")],
    prints: ["1"],
  },
  {
    name: "a function in a namespace that is declared twice",
    folder: "namespaces",
    files: {
      "main.ts": `
        namespace Geometry {
          export function area(side: number): number {
            if (!side) throw new Error("no side");
            return side * side;
          }
        }
        namespace Geometry {
          export function show(side: number): void { console.log(area(side)); }
        }
        Geometry.show(2);
        export {};`,
    },
    sites: [kept("used-as-value", "declared twice")],
    prints: ["4"],
  },
  {
    name: "a function that is merged with a namespace",
    folder: "merged",
    files: {
      "main.ts": `
        export function colour(code: number): number {
          if (!code) throw new Error("no code");
          return code;
        }
        export namespace colour {
          export const red = 1;
          export function show() { console.log(colour(red)); }
        }
        colour.show();`,
    },
    sites: [kept("used-as-value", "declared twice")],
    prints: ["1"],
  },
  {
    name: "an inferred type that is read through a default import",
    folder: "default-import",
    files: {
      "load.ts": `
        export default function loadLimit(text: string) {
          try {
            return { limit: JSON.parse(text) as number };
          } catch {
            return { limit: 0, isInvalid: true };
          }
        }`,
      "main.ts": `
        import readSetting from "./load";
        console.log(readSetting("1").isInvalid);`,
    },
    sites: [kept("type-error", "TS2339")],
    prints: ["undefined"],
  },
  {
    name: "an inferred type that is read through a renaming export",
    folder: "renamed",
    files: {
      "shapes.ts": `
        function shapeOf(kind: string) {
          if (!kind) throw new Error("no kind");
          if (kind === "circle") return { radius: 1 };
          return { side: 2 };
        }
        export const firstShape = shapeOf("circle");`,
      "index.ts": `export { firstShape as initialShape } from "./shapes";`,
      "main.ts": `
        import { initialShape } from "./index";
        console.log(initialShape.radius);`,
    },
    sites: [kept("type-error", "TS2339")],
    prints: ["1"],
  },
  {
    name: "an error class that a declaration file could not name",
    folder: "declarations",
    files: {
      "quota.ts": `
        class QuotaError extends Error {
          private limit = 1;
          describe() { return this.limit; }
        }
        export function quotaOf(seats: number) {
          if (!seats) throw new QuotaError();
          return seats;
        }`,
      "main.ts": `
        import { quotaOf } from "./quota";
        export function quotaWithGuest(seats: number) {
          const quota = quotaOf(seats);
          return quota + 1;
        }
        console.log(quotaWithGuest(1));`,
    },
    sites: [CONVERTED],
    prints: ["2"],
  },
  {
    name: "an assignment to a declared field, which may run a setter",
    folder: "declared-field",
    files: {
      "main.ts": `
        export class Server {
          declare port: unknown;
          constructor(text: string) {
            try {
              this.port = JSON.parse(text);
            } catch {
              console.log("refused");
            }
          }
        }
        Object.defineProperty(Server.prototype, "port", { set: () => JSON.parse("not a port") });
        new Server("80");`,
    },
    sites: [CONVERTED],
    prints: ["refused"],
  },
];

const compilerOptions = { ...STRICT, declaration: true };
const migration = testCases(CASES, { "tsconfig.json": { compilerOptions } });

test("declaration files can still be written", async () => {
  const sources = new Map([...migration.tree].filter(([path]) => path.endsWith(".ts")));
  const errors = await withInstalled(migration.tree, (root) =>
    createProgram(root, sources, compilerOptions).getDeclarationDiagnostics(),
  );
  expect(errors.map(({ messageText }) => messageText)).toEqual([]);
});
