/** It logs what a call gives or throws, so a Result in place of either shows. */
const PRELUDE = `const { seeSoon } = require("world");
function watch(call) {
  const [onValue, onError] = [(value) => seeSoon({ value }), (error) => seeSoon({ error })];
  try {
    const value = call();
    return value instanceof Promise ? void value.then(onValue, onError) : onValue(value);
  } catch (error) {
    onError(error);
  }
}`;

/** One program's own dependency, written as the program comes to need it. */
export class Library {
  #code = [];
  #types = [];

  constructor(name, hasTypes) {
    Object.assign(this, { name, hasTypes });
  }

  declare(declaration) {
    this.#types.push(`export ${declaration}`);
  }

  /** Adds an export, and gives the name by which `file` refers to it. */
  add(file, binding, declaration, code) {
    this.declare(`declare ${declaration}`);
    this.#code.push(`exports.${binding} = ${code};`);
    return file.importOfPackage(this.name, binding);
  }

  /** Its files by path, or none if the program does not use it. */
  files() {
    if (this.#code.length === 0) return new Map();
    const folder = `node_modules/${this.name}`;
    return new Map([
      [`${folder}/package.json`, JSON.stringify({ name: this.name, version: "1.0.0", main: "index.js" })],
      [`${folder}/index.js`, [PRELUDE, ...this.#code, ""].join("\n")],
      ...(this.hasTypes ? [[`${folder}/index.d.ts`, [...this.#types, ""].join("\n")]] : []),
    ]);
  }
}
