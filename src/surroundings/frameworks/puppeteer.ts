import { LOCAL_CALLS, words, type Framework } from "../framework.js";

export default {
  name: "Puppeteer",
  dependencies: ["*puppeteer*", "@*/puppeteer*"],
  shippers: [
    { calls: words("$eval $$eval evaluateHandle evaluateOnNewDocument waitForFunction"), others: "any" },
    { calls: ["evaluate"], others: "unknown", receivers: /page|frame|locator|handle/i },
    // Of a locator
    { calls: ["locator", "filter", "map"], others: "none" },
  ],
  shipsByDefault: {
    except: [
      ...LOCAL_CALLS,
      ...words(`exposeFunction waitForRequest waitForResponse waitForTarget waitForFrame enqueueInterceptAction launch
      connect task queue`),
    ],
    objects: words("page frame Puppeteer"),
  },
} satisfies Framework;
