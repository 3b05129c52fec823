import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const LAUNCHER = fileURLToPath(new URL("../../bin/result-migrate.js", import.meta.url));
const RECORDER = new URL("record-usage.js", import.meta.url).href;

/** The median cost of the `typeCheck` and of the `migration` of `paths`, with the migration's `sites`. */
export function compare(folder, paths, repeat) {
  // The two take turns, so that a busy spell on the machine slows both.
  const rounds = Array.from({ length: repeat }, () =>
    withCopy(folder, (copy) => ({
      typeCheck: checkTypes(copy),
      migration: runCommand([...paths, "--json", "--force"], copy),
    })),
  );
  return {
    typeCheck: medianCost(rounds.map(({ typeCheck }) => typeCheck)),
    migration: medianCost(rounds.map(({ migration }) => migration)),
    sites: JSON.parse(rounds[0].migration.stdout).sites,
  };
}

export function timeCommand(args, repeat, folder = tmpdir()) {
  return medianCost(Array.from({ length: repeat }, () => runCommand(args, folder)));
}

function checkTypes(folder) {
  const run = runScript(["node_modules/typescript/bin/tsc", "--noEmit", "--pretty", "false"], folder);
  // After an error in the syntax or the options, tsc stops before it checks types, and is no yardstick.
  if (run.stderr !== "" || /^(error|tsconfig\.json\S*: error) TS|error TS1[01]\d\d:/m.test(run.stdout)) {
    throw new Error(`tsc could not check the project:\n${run.stdout}${run.stderr}`);
  }
  return run;
}

function runCommand(args, folder) {
  const run = runScript([LAUNCHER, ...args], folder);
  if (run.status !== 0) throw new Error(`result-migrate exited with ${run.status}:\n${run.stderr}`);
  return run;
}

function runScript(args, cwd) {
  const startedAt = performance.now();
  const { status, signal, output } = spawnSync(process.execPath, ["--import", RECORDER, ...args], {
    cwd,
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const seconds = (performance.now() - startedAt) / 1000;
  const [, stdout, stderr, usage] = output;
  if (signal) throw new Error(`${basename(args[0])} was ended by ${signal}:\n${stderr}`);
  // The native compiler's launcher may hand its process over, and then records nothing.
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage || "{}");
  return { status, stdout, stderr, seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

function medianCost(runs) {
  const median = (key) => runs.map((run) => run[key]).sort((a, b) => a - b)[runs.length >> 1];
  return { seconds: median("seconds"), cpuSeconds: median("cpuSeconds"), megabytes: median("megabytes") };
}

function withCopy(folder, use) {
  const copy = mkdtempSync(join(tmpdir(), "result-migrate-bench-"));
  try {
    const filter = (path) => !["node_modules", ".git"].includes(basename(path));
    cpSync(folder, copy, { recursive: true, dereference: true, filter });
    symlinkSync(join(folder, "node_modules"), join(copy, "node_modules"), "junction");
    return use(copy);
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}
