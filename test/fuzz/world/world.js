import { setImmediate } from "node:timers/promises";
import { describe } from "./describe.js";

const INPUTS = [0, 1, 2, 3];
/** By input, so that tasks do not end in the order in which they began. */
const EXTRA_TURNS = [2, 0, 3, 1];
const MOST_EFFECTS = 1_000_000;

/**
 * A fresh world for one run of one program. `exports` is what the program imports, and `runEntries` gives a trace of
 * its loading and of each entry and input: the `effects`, and how many of them came before the call returned
 * (`returnedAt`). `onRunaway` is called if the effects do not stop.
 */
export function createWorld(onRunaway) {
  const serials = new WeakMap();
  const entries = [];
  const waiting = [];
  const kept = [];
  const gates = new Map();
  let trace;
  let unordered = [];
  let [lastSerial, fuel, level] = [0, 0, 0];

  const show = (value) => describe(value, serials);
  const log = (name, value) => {
    if (trace.effects.push(`${name} ${show(value)}`) > MOST_EFFECTS) onRunaway();
  };
  const seeSoon = (value) => void unordered.push(`soon ${show(value)}`);
  const turn = (n) => new Promise((resume) => waiting.push({ resume, passes: EXTRA_TURNS[n % 4] ?? 0 }));

  function raise(error) {
    throw error;
  }

  function identified(object) {
    serials.set(object, ++lastSerial);
    return object;
  }

  class Failure extends Error {
    name = "Failure";
    constructor(code, cause) {
      super(`e${code}`, { cause });
      this.code = code;
      identified(this);
    }
  }

  function outcome(id, n) {
    if ((id + n) % 4 !== 0) return (n + id) % 5;
    const kind = ((id + n) / 4) % 6;
    raise(kind < 3 ? new Failure(id) : [undefined, `e${id}`, identified({ ok: false, error: id })][kind - 3]);
  }

  function logged(name, value) {
    log(name, value);
    return value;
  }

  const gauge = {
    get level() {
      return logged("read level", level);
    },
    set level(value) {
      level = logged("write level", value);
      if (value === 3) raise(new Failure(0));
    },
    get self() {
      log("read self", level);
      return gauge;
    },
    add(n) {
      return logged(this === gauge ? "add" : "add without this", (level = (level + n) % 5));
    },
    pick(first) {
      log("pick", first);
      return (second) => logged("picked", second);
    },
  };

  const exports = {
    Failure,
    gauge,
    turn,
    seeSoon,
    raise,
    raiseNew: (Class, argument) => raise(new Class(argument)),
    keep: (error) => void (kept[0] = error),
    raiseKept: () => void (kept.length > 0 && raise(kept.pop())),
    see: (id, n) => logged(`see ${id}`, n),
    seeError: (value) => (log("seeError", value), 1),
    risky: (id, n) => outcome(id, logged(`risky ${id}`, n)),
    later(id, n) {
      log(`later ${id}`, n);
      return turn().then(() => outcome(id, logged(`settle ${id}`, n)));
    },
    thenable(id, n) {
      log(`thenable ${id}`, n);
      return identified({ then: (resolve, reject) => exports.later(id, n).then(resolve, reject) });
    },
    *steps(id) {
      try {
        yield logged(`step ${id}`, 1);
        yield logged(`step ${id}`, 2);
      } finally {
        log("close", id);
        if (id % 2 === 0) outcome(id, id);
      }
    },
    hasFuel: () => fuel-- > 0,
    perhaps: (n) => (n % 3 === 2 ? undefined : n),
    perhapsGauge: (n) => (n % 2 === 0 ? undefined : gauge),
    pair: (n) => ({
      get first() {
        return outcome(1, logged("read first", n));
      },
    }),
    apply: (callback, n) => callback(n),
    attempt(callback, n) {
      try {
        return logged("commit", callback(n));
      } catch (error) {
        log("roll back", error);
        return 0;
      }
    },
    together(id) {
      if (!gates.has(id))
        gates.set(
          id,
          turn().then(() => (gates.delete(id), outcome(id, level))),
        );
      return gates.get(id);
    },
    trace: (entry) => void entries.push(entry),
    traceAtOnce: (entry) => void entries.push((first) => callAtOnce(entry, first)),
  };

  /** The callers are told apart by their input. Which of them hears of its end first is a race. */
  function callAtOnce(entry, first) {
    for (const input of [first, first + 1, first + 2]) {
      entry(input).then(
        (value) => seeSoon({ input, value }),
        (error) => seeSoon({ input, error }),
      );
    }
  }

  /** Resumes one waiting task at a time, each once all microtasks have run. */
  async function drain() {
    for (;;) {
      await setImmediate();
      trace.effects.push(...unordered.sort());
      unordered = [];
      if (waiting.length === 0) return;
      while (waiting[0].passes-- > 0) waiting.push(waiting.shift());
      waiting.shift().resume();
    }
  }

  async function runEntry(entry, input) {
    trace = { effects: [] };
    fuel = 2;
    try {
      const value = entry(input);
      if (value instanceof Promise) {
        value.then(
          (fulfilled) => log("fulfilled", fulfilled),
          (reason) => log("rejected", reason),
        );
      } else log("returned", value);
    } catch (error) {
      log("threw", error);
    }
    trace.returnedAt = trace.effects.length;
    await drain();
    return trace;
  }

  async function runEntries(load) {
    const onUnhandled = (reason) => unordered.push(`unhandled ${show(reason)}`);
    const onHandledLate = () => {};
    process.on("unhandledRejection", onUnhandled).on("rejectionHandled", onHandledLate);
    const traces = [await runEntry(() => void load())];
    for (const entry of entries) for (const input of INPUTS) traces.push(await runEntry(entry, input));
    process.off("unhandledRejection", onUnhandled).off("rejectionHandled", onHandledLate);
    return traces;
  }

  return { exports, runEntries };
}
