// The summary's lists of what signatures cannot say.
import type { Report } from "../report/report.js";
import { count } from "../report/wording.js";

export interface Listing {
  readonly heading: string;
  readonly items: readonly string[];
}

export function signatureListings({ stillThrowing, mixed }: Report): Listing[] {
  return [
    {
      heading: `${count(stillThrowing.length, "converted function")} can still throw a named failure, as @throws says:`,
      items: stillThrowing.map((each) => `${each.file}:${each.line}  ${each.function}  ${each.errors.join(", ")}`),
    },
    {
      heading: "Of these similar functions, some return a Result and others throw. Take care when you copy a call:",
      items: mixed.map(
        ({ file, line, converted, throwing }) =>
          `${file}:${line}  Result: ${converted.join(", ")}; throws: ${throwing.join(", ")}`,
      ),
    },
  ];
}
