import { words, type Framework } from "../framework.js";

export default {
  name: "Web Streams",
  orderedCallbacks: words("start pull cancel transform flush write close abort"),
} satisfies Framework;
