import type { Framework } from "../framework.js";

export default {
  name: "Solid",
  dependencies: ["solid-js"],
  defersJsx: true,
} satisfies Framework;
