import { LOCAL_CALLS, words, type Framework } from "../framework.js";

export default {
  name: "WebDriver",
  dependencies: ["webdriverio", "@wdio/*", "selenium-webdriver", "nightwatch", "protractor", "codeceptjs"],
  shippers: [
    { calls: words("executeScript executeAsyncScript executeJavaScript"), others: "any" },
    // WebdriverIO's are also globals.
    { calls: words("$ $$ shadow$ shadow$$ pin") },
    { calls: words("execute executeAsync"), receivers: /browser|driver/i },
  ],
  shipsByDefault: {
    except: [
      ...LOCAL_CALLS,
      ...words(`waitUntil wait call perform addCommand overwriteCommand respond respondOnce remote Feature Scenario Before
      After Given When Then`),
    ],
    objects: words("browser driver"),
  },
} satisfies Framework;
