import { LOCAL_CALLS, words, type Framework } from "../framework.js";

export default {
  name: "TestCafe",
  dependencies: ["testcafe"],
  shippers: [
    { calls: ["ClientFunction"], others: "any" },
    { calls: ["Selector", "eval"] },
    // Of a selector, which may come from a page model that has no types.
    { calls: words("child parent sibling nextSibling prevSibling addCustomMethods addCustomDOMProperties") },
    // Lists have methods of these names too.
    { calls: words("with filter find"), others: "none" },
  ],
  shipsByDefault: {
    except: [...LOCAL_CALLS, ...words(`Role RequestMock RequestLogger onRequestTo respond`)],
    objects: words("t"),
  },
} satisfies Framework;
