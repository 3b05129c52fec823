import type { Framework } from "../framework.js";

export default {
  name: "OpenAPI router",
  dependencies: ["express-openapi{,-validator}", "@oas-tools/core", "oas{,3}-tools", "swagger-tools", "exegesis*"],
  files: [{ what: "operation", globs: ["**/{controllers,handlers,routes,paths}/**"] }],
} satisfies Framework;
