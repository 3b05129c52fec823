// Tables that make an import load another file. Each case has two modules, of which a table may replace the first.
import { GUARD, testPackages } from "./packages.js";

const app = (specifier = "./api/charge.js") => ({
  "src/api/charge.js": `export function charge${GUARD}`,
  "src/deliver.js": `export function deliver${GUARD}`,
  "src/main.js": `import { charge } from "${specifier}";\nimport { deliver } from "./deliver.js";\ncharge(1);\ndeliver(1);`,
  "fakes/charge.js": "export const charge = (user) => user;",
  "tsconfig.json": { compilerOptions: { allowJs: true, module: "preserve", paths: { "@/*": ["./src/*"] } } },
});
const jest = (table, head = "") => ({ "jest.config.js": `${head}\nexport default { moduleNameMapper: ${table} };` });
const vitest = (table, head = "") => ({ "vitest.config.js": `${head}\nexport default { test: { alias: ${table} } };` });
const FIRST = "mocked converted";
const NEITHER = "converted converted";

testPackages([
  ...[
    ["to one file", jest(`{ "/charge": "<rootDir>/fakes/charge.js" }`), FIRST],
    ["with groups", jest(`{ "^\\\\./(api|db)/(.+)$": "<rootDir>/fakes/$2" }`), FIRST],
    ["to a list", jest(`{ "/api/(.*)": ["<rootDir>/none/$1", "<rootDir>/fakes/$1"] }`), FIRST],
    ["through require.resolve", jest(`{ charge: require.resolve("./fakes/charge.js") }`), FIRST],
    ["to a dependency", jest(`{ charge: "identity-obj-proxy" }`), FIRST],
    ["to a path that cannot be read", jest(`{ charge: process.env.FAKE }`), FIRST],
    ["under a computed key", jest("{ [`/${name}`]: fake }", `const name = "charge";`), FIRST],
    [
      "in package.json",
      { "package.json": { jest: { moduleNameMapper: { charge: "<rootDir>/fakes/charge" } } } },
      FIRST,
    ],
    [
      "in an imported table",
      {
        ...jest("{ ...fakes }", `import { fakes } from "./table.js";`),
        "table.js": `export const fakes = { charge: "x" };`,
      },
      FIRST,
    ],
    [
      "in a preset",
      {
        "jest.config.js": `export default { preset: "./base.json" };`,
        "base.json": { moduleNameMapper: { charge: "x" } },
      },
      FIRST,
    ],
    [
      "by an assignment",
      { "jest.config.js": `config.moduleNameMapper["charge"] = "x";\nexport default config;` },
      FIRST,
    ],
    ["in a table that cannot be read", jest("tableFor(process.env)"), "mocked mocked"],
    [
      "in a table that a loop fills",
      jest("table", "const table = {};\nfor (const a of all) table[a] = a;"),
      "mocked mocked",
    ],
    [
      "under a setting whose name is computed",
      { "jest.config.js": `const key = "moduleNameMapper";\nexport default { [key]: { charge: "x" } };` },
      FIRST,
    ],
    [
      "in one of its projects",
      {
        "jest.config.js": `export default { projects: ["<rootDir>/suites/*.js"] };`,
        "suites/unit.js": `export default { moduleNameMapper: { charge: "x" } };`,
      },
      FIRST,
    ],
    [
      "on the command line",
      { "package.json": { scripts: { test: `jest --moduleNameMapper='{"charge":"x"}'` } } },
      "mocked mocked",
    ],
    ["by its own resolver", { "jest.config.js": `export default { resolver: "<rootDir>/find.js" };` }, "mocked mocked"],
    ["by a dependency's resolver", { "jest.config.js": `export default { resolver: "ts-jest-resolver" };` }, NEITHER],
    ["without its extension", jest(`{ "^(\\\\.{1,2}/.*)\\\\.js$": "$1" }`), NEITHER],
    ["only if it is a style sheet", jest(`{ "\\\\.css$": "identity-obj-proxy" }`), NEITHER],
    ["from the compiler's paths", jest("pathsToModuleNameMapper(paths)"), NEITHER],
  ].map(([how, config, outcomes]) => [`Jest maps a module ${how}`, "", { ...app(), ...config }, outcomes]),

  ...[
    ["Jest's alias for the same file", jest(`{ "^@/(.*)$": "<rootDir>/src/$1" }`), NEITHER],
    [
      "Jest's alias from another rootDir",
      { "test/jest-e2e.json": { rootDir: "../src", moduleNameMapper: { "^@/(.*)$": "<rootDir>/$1" } } },
      NEITHER,
    ],
    ["Vitest's alias for the same file", vitest(`{ "@": fileURLToPath(new URL("./src", import.meta.url)) }`), NEITHER],
    [
      "an alias through a helper",
      vitest(`{ "@": at("src") }`, "const at = (path) => resolve(__dirname, path);"),
      NEITHER,
    ],
    ["an alias from an unknown root", vitest('{ "@": `${findRoot()}/src` }'), NEITHER],
    ["an alias for a folder of fakes", vitest(`{ "@/api": join(import.meta.dirname, "fakes") }`), FIRST],
    ["a list of aliases", vitest(`[{ find: /^@\\/api\\/(.*)/, replacement: "/fakes/$1" }]`), FIRST],
    ["aliases that cannot be read", vitest("aliasesOf(workspace)"), FIRST],
    [
      "webpack's alias, added to its own",
      { "next.config.js": `config.resolve.alias = { ...config.resolve.alias, "@/api/charge.js$": "lite" };` },
      "named-elsewhere converted",
    ],
  ].map(([name, config, outcomes]) => [name, "", { ...app("@/api/charge.js"), ...config }, outcomes]),

  [
    "a fake for a dependency",
    "stripe",
    {
      ...jest(`{ "^(stripe)$": "<rootDir>/src/$1-fake" }`),
      "src/stripe-fake.js": `export function pay${GUARD}`,
      "src/main.js": `import { pay } from "stripe";\npay(1);`,
    },
    "mocked",
  ],

  ...[
    ["moduleSuffixes", "_tv", { "tsconfig.tv.json": { compilerOptions: { moduleSuffixes: ["_tv", ""] } } }],
    [
      "moduleSuffixes in a config of another name",
      "-tv",
      { "builds/tv.json": { extends: "../tsconfig.json", compilerOptions: { moduleSuffixes: ["-tv", ""] } } },
    ],
    [
      "a bundler's extensions",
      ".tv",
      { "webpack.config.js": `export default { resolve: { extensions: [".tv.js"] } };` },
    ],
    ["a setting that we do not know", ".kiosk", {}],
  ].map(([name, suffix, config]) => [
    `twins by ${name}`,
    "",
    { ...app(), ...config, [`src/api/charge${suffix}.js`]: "export const charge = (user) => user;" },
    "framework converted",
  ]),
  [
    "a file of a like name with other exports",
    "",
    { ...app(), "src/api/charge.fee.js": "export const fee = 1;" },
    NEITHER,
  ],
]);
