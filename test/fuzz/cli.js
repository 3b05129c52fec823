import { pathToFileURL } from "node:url";
import { Command, InvalidArgumentError, Option } from "commander";
import { checkPrograms } from "./campaign.js";
import { STYLES } from "./generator/trees.js";
import { shrink, sizeOf } from "./shrink.js";
import { Tally } from "./tally.js";

function wholeNumber(text) {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

const options = new Command("npm run fuzz --")
  .description("Migrates generated programs, and checks that they behave as before.")
  .option("--seed <n>", "the same seed and runs give the same programs", wholeNumber, Date.now() % 1_000_000)
  .option("--runs <n>", "how many programs to check", wholeNumber, 1000)
  .addOption(new Option("--target <library>", "whose Results to use").choices(["result-migrate", "neverthrow"]))
  .addOption(new Option("--only <half>", "one half of the migration").choices(["try", "throw"]))
  .addOption(new Option("--step-by-step", "--only try, then --only throw").conflicts("only"))
  .addOption(new Option("--style <style>", "which programs to generate").choices(Object.keys(STYLES)))
  .option("--name-errors", "migrate with that flag")
  .option("--quick", "check little but behaviour in four rounds of five")
  .option("--show <n>", "how many failures of each kind to shrink and print", wholeNumber, 1)
  .option("--no-shrink", "print failures as they were generated")
  .option("--bail", "stop after the first project with a failure")
  .option("--engine <file>", "another build's dist/src/index.js")
  .parse()
  .opts();

const engine = options.engine ? pathToFileURL(options.engine) : new URL("../../dist/src/index.js", import.meta.url);
const { migrate } = await import(engine);
const halves = options.stepByStep ? ["try", "throw"] : [options.only];
const steps = halves.map((only) => ({ only, nameErrors: options.nameErrors }));
const settings = { migrate, steps, target: options.target };

// A concurrent program throws only to its own handler.
const tally = new Tally(options.only ?? (options.style === "concurrent" ? "try" : undefined));
const startedAt = performance.now();
for await (const verdicts of checkPrograms(options, settings)) {
  for (const verdict of verdicts) tally.add(verdict);
  const seconds = Math.round((performance.now() - startedAt) / 1000);
  console.error(
    `seed ${options.seed}: ${tally.programs} of ${options.runs}, ${tally.failures.length} failed, ${seconds} s`,
  );
  if (options.bail && tally.failures.length > 0) break;
}

console.log([...tally.lines(), ...tally.shortfalls()].join("\n"));
for (const kind of new Set(tally.failures.map(({ fault }) => fault.kind))) {
  const failures = tally.failures.filter(({ fault }) => fault.kind === kind).sort((a, b) => sizeOf(a) - sizeOf(b));
  console.log(`\n${failures.length} failed on ${kind}`);
  for (const failure of failures.slice(0, options.show))
    printFailure(options.shrink ? await shrink(failure, settings) : failure);
}
process.exitCode = tally.failures.length > 0 || tally.shortfalls().length > 0 ? 1 : 0;

function printFailure({ fault, flavour, before, after, installed }) {
  console.log(`\n## ${fault.kind}, in ${flavour.name}: ${fault.message}`);
  for (const [path, text] of before) {
    console.log(`\n// ${path}, before\n${text}`);
    if (after.get(path) !== text) console.log(`// ${path}, after\n${after.get(path)}`);
  }
  for (const [path, text] of installed) if (!path.endsWith(".json")) console.log(`// ${path}\n${text}`);
}
