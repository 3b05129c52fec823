import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { install, read } from "../../project/temp-project.js";
import { migrate } from "./command.js";
import { project } from "./samples.js";

/** No line is over 80 columns, but its rewrite on one line would be over 120. */
const WIDE = `export function settingsOf(serialisedSettings: string): unknown {
  try {
    return JSON.parse(serialisedSettings.replace("placeholder", "the value"));
  } catch (cause) {
    throw new SyntaxError("These settings are not valid: " + String(cause));
  }
}
`;

describe.concurrent("formatting", () => {
  test("with Prettier, a formatted file stays formatted and another is not reformatted", async () => {
    const config = { printWidth: 50, semi: false, singleQuote: true };
    const formatted = (text: string): Promise<string> => format(text, { ...config, parser: "typescript" });
    const untidy = "export const   spaced   = 1;\n";
    const root = project({
      ".prettierrc": config,
      "src/tidy.ts": await formatted(WIDE),
      "src/untidy.ts": WIDE + untidy,
    });
    install(root, "prettier");

    expect((await migrate(root)).changedFiles).toEqual(["src/result.ts", "src/tidy.ts", "src/untidy.ts"]);
    for (const name of ["src/result.ts", "src/tidy.ts"]) {
      expect(read(root, name)).toBe(await formatted(read(root, name)));
    }
    expect(read(root, "src/untidy.ts")).toContain(untidy);
  });

  test("without it, long generated lines are broken", async () => {
    const root = project({ "src/settings.ts": WIDE });
    await migrate(root);
    const migrated = read(root, "src/settings.ts");
    expect(migrated).toContain("safe(");
    expect(migrated.split("\n").filter((line) => line.length > 100)).toEqual([]);
  });

  test.each([
    ["its own", "if (!text) {\n    throw new Error();\n  }", "if (text) return;", ") {\n    return"],
    ["its own lack of them", "if (!text) throw new Error();", "if (text) {\n    return;\n  }", ") return"],
    ["its package's", "while (!text) throw new Error();", "if (text) {\n    return;\n  }", ") {\n    return"],
  ])("the braces of a new check follow %s", async (_, own, other, expected) => {
    const root = project({
      "src/other.ts": `export function other(text: string): void {\n  ${other}\n}\n`,
      "src/main.ts": `function check(text: string): void {\n  ${own}\n}
function both(): void {\n  check("a");\n  check("b");\n}
try {\n  both();\n} catch {}\nexport {};\n`,
    });
    await migrate(root);
    expect(read(root, "src/main.ts")).toContain(`Result.isErr()${expected}`);
  });

  test("a file that shows no habit follows the others of its package", async () => {
    const sum = (index: number) => `export const sum${index} = [first, second].map(value => value + first + second);\n`;
    const root = project({
      "src/numbers.ts": "export const first = 1;\nexport const second = 2;\n",
      "src/sums.ts": `import { first, second } from './numbers';\n${Array.from({ length: 20 }, (_, i) => sum(i)).join("")}`,
      "src/decode.ts": `export function decode(percentEncodedText: string): string {
  try {
    return decodeURIComponent(percentEncodedText);
  } catch (error) {
    return String(error);
  }
}
`,
    });
    await migrate(root);
    expect(read(root, "src/decode.ts")).toMatch(/^import \{ safe \} from '\.\/result(\.js)?';/);
    expect(read(root, "src/decode.ts")).toContain("(percentEncodedText))\n    .unwrapOrElse(error => String(error));");
  });
});
