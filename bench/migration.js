// Prints the time and memory of a migration beside those of the project's own type check, as Markdown tables.
import { cpus } from "node:os";
import { basename, resolve } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import {
  callChain,
  callTree,
  inferredChain,
  inferredTypes,
  manyFiles,
  manySites,
  oneFolder,
  sharedFiles,
  sharedHelper,
  triesInOneFunction,
  nothingToMigrate,
  withGenerated,
  workspace,
} from "./migration/generated.js";
import { compare, timeCommand } from "./migration/measure.js";
import { NATIVE, PACKAGES, preparePackage } from "./migration/packages.js";
import { COST_HEADING, costCells, printHeading, printRow, SHARE_HEADING, shareCells } from "./migration/table.js";

const SCALES = [
  { unit: "files", size: 300, generate: manyFiles },
  { unit: "sites in one file", size: 200, generate: manySites },
  { unit: "calls deep", size: 100, generate: callChain },
  { unit: "packages in a workspace", size: 5, generate: workspace },
];
const DRY_RUNS = [
  ...SCALES.slice(0, 2),
  { unit: "try/catch in one function", size: 50, generate: triesInOneFunction },
  { unit: "inferred functions in a chain", size: 100, generate: inferredChain },
];
/** The most that a dry run may cost at ten times the size. */
const MAX_GROWTH = 12;
const SERIES = [
  { unit: "files, a folder for each patch", size: 300, generate: manyFiles },
  { unit: "files in one folder", size: 300, generate: oneFolder },
  { unit: "files that several patches edit", size: 300, generate: sharedFiles },
  { unit: "files around one helper", size: 300, generate: sharedHelper },
  { unit: "files in one tree of calls", size: 300, generate: callTree },
  { unit: "files with inferred return types", size: 300, generate: inferredTypes },
];
const MAX_SERIES_GROWTH = 10;
const LITTLE_WORK_FILES = 3000;

const SECTIONS = {
  packages: measurePackages,
  native: measureNative,
  scaling: measureScaling,
  "dry-run": measureDryRuns,
  patches: measurePatches,
  "little-work": measureLittleWork,
};

function positiveNumber(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number above 0.");
  return Number(text);
}

const command = new Command("npm run bench --")
  .description("Measures result-migrate beside `tsc --noEmit`. Every run is on a copy.")
  .argument("[folders...]", "measure only these projects; each needs src, tsconfig.json and its own TypeScript")
  .addOption(new Option("--only <section>", "one of the tables").choices(Object.keys(SECTIONS)))
  .addOption(new Option("--package <name>", "one of the published packages").choices(Object.keys(PACKAGES)))
  .option("--repeat <n>", "report the median of this many runs", positiveNumber, 3)
  .parse();
const options = command.opts();

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, median of ${options.repeat}`);
if (command.args.length > 0)
  measureProjects(command.args.map((folder) => [basename(resolve(folder)), resolve(folder)]));
else if (options.package) measurePackages([options.package]);
else for (const section of options.only ? [options.only] : Object.keys(SECTIONS)) SECTIONS[section]();

function measurePackages(names = Object.keys(PACKAGES)) {
  measureProjects(names.map((name) => [`${name} ${PACKAGES[name].version}`, preparePackage(name)]));
}

function measureProjects(projects) {
  printHeading(["Project", ...COST_HEADING, ...SHARE_HEADING]);
  for (const [title, folder] of projects) {
    const comparison = compare(folder, ["src"], options.repeat);
    printRow([title, ...costCells(comparison), ...shareCells(comparison)]);
  }
}

/** The native compiler is a process of its own, whose processor time and memory are not seen from here. */
function measureNative() {
  printHeading([`With TypeScript ${NATIVE.typescript}`, ...COST_HEADING.slice(0, 3), ...SHARE_HEADING]);
  for (const name of NATIVE.names) {
    const comparison = compare(preparePackage(name, NATIVE.typescript), ["src"], options.repeat);
    printRow([`${name} ${PACKAGES[name].version}`, ...costCells(comparison).slice(0, 3), ...shareCells(comparison)]);
  }
}

function measureDryRuns() {
  measureGrowth("Dry run", DRY_RUNS, ["--dry-run"], MAX_GROWTH);
}

function measurePatches() {
  measureGrowth("`--patches`", SERIES, ["--patches", "series"], MAX_SERIES_GROWTH);
}

function measureGrowth(title, scales, args, limit) {
  printHeading([title, "CPU time, s", "At 10× the size", "Growth"]);
  for (const { unit, size, generate } of scales) {
    const [small, large] = [size, size * 10].map(
      (count) => withGenerated(generate(count), (folder) => timeCommand(args, options.repeat, folder)).cpuSeconds,
    );
    printRow([`${size} ${unit}`, small.toFixed(1), large.toFixed(1), `${(large / small).toFixed(1)}×`]);
    if (large / small > limit) process.exitCode = 1;
  }
}

function measureScaling() {
  printHeading(["Generated project", ...COST_HEADING, ...SHARE_HEADING, "Time at 10× the size"]);
  for (const { unit, size, generate } of SCALES) {
    let smaller;
    for (const count of [size, size * 10]) {
      const comparison = withGenerated(generate(count), (folder) => compare(folder, ["src"], options.repeat));
      const growth = smaller ? `${(comparison.migration.seconds / smaller.migration.seconds).toFixed(1)}×` : "";
      printRow([`${count} ${unit}`, ...costCells(comparison), ...shareCells(comparison), growth]);
      smaller = comparison;
    }
  }
}

function measureLittleWork() {
  printHeading([`In a project of ${LITTLE_WORK_FILES} files`, ...COST_HEADING]);
  const rows = [
    ["Nothing to migrate", nothingToMigrate, "src"],
    ["One file given", manyFiles, "src/feature0/handler.ts"],
  ];
  for (const [title, generate, path] of rows) {
    const comparison = withGenerated(generate(LITTLE_WORK_FILES), (folder) => compare(folder, [path], options.repeat));
    printRow([title, ...costCells(comparison)]);
  }
  printHeading(["Flag", "Seconds", "MB"]);
  for (const flag of ["--help", "--version"]) {
    const { seconds, megabytes } = timeCommand([flag], options.repeat);
    printRow([`\`${flag}\``, seconds.toFixed(2), megabytes.toFixed(0)]);
  }
}
