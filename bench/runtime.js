// Prints the speed and size of the built runtime beside other Result libraries, as Markdown tables.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { contenders, NATIVE, OURS, rows } from "./runtime/contenders.js";
import { bundleSize, sizeWithoutSerialisation } from "./runtime/size.js";

// V8 optimises a little differently in each process.
const PROCESSES = 9;

const folder = fileURLToPath(new URL(".", import.meta.url));
const names = Object.keys(contenders);
const libraries = names.filter((name) => name !== NATIVE);
const rivals = libraries.filter((name) => name !== OURS);

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const format = (number) => number.toLocaleString("en", { maximumFractionDigits: number < 100 ? 1 : 0 });

function printTable(heading, lines) {
  for (const cells of [heading, heading.map(() => "---"), ...lines]) console.log(`| ${cells.join(" | ")} |`);
  console.log();
}

function speedLine(row, runs) {
  const times = names.map((name) => (row in contenders[name] ? format(median(runs.map((run) => run[name]))) : ""));
  const ratios = runs.map((run) => run[OURS] / Math.min(...rivals.map((name) => run[name])));
  return [rows[row].title, ...times, median(ratios).toFixed(2)];
}

function sizeLine(title, key) {
  return [title, ...libraries.map((name) => format(bundleSize(contenders[name][key], folder)))];
}

console.log(`Node ${process.version}, ${cpus()[0]?.model}\n`);
const runs = Array.from({ length: PROCESSES }, () =>
  JSON.parse(execFileSync(process.execPath, [join(folder, "runtime/time.js")], { encoding: "utf8" })),
);
printTable(
  ["ns per call", ...names, "Ratio"],
  Object.keys(rows).map((row) =>
    speedLine(
      row,
      runs.map((run) => run[row]),
    ),
  ),
);
printTable(
  ["Bytes, min+gzip", ...libraries],
  [
    sizeLine("`Ok`, `Err` and the sync wrapper", "syncEntry"),
    sizeLine("With the async wrapper", "entry"),
    sizeLine("Everything", "whole"),
  ],
);
console.log(`${OURS} without serialisation: ${format(sizeWithoutSerialisation(folder))} bytes`);
