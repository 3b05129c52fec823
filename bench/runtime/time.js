// Times every contender in this process, and prints the best nanoseconds per call as JSON, by row and name.
import { contenders, rows } from "./contenders.js";

const ROUNDS = 80;
// Short enough that some batches run undisturbed on a busy machine.
const BATCH_NANOSECONDS = 1e6;

/** Results are stored here so that the optimiser cannot drop their allocation. */
const kept = new Array(256).fill(null);

/** Compiles a loop of its own for each call, since a shared one would stop V8 from inlining any of them. */
function compileLoop(label, call, awaits) {
  const step = awaits ? "try { kept[n & 255] = await call(n); } catch {}" : "kept[n & 255] = call(n);";
  const source = `/* ${label} */ return async (count) => { for (let n = 0; n < count; n++) { ${step} } };`;
  return new Function("call", "kept", source)(call, kept);
}

async function nanosecondsPerCall({ loop, count }) {
  const start = process.hrtime.bigint();
  await loop(count);
  return Number(process.hrtime.bigint() - start) / count;
}

async function timeRow(row, { awaits }) {
  const entrants = Object.entries(contenders)
    .filter(([, calls]) => row in calls)
    .map(([name, calls]) => ({
      name,
      loop: compileLoop(`${row} ${name}`, calls[row], awaits),
      count: 100,
      best: Infinity,
    }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const entrant of entrants) {
      entrant.best = Math.min(entrant.best, await nanosecondsPerCall(entrant));
      entrant.count = Math.ceil(BATCH_NANOSECONDS / entrant.best);
    }
    entrants.push(entrants.shift());
  }
  return Object.fromEntries(entrants.map(({ name, best }) => [name, best]));
}

const times = {};
for (const [row, settings] of Object.entries(rows)) times[row] = await timeRow(row, settings);
console.log(JSON.stringify(times));
