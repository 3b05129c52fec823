// Callers that only a path, a glob or a test runner's setting shows.
import { GUARD, testPackages } from "./packages.js";

const NAMED = "named-elsewhere";
const LOADED = "dynamic-import";

/** The guard is also imported plainly, so that being an orphan cannot be what keeps it. */
const guardAt = (path) => ({
  [path]: `export default function ${GUARD}`,
  "user.js": `import guard from ${JSON.stringify(`./${path}`)};\nguard(1);`,
});
const naming = (config, text, path, outcome, dependencies = "") => [
  `${config} with ${JSON.stringify(text)}`,
  dependencies,
  { ...guardAt(path), [config]: /\.config\.[jt]s$/.test(config) ? `export default { ${text} };` : text },
  outcome,
];
const globbing = (text, path, outcome) => [
  `${text} and ${path}`,
  "",
  { [path]: `export default function guard${GUARD}\nguard(1);`, "src/load.js": `export const all = ${text};` },
  outcome,
];

testPackages([
  naming("tsup.config.ts", `entry: ["src/cli"]`, "src/cli/index.js", NAMED),
  naming("tsup.config.ts", `entry: ["src/bins/*.ts"]`, "src/bins/a.js", LOADED),
  naming("rollup.config.js", `input: "/src/kiosk.js"`, "src/kiosk.js", NAMED),
  naming("rollup.config.js", `input: resolve(here, "src", "größe.js")`, "src/größe.js", NAMED),
  naming("vite.config.js", "input: `${root}/src/panel.js`", "src/panel.js", NAMED),
  naming("webpack.config.js", `entry: "src\\\\desk.js"`, "src/desk.js", NAMED),
  naming("webpack.config.js", `alias: { "@shop": join(here, "src/till") }`, "src/till/index.js", NAMED),
  naming("nuxt.config.ts", `serverHandlers: [{ handler: "~~/guards/staff" }]`, "guards/staff.js", NAMED, "nuxt"),
  naming("nitro.config.ts", `srcDir: "back", errorHandler: "./oops/page"`, "back/oops/page.js", NAMED),
  naming("astro.config.js", `image: { service: { entrypoint: "@/pictures/cdn" } }`, "src/pictures/cdn.js", NAMED),
  naming("svelte.config.js", `kit: { files: { hooks: { server: "src/gate" } } }`, "src/gate.js", "framework"),
  naming("jest.config.js", `resolver: "<rootDir>/tools/find.js"`, "tools/find.js", NAMED),
  naming("serverless.yml", "functions:\n  a:\n    handler: src/注文/作成.default", "src/注文/作成.js", NAMED),
  naming("pm2.json", `{ "script": "src\\\\jobs\\\\caf\\u00e9.js" }`, "src/jobs/café.js", NAMED),
  naming(".babelrc", `{ "alias": { "@rows": "src/storage" } }`, "src/storage/index.js", NAMED),
  naming("deploy.yml", "script: src/night jobs/(eu)/sweep.js", "src/night jobs/(eu)/sweep.js", NAMED),
  naming(
    "src/pool.js",
    `export const pool = new Pool({ filename: "src/tasks/crunch.js" });`,
    "src/tasks/crunch.js",
    NAMED,
  ),
  naming("INDEX.HTM", "<SCRIPT TYPE=module SRC=src/Boot.JS></SCRIPT>", "src/boot.js", NAMED),
  naming("a.html", `<script data-if="a>b" type="module" src="/src/%C3%A9t%C3%A9.js"></script>`, "src/été.js", NAMED),
  naming("TASK.JS", `require("./src/chore.js")();`, "src/chore.js", "caller-not-editable"),
  naming("src/m.js", `import g from "./built.js" with { type: "macro" };\ng(1);`, "src/built.js", "framework"),
  naming("vitest.config.js", `test: { coverage: { exclude: ["src/rare.js"] } }`, "src/rare.js", "converted"),
  naming("eslint.config.js", `files: ["src/loose.js"]`, "src/loose.js", "converted"),
  naming(
    "vite.config.js",
    `plugins: [upload({ project: "billing" })], root: "src/web"`,
    "src/web/billing/index.js",
    "converted",
  ),
  naming("src/links.js", `export const url = "/src/profile";`, "src/profile.js", "converted"),

  globbing(`globSync("src/**/*.{hbs,html}")`, "src/mail/a.js", "converted"),
  globbing(`globSync("src/**/*.job{.ts,.js}")`, "src/mail/a.js", "converted"),
  globbing(`globSync("src/**/*.job{.ts,.js}")`, "src/mail/a.job.ts", LOADED),
  globbing(`globSync("src/job-*.js")`, "src/job-a.js", LOADED),
  globbing(`import.meta.glob("./parts/*.json")`, "src/parts/a.js", "converted"),
  globbing(`import.meta.glob("./parts/*.js")`, "src/parts/deep/a.js", "converted"),
  globbing(`import.meta.glob(["@/parts/*.js", "!**/b.js"])`, "src/parts/a.js", LOADED),
  globbing(`require.context("./parts", true, /\\.svg$/)`, "src/parts/a.js", "converted"),
  globbing(`require.context("./parts", true, /\\.js$/)`, "src/parts/deep/a.js", LOADED),
  globbing("(id) => import(`./parts/${id}.json`)", "src/parts/a.js", "converted"),
  globbing("(id) => import(`./parts/${id}.js?v=2`)", "src/parts/a.ts", LOADED),
  globbing(`(id) => require("./parts/" + id + "/main")`, "src/parts/a/main/index.js", LOADED),
]);
