// Code that a compiler reads by its position, and code that reads the stack by depth.
import { expect, test } from "vitest";
import { AWAITING_TRY, GUARD, testPackages, TRY } from "./packages.js";

const READ = "read-by-compiler";
const ASYNC = `async () => { ${AWAITING_TRY} }`;
const inFile = (path) => (name, dependencies, text, outcome) => [
  name,
  dependencies,
  { [path]: `${text}\nexport {};` },
  outcome,
];
const [script, jsx, runes] = ["src/a.js", "src/a.jsx", "src/a.svelte.js"].map(inFile);
const calling = (call) => `export function f(text) { try { return JSON.parse(${call}); } catch { return null; } }`;
/** With these handlers, `view` would pass the failure of `guard` on by an early return. */
const RELAY = `function guard${GUARD}
try { guard(1); } catch { console.log(1); }
try { view(1); } catch { console.log(2); }
function view(user) {
`;
const RELAYED = "converted converted converted";

const migration = testPackages([
  script("a Nuxt plugin", "nuxt", `defineNuxtPlugin(${ASYNC});`, READ),
  script("a Nuxt plugin's setup", "nuxt", `defineNuxtPlugin({ async setup() { ${AWAITING_TRY} } });`, READ),
  script("a page's middleware", "nuxt", `definePageMeta({ middleware: [${ASYNC}] });`, READ),
  script("a plugin that does not await", "nuxt", `defineNuxtPlugin((text) => { ${TRY} });`, "converted"),
  script("a closure in a plugin", "nuxt", `defineNuxtPlugin(() => ({ provide: { f: ${ASYNC} } }));`, "converted"),
  [
    "a function that Nuxt's configuration adds",
    "nuxt",
    {
      "nuxt.config.js": `export default { optimization: { asyncTransforms: { asyncFunctions: ["defineGuard"] } } };`,
      "src/a.js": `export const a = defineGuard(${ASYNC}), b = defineOther(${ASYNC});`,
    },
    `${READ} converted`,
  ],
  script(
    "an Ember task",
    "",
    `import { task } from "ember-concurrency"; class A { t = task({ drop: true }, ${ASYNC}); }`,
    READ,
  ),
  script("another task", "gulp", `import { task } from "gulp"; task(${ASYNC});`, "converted"),
  ...["vue", "svelte"].map((kind) => [
    `an await at the top of a ${kind} component, and one in its function`,
    "",
    { [`src/A.${kind}`]: `<script${kind === "vue" ? " setup" : ""}>\n${AWAITING_TRY}\nconst f = ${ASYNC};\n</script>` },
    `${READ} converted`,
  ]),
  runes("a rune in a handler", "", `function f(text) { try { g(text); } catch { $effect(() => {}); } }`, READ),
  runes("a try in an effect", "", `$effect(() => { ${TRY} });`, "converted"),
  script("a $state that is no rune", "angular", calling("$state.get()"), "converted"),
  script("Vue's reactivity transform", "vue", `try { let n = $ref(g()); n++; } catch { h(); }`, READ),
  script(
    "a variable that Lingui names",
    "",
    'import { t } from "@lingui/core/macro";\nfunction f() { try { const name = g(); return t`Hi ${name}`; } catch { return 1; } }',
    READ,
  ),
  script(
    "a message with no variable",
    "",
    'import { t } from "@lingui/core/macro";\nfunction f() { try { g(); } catch { alert(t`Failed`); } }',
    "converted",
  ),
  jsx(
    "a variable that Qwik serialises",
    "@builder.io/qwik",
    `const f = () => { try { g(); } catch (e) { return <b onClick$={() => h(e)} />; } };`,
    READ,
  ),
  script("an optional require.resolve", "", calling(`require.resolve("x")`), "optional-import"),

  runes("a derived value", "", `${RELAY} const name = $derived(guard(user)); return () => name; }`, RELAYED),
  jsx("Solid's JSX", "solid-js", `${RELAY} return <b>{guard(user)}</b>; }`, RELAYED),
  script(
    "a server action's variable",
    "next",
    `${RELAY} const known = guard(user); return async () => { "use server"; return known.id; }; }`,
    RELAYED,
  ),

  script("a stack that is read in the block", "", calling(`new Error().stack.split("\\n")[2]`), "stack-depth"),
  script("a stack that is only logged", "", calling(`new Error().stack`), "converted"),
  script(
    "the top frame of a caught error",
    "",
    `try { g(); } catch (e) { h(e.stack.split("\\n").slice(0, 3)); }`,
    "converted",
  ),
  script("util.getCallSites", "", `import util from "node:util"; ${calling("util.getCallSites()[1]")}`, "stack-depth"),
  [
    "a logger that names its caller, two calls away",
    "callsites",
    {
      "src/a.js": `import { log } from "./log.js"; ${calling("log.info(text)")} ${calling("f(text)").replace("f(", "g(")}`,
      "src/log.js": `import sites from "callsites";
        const place = () => sites()[2].getFileName();
        export const log = { info: (text) => place() + text };`,
    },
    "stack-depth converted",
  ],
  script(
    "frames from prepareStackTrace",
    "",
    `function frames() { const holder = {}; Error.prepareStackTrace = (_, all) => all; Error.captureStackTrace(holder); return holder.stack; }
    class Span { constructor() { this.place = frames()[2]; } }
    ${calling("new Span()")}`,
    "stack-depth",
  ),
]);

test.each([
  ["a derived value", "src/a.svelte.js", "const name = $derived(guard(user).unwrap());"],
  ["Solid's JSX", "src/a.jsx", "<b>{guard(user).unwrap()}</b>"],
  ["a server action's variable", "src/a.js", "const known = guard(user).unwrap();"],
])("the call for %s stays where it is", (name, path, text) => {
  expect(migration.textOf(name, path)).toContain(text);
});
