import { words, type Framework } from "../framework.js";

export default {
  name: "TestCafe",
  dependencies: ["testcafe"],
  shippers: [
    { calls: ["ClientFunction"], others: "any" },
    { calls: ["Selector", "eval"] },
    { calls: words("filter find parent child sibling addCustomMethods addCustomDOMProperties"), others: "none" },
  ],
} satisfies Framework;
