import { words, type Framework } from "../framework.js";

export default {
  name: "WebDriver",
  dependencies: ["webdriverio", "selenium-webdriver"],
  shippers: [{ calls: words("execute executeAsync executeScript executeAsyncScript executeJavaScript") }],
} satisfies Framework;
