import { LOCAL_CALLS, words, type Framework } from "../framework.js";

export default {
  name: "Playwright",
  dependencies: ["*playwright*", "@playwright/*", "@*/playwright*", "patchright{,-core}"],
  shippers: [
    { calls: words("$eval $$eval evaluateHandle evaluateAll waitForFunction addInitScript"), others: "any" },
    { calls: ["evaluate"], others: "unknown", receivers: /page|frame|locator|handle/i },
  ],
  shipsByDefault: {
    except: [
      ...LOCAL_CALLS,
      ...words(`route unroute routeWebSocket onMessage onClose exposeFunction exposeBinding addLocatorHandler waitForEvent
      waitForRequest waitForResponse waitForURL waitForNavigation poll soft toPass mount`),
    ],
    objects: words("page frame locator selectors"),
  },
} satisfies Framework;
