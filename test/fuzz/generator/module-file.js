import { choose } from "./scope.js";

const WORLD_NAMES =
  /\b(Failure|apply|attempt|gauge|hasFuel|keep|later|pair|perhaps|perhapsGauge|raise|raiseKept|raiseNew|risky|see|seeError|seeSoon|steps|thenable|together|trace|traceAtOnce|turn)\b/g;

/** One file of a program. It works out its own imports and exports from what the program's code refers to. */
export class ModuleFile {
  #declarations = [];
  #exported = new Set();
  #imports = new Map();
  #otherImports = new Set();
  #pick;

  /** `program` holds what all its files share: the `layout`, the `callees` so far, and its `errorClasses`. */
  constructor(name, program, pick) {
    Object.assign(this, { name }, program);
    this.#pick = pick;
    this.importStyle = choose(pick, ["named", "named", "alias", "namespace", "barrel"]);
  }

  nextId() {
    return this.layout.nextId();
  }

  /** `write` takes the `export` keyword, if the binding turns out to need it. */
  add(binding, write) {
    this.#declarations.push({ binding, write });
  }

  importOf(home, binding) {
    if (home === this) return { name: binding };
    home.#exported.add(binding);
    this.#imports.set(home.name, (this.#imports.get(home.name) ?? new Set()).add(binding));
    if (this.importStyle === "namespace") return { owner: home.name, name: binding };
    return { name: this.importStyle === "alias" ? `${binding}Alias` : binding };
  }

  importOfPackage(name, binding) {
    this.#otherImports.add(this.#importLine(`{ ${binding} }`, name));
    return binding;
  }

  importOfDefault(home, name) {
    this.#otherImports.add(this.#importLine(name, `./${home.name}.js`));
    return name;
  }

  /** This file, and the barrel that it imports through, if any. */
  texts() {
    const { layout, isCommonJs } = this;
    const declarations = this.#declarations.map(({ binding, write }) =>
      write(!isCommonJs && this.#exported.has(binding) ? "export " : ""),
    );
    const worldNames = [...new Set(declarations.join().match(WORLD_NAMES) ?? ["see"])].sort();
    const header = choose(this.#pick >> 3, [[], [], [`// ${layout.comment()}`], [layout.statement('"use strict"')]]);
    const world = this.#importLine(`{ ${worldNames.join(", ")} }`, "world");
    const lines = [
      ...header,
      ...[world, ...this.#otherImports, ...this.#ownImports()].map((line) => layout.statement(line)),
      ...declarations.map((text) => `\n${text}`),
      ...(isCommonJs ? this.#commonJsExports().map((line) => layout.statement(line)) : []),
    ];
    const texts = { [this.name]: layout.finish(lines) };
    if (this.importStyle === "barrel" && this.#imports.size > 0) texts[`${this.name}-barrel`] = this.#barrel();
    return texts;
  }

  #ownImports() {
    return [...this.#imports].map(([home, bindings]) => {
      const alias = (name) => `${name}${this.isCommonJs ? ":" : " as"} ${name}Alias`;
      const names = [...bindings].map((name) => (this.importStyle === "alias" ? alias(name) : name));
      const namespace = this.isCommonJs ? home : `* as ${home}`;
      const from = this.importStyle === "barrel" ? `${this.name}-barrel` : home;
      return this.#importLine(this.importStyle === "namespace" ? namespace : `{ ${names.join(", ")} }`, `./${from}.js`);
    });
  }

  #importLine(clause, specifier) {
    return this.isCommonJs ? `const ${clause} = require("${specifier}")` : `import ${clause} from "${specifier}"`;
  }

  #commonJsExports() {
    const names = [...this.#exported];
    if (names.length === 0) return [];
    return (this.#pick >> 5) % 2 === 0
      ? [`module.exports = { ${names.join(", ")} }`]
      : names.map((name) => `exports.${name} = ${name}`);
  }

  #barrel() {
    const lines = [...this.#imports].flatMap(([home, bindings]) => {
      if (this.isCommonJs) return [...bindings].map((name) => `exports.${name} = require("./${home}.js").${name}`);
      return `export ${(this.#pick >> 5) % 2 === 0 ? "*" : `{ ${[...bindings].join(", ")} }`} from "./${home}.js"`;
    });
    return this.layout.finish(lines.map((line) => this.layout.statement(line)));
  }
}
