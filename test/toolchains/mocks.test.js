// Modules that tests replace without naming their path.
import { describe } from "vitest";
import { GUARD, testPackages, TRY } from "./packages.js";

const PARSE = { "src/parse.js": `export function parse(text) { ${TRY} }` };
const guards = (...names) =>
  Object.fromEntries(names.map((name) => [`src/${name}.js`, `export function ${name}${GUARD} ${name}(1);`]));

describe("in one workspace", () => {
  testPackages([
    ["automock would mock the runtime", "", { ...PARSE, "package.json": { jest: { automock: true } } }, "mocked"],
    [
      "automock that spares the runtime still mocks exports",
      "",
      {
        "jest.config.js": `export default { automock: true, unmockedModulePathPatterns: ["src/result"] };`,
        ...guards("admit"),
        ...PARSE,
      },
      "mocked converted",
    ],
    [
      "automock in a comment",
      "",
      { ...PARSE, "jest.config.js": "export default {\n  // automock: true,\n};" },
      "converted",
    ],
    [
      "automock in one test",
      "",
      { ...guards("board"), ...PARSE, "a.test.js": `jest.enableAutomock();\nrequire("./src/parse.js");` },
      "converted mocked",
    ],
    [
      "automock that cannot be read",
      "",
      { ...PARSE, "jest.config.js": "export default { automock: isCi() };" },
      "mocked",
    ],
    [
      "automock in a set-up file of any name",
      "",
      {
        ...PARSE,
        "src/log.js": "export {};",
        "jest.config.js": `export default { setupFiles: ["<rootDir>/test/prepare.js"] };`,
        "test/prepare.js": `import "../src/log.js";\njest.enableAutomock();`,
      },
      "mocked",
    ],
    [
      "a patched Module._load",
      "",
      {
        ...guards("enrol", "fetchAll", "greet"),
        "test/stub.cjs": `const Module = require("node:module");
          const load = Module._load;
          module.exports = (name, fake) => {
            Module._load = (request, ...rest) => (request.endsWith(name) || /enrol$/.test(request) ? fake : load(request, ...rest));
          };`,
        "test/a.test.cjs": `require("./stub.cjs")("/fetchAll", {});`,
      },
      "mocked mocked converted",
    ],
  ]);
});

describe("alone, since it bears on every default export", () => {
  testPackages([
    [
      "a default import through an alias that is declared nowhere",
      "",
      {
        "src/a.js": `import check from "@gatekeeper";\ncheck(1);`,
        "src/b.js": `export default function ${GUARD}`,
        "src/c.js": `import check from "./b.js";\ncheck(1);`,
      },
      "unresolved-import",
    ],
  ]);
});
