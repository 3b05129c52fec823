import { PARSE } from "./samples.js";

/** Three folders. The failures of `stock` and `payment` meet in `orders`, so they form one large group. */
export const SHOP = {
  "src/errors.ts": "export class SoldOut extends Error {}\nexport class Declined extends Error {}\n",
  "src/stock/reserve.ts": `import { SoldOut } from "../errors";

export function reserve(seats: number): number {
  if (seats > 4) throw new SoldOut("full");
  return seats;
}
`,
  "src/payment/charge.ts": `import { Declined } from "../errors";

export function charge(price: number): number {
  if (price > 30) throw new Declined("too much");
  return price;
}
`,
  "src/orders/book.ts": `import { charge } from "../payment/charge";
import { reserve } from "../stock/reserve";

function book(seats: number): number {
  const reserved = reserve(seats);
  const paid = charge(reserved * 10);
  return paid;
}

export function tryToBook(seats: number): string {
  let price: number;
  try {
    price = book(seats);
  } catch (error) {
    return "failed: " + String(error);
  }
  return "paid " + price;
}
`,
  "src/orders/parse.ts": PARSE,
  "src/text/first.ts": PARSE,
  "src/text/second.ts": PARSE,
  "src/main.ts": `import { tryToBook } from "./orders/book";
import { parse } from "./text/first";

declare const console: { log(...values: unknown[]): void };

console.log(tryToBook(1), tryToBook(4), tryToBook(5), parse("{"), parse("1"));
`,
};
