import { expect, test } from "vitest";
import { findOutsideSigns } from "../../src/surroundings/signs.js";
import { codebaseOf, keptExports, modules } from "./project.js";

const dependingOn = (name: string) => ({ "package.json": { dependencies: { [name]: "1" } } });
const keeps = (kept: string | undefined, name: string) => kept === "all" || (kept ?? "").split(" ").includes(name);

test.each([
  ["next", "src/app/(shop)/[id]/route.ts", "GET"],
  ["next", "app/page.tsx", "generateMetadata"],
  ["next", "app/blog/opengraph-image.tsx", "default"],
  ["next", "pages/api/user.ts", "default"],
  ["next", "src/proxy.ts", "proxy"],
  ["@remix-run/node", "app/routes/users.$id.tsx", "loader"],
  ["@react-router/dev", "app/shop/cart.tsx", "clientAction"],
  ["@react-router/dev", "app/entry.server.tsx", "handleError"],
  ["@sveltejs/kit", "src/routes/+page.server.ts", "load"],
  ["@sveltejs/kit", "src/routes/a/+server.js", "POST"],
  ["@sveltejs/kit", "src/hooks.server.ts", "handleFetch"],
  ["@sveltejs/kit", "src/params/id.ts", "match"],
  ["nuxt", "app/composables/cart.ts", "useCart"],
  ["nuxt", "server/utils/db.ts", "connect"],
  ["nuxt", "server/api/user.get.ts", "default"],
  ["astro", "src/pages/feed.xml.ts", "GET"],
  ["astro", "src/middleware/index.ts", "onRequest"],
  ["@angular/core", "src/main.server.ts", "default"],
  ["@angular/core", "src/environments/environment.prod.ts", "urlOf"],
  ["@nestjs/core", "apps/api/src/main.ts", "bootstrap"],
  ["aws-cdk-lib", "infra/stack.resize.ts", "handler"],
  ["wrangler", "src/index.ts", "Counter"],
  ["@vercel/node", "src/server.ts", "default"],
  ["@netlify/functions", "functions/hello.ts", "default"],
  ["firebase-functions", "src/index.ts", "onSignUp"],
  ["gatsby", "gatsby-node.ts", "createPages"],
  ["expo-router", "app/users+api.ts", "GET"],
  ["@fastify/autoload", "src/routes/users.ts", "default"],
  ["typeorm", "src/migration/1-init.ts", "Init1"],
])("with %s, and only then, %s keeps %s", (dependency, path, name) => {
  const files = modules(path, "src/lib/helper.ts");
  const kept = keptExports({ ...files, ...dependingOn(dependency) });
  expect(keeps(kept[path], name)).toBe(true);
  expect(keeps(kept["src/lib/helper.ts"], "help")).toBe(false);
  expect(keeps(keptExports(files)[path], name)).toBe(false);
});

test.each([
  ["api/users/[id].ts", "GET"],
  ["functions/users.ts", "onRequestPost"],
  ["netlify/edge-functions/geo.ts", "default"],
  ["src/lambda.ts", "handler"],
  ["vite.config.ts", "default"],
  [".eslintrc.cjs", "default"],
  ["src/Button.stories.tsx", "Primary"],
  ["db/migrations/001.js", "up"],
])("%s keeps %s without any configuration", (path, name) => {
  expect(keeps(keptExports(modules(path))[path], name)).toBe(true);
});

test("a file beside a route is not a route", () => {
  const files = modules("app/orders/route.ts", "app/orders/queries.ts", "app/orders/router.ts");
  expect(keptExports({ ...files, ...dependingOn("next") })).toEqual({ "app/orders/route.ts": "all" });
});

test("a config file brings in its framework, in its own folder", () => {
  const kept = keptExports(modules("apps/web/next.config.mjs", "apps/web/app/page.tsx", "apps/cli/app/page.tsx"));
  expect(Object.keys(kept).sort()).toEqual(["apps/web/app/page.tsx", "apps/web/next.config.mjs"]);
});

test("settings add folders", () => {
  const kept = keptExports({
    ...modules("app/helpers/money.ts", "app/other/money.ts", "cloud/pay.ts"),
    "nuxt.config.ts": "export default { imports: { dirs: ['~/helpers'] } };",
    "netlify.toml": '[functions]\ndirectory = "cloud/"',
  });
  expect(kept).toEqual({ "app/helpers/money.ts": "all", "cloud/pay.ts": "all", "nuxt.config.ts": "all" });
});

test("a sign names its framework", () => {
  const codebase = codebaseOf({
    ...modules("app/route.ts"),
    "package.json": { dependencies: { next: "1", "@nestjs/core": "1" } },
  });
  const signs = findOutsideSigns(codebase);
  expect(signs.ofFile(`${codebase.root}/app/route.ts`)).toEqual([
    { reason: "framework", detail: "Next.js route handler", exports: "all" },
  ]);
});
