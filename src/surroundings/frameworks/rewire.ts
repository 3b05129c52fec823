import { words, type Framework } from "../framework.js";

export default {
  name: "rewire",
  dependencies: ["rewire", "babel-plugin-rewire"],
  rewiringCalls: words("__get__ __set__ __with__ __Rewire__ __GetDependency__"),
} satisfies Framework;
