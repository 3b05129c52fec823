import { words, type Framework } from "../framework.js";

export default {
  name: "WebDriver",
  dependencies: ["webdriverio", "@wdio/*", "selenium-webdriver", "nightwatch", "protractor", "codeceptjs"],
  shippers: [
    { calls: words("executeScript executeAsyncScript executeJavaScript"), others: "any" },
    { calls: words("execute executeAsync"), receivers: /browser|driver/i },
  ],
} satisfies Framework;
