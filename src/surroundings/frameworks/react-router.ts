import { words, type Framework } from "../framework.js";

const ROUTE_MODULE_EXPORTS = words(`default loader clientLoader action clientAction middleware clientMiddleware headers
  links meta handle shouldRevalidate ErrorBoundary HydrateFallback Layout Component ServerComponent ServerLayout
  ServerErrorBoundary ServerHydrateFallback unstable_middleware unstable_clientMiddleware`);

export default {
  name: "Remix or React Router",
  dependencies: ["@remix-run/{dev,react,node,cloudflare,deno,serve}", "@react-router/*", "@shopify/hydrogen"],
  configFiles: ["remix.config.*", "react-router.config.*"],
  files: [
    { what: "entry", globs: ["**/{root,routes,entry.client,entry.server}"] },
    // The app folder can be moved, and routes.ts can make a route of any file.
    { what: "route module", globs: ["**"], exports: ROUTE_MODULE_EXPORTS },
  ],
} satisfies Framework;
