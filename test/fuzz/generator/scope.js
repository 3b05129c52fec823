// Some are names that a migration wants for itself.
const NAMES = ["total", "item", "result", "value", "error", "data", "count", "riskyResult", "port", "safe", "cause"];

/** The entry at `pick`, wrapping around, so that any number is a valid choice and 0 is the plainest. */
export function choose(pick, options) {
  return options[pick % options.length];
}

/** What a piece of a program may refer to and jump to. It is what keeps any tree well typed. */
export class Scope {
  /** Whether the statements so far always jump away. */
  hasExited = false;
  #variables = new Map();
  #usedNames = new Set();
  #parent;

  /**
   * `file` spells things for the file being written. `owner` is the enclosing function, `jumps` holds the legal
   * `break` and `continue` statements, and `beforeFinally` says that code still runs on the way out.
   */
  constructor({ file, owner, jumps = [], beforeFinally = false }, parent) {
    Object.assign(this, { file, owner, jumps, beforeFinally });
    this.#parent = parent;
  }

  nested(changes = {}) {
    return new Scope({ ...this, ...changes }, this);
  }

  /** The scope of the module. */
  outermost() {
    return this.#parent?.outermost() ?? this;
  }

  insideFunction(owner) {
    const inner = this.nested({ owner, jumps: [], beforeFinally: false });
    // A closure loses narrowing.
    for (const { name, isNarrowed } of this.#visible()) {
      if (isNarrowed) inner.#variables.set(name, { name, type: "hidden" });
    }
    return inner;
  }

  /** Shadows an outer name where it can, but never one that this block has read: that would hit the dead zone. */
  freeName(pick) {
    const name = choose(pick, NAMES);
    return this.#variables.has(name) || this.#usedNames.has(name) ? `${name}${this.file.nextId()}` : name;
  }

  declare(name, type, traits = {}) {
    this.#variables.set(name, { name, type, ...traits });
    return name;
  }

  narrow(name) {
    this.declare(name, "number", { isNarrowed: true });
  }

  /** A visible variable that passes the test, the innermost for a pick of 0. */
  variable(pick, test) {
    const found = choose(pick, this.#visible().filter(test));
    if (found) this.#markUsed(found.name);
    return found;
  }

  /** A local function or an earlier one of the program. Earlier only, so every program ends. */
  callee(pick, test) {
    const locals = this.#visible().flatMap(({ callee }) => callee ?? []);
    const callees = [...locals, ...this.file.callees].filter(test);
    // An application's functions should be reached through its handlers, and not from the world.
    const unreached = this.file.isApplication ? callees.filter(({ isCalled }) => !isCalled) : [];
    return choose(pick, unreached.length > 0 ? unreached : callees);
  }

  #markUsed(name) {
    this.#usedNames.add(name);
    if (this.#parent) this.#parent.#markUsed(name);
  }

  #visible() {
    const outer = this.#parent ? this.#parent.#visible() : [];
    return [...[...this.#variables.values()].reverse(), ...outer.filter(({ name }) => !this.#variables.has(name))];
  }
}
