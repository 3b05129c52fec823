import { LOCAL_CALLS, words, type Framework } from "../framework.js";

export default {
  name: "TestCafe",
  dependencies: ["testcafe"],
  shippers: [
    { calls: ["ClientFunction"], others: "any" },
    { calls: ["Selector", "eval"] },
    // Lists have methods of these names too.
    { calls: words("with filter find"), others: "none" },
  ],
  shipsByDefault: {
    except: [...LOCAL_CALLS, ...words(`Role RequestMock RequestLogger onRequestTo respond`)],
    objects: words("t"),
  },
} satisfies Framework;
