import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { migrate } from "../../../src/index.js";
import { APP, project } from "../../cli/command/samples.js";
import { SHOP } from "../../cli/command/shop.js";
import { read, snapshot } from "../../project/temp-project.js";
import { launchChromium } from "./browser.js";

const MARKUP = `</script><!--<script><img src="a.png"><b>&amp;</b>`;

const KEPT = {
  "src/<i>routes/routes.ts": `declare function route(handler: (id: number) => number): void;
export const routes = route((id) => {
  if (id < 0) throw new Error('${MARKUP}');
  return id;
});
`,
  "src/<i>routes/account.ts": `export class Account {
  constructor(id: number) {
    if (id < 0) throw new RangeError("negative");
    if (id > 9) throw new RangeError("large");
  }
}
export function label(text: string): string {
  try {
    return JSON.parse(text) + '${MARKUP}';
  } catch {
    return "";
  }
}
`,
};

let browser: Browser;
let root: string;

beforeAll(async () => {
  root = project({ ...SHOP, ...KEPT });
  [browser] = await Promise.all([launchChromium(), migrate({ cwd: root, dryRun: true, report: "out/review.html" })]);
});
afterAll(() => browser?.close());

/** Fails the test if the page logs an error or asks for anything but itself. */
async function open(path = join(root, "out/review.html")): Promise<Page> {
  const page = await browser.newPage({ offline: true });
  const url = pathToFileURL(path).href;
  const events: string[] = [];
  page.on("request", (request) => events.push(request.url()));
  page.on("pageerror", (error) => events.push(error.message));
  page.on("console", (message) => events.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    expect(events).toEqual([url]);
  });
  await page.goto(url);
  return page;
}

test("shows progress by folder, and the obstacles apart from the boundaries", async () => {
  const page = await open();
  expect(await page.locator("#progress summary").allTextContents()).toEqual([
    "src/<i>routes/1 of 4",
    "src/orders/2 of 2",
    "src/payment/1 of 1",
    "src/stock/1 of 1",
    "src/text/2 of 2",
  ]);
  expect(await page.locator("#changes summary").allTextContents()).toEqual([expect.stringMatching(/^2Move the check/)]);
  expect(await page.locator("#boundaries strong").allTextContents()).toEqual(["used-as-value"]);
});

test("draws how an error class travels from its throw to its handler", async () => {
  const page = await open();
  await page.getByLabel("Error class").selectOption({ label: "SoldOut (1)" });
  expect(await page.locator(".stop title").allTextContents()).toEqual([
    "Starts here: reserve, src/stock/reserve.ts:4. Goes to book.",
    "Passed on: book, src/orders/book.ts:5. Goes to tryToBook.",
    "Handled as a Result: tryToBook, src/orders/book.ts:13.",
  ]);
  const lefts = await page.locator(".stop").evaluateAll((stops) => stops.map((it) => it.getBoundingClientRect().x));
  expect(lefts[0] < lefts[1] && lefts[1] < lefts[2]).toBe(true);
  expect(await page.locator(".edge").count()).toBe(2);
});

test("a class that a handler does not recognise travels on", async () => {
  const selective = `import { SoldOut } from "./errors";
import { charge } from "./payment/charge";
import { reserve } from "./stock/reserve";

function book(seats: number): number {
  return charge(reserve(seats));
}
function offer(seats: number): number {
  try {
    return book(seats);
  } catch (error) {
    if (error instanceof SoldOut) return 0;
    throw error;
  }
}
export const price = offer(1);
`;
  const cwd = project({ ...SHOP, "src/orders/book.ts": "export {};", "src/main.ts": selective });
  await migrate({ cwd, dryRun: true, report: "review.html" });
  const page = await open(join(cwd, "review.html"));
  const stopsOf = async (label: string) => {
    await page.getByLabel("Error class").selectOption({ label });
    return (await page.locator(".stop title").allTextContents()).slice(2).map((text) => text.split(",")[0]);
  };
  expect(await stopsOf("SoldOut (1)")).toEqual(["Handled as a Result: offer"]);
  expect(await stopsOf("Declined (1)")).toEqual(["Passed on: offer", "Thrown again: (top level)"]);
});

test("source text and file names stay text, and no path of the machine is in it", async () => {
  const page = await open();
  expect(await page.locator("#kept").textContent()).toContain(`throw new Error('${MARKUP}');`);
  expect(await page.locator("#diff .added").allTextContents()).toContainEqual(expect.stringContaining(MARKUP));
  expect(await page.locator("img, b, i").count()).toBe(0);
  expect(read(root, "out/review.html")).not.toContain(root);
});

test("the filter, the diff and the theme work by keyboard", async () => {
  const page = await open();
  const tabTo = async (selector: string) => {
    for (let presses = 0; presses < 60 && (await page.locator(`${selector}:focus`).count()) === 0; presses++)
      await page.keyboard.press("Tab");
  };
  const background = () => page.locator("body").evaluate((body) => getComputedStyle(body).backgroundColor);
  const light = await background();
  await tabTo("nav button");
  await page.keyboard.press("Enter");
  expect(await background()).not.toBe(light);

  await tabTo("#reason");
  await page.keyboard.press("ArrowDown");
  expect(await page.locator("#kept .reason").allTextContents()).toEqual(Array(2).fill("constructor-or-accessor"));
  await page.keyboard.press("Tab");
  await page.keyboard.type("nowhere");
  expect(await page.locator("#kept [role=status]").textContent()).toBe("0 sites");

  await tabTo("#diff details:last-child summary");
  await page.keyboard.press("Enter");
  await page.locator("#diff details:last-child .added").first().waitFor();
  expect(await page.locator("#diff details:last-child").textContent()).toContain("export function safe");
});

test("follows the system's theme", async () => {
  const page = await open();
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await page.locator("body").evaluate((it) => getComputedStyle(it).backgroundColor)).toBe("rgb(20, 23, 28)");
});

test("with 5,000 sites it builds only what is shown, and each can be found", async () => {
  const throws = `if (Date.now() < 0) throw new Error();\n`.repeat(50);
  const files = Array.from({ length: 100 }, (_, index) => [`src/f${index}/a.ts`, `export {};\n${throws}`]);
  const cwd = project(Object.fromEntries(files));
  await migrate({ cwd, report: "review.html" });
  const page = await open(join(cwd, "review.html"));
  expect(await page.locator("#kept [role=status]").textContent()).toBe("5,000 sites");
  expect(await page.locator("*").count()).toBeLessThan(1000);
  await page.getByLabel("Search").fill("f99/");
  for (let clicks = 0; clicks < 3; clicks++) await page.locator("#kept .more").click();
  expect(await page.locator("#kept li").count()).toBe(50);
});

test("replaces an earlier page, which keeps nothing by naming it, and refuses any other file", async () => {
  const cwd = project({ ...APP, "index.html": "<p>Mine</p>" });
  const first = await migrate({ cwd, dryRun: true, report: "review.html" });
  const before = snapshot(cwd);
  await expect(migrate({ cwd, report: "index.html" })).rejects.toThrow("index.html exists and is not a review page");
  await expect(migrate({ cwd, report: "src" })).rejects.toThrow("src exists and is not a review page");
  expect(snapshot(cwd)).toEqual(before);
  expect(await migrate({ cwd, report: "review.html" })).toEqual(first);
  expect(read(cwd, "review.html")).toContain(`"isWritten":true`);
});
