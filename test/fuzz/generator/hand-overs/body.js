/** The function in the main file that a chain has got to. Every such function has the input `n`. */
export class Body {
  #current;

  constructor(main, helpers, name) {
    Object.assign(this, { main, helpers, subject: main.story.subject });
    this.#start(name, main.number);
  }

  #start(name, parameters) {
    this.#current = { name, parameters, statements: [] };
    this.isAsync = false;
  }

  add(...texts) {
    this.addWhole(...this.main.lines(...texts));
  }

  /** For statements that end in a brace. */
  addWhole(...texts) {
    this.#current.statements.push(...texts);
  }

  /** Declares a constant, and gives its name. */
  constant(value, annotation = "") {
    const name = this.main.fresh("value");
    this.add(`const ${name}${annotation} = ${value}`);
    return name;
  }

  castBack() {
    return this.main.typed(` as ${this.main.type}`);
  }

  continueIn(name, parameters) {
    this.finish();
    this.#start(name, parameters);
  }

  finish() {
    const { name, parameters, statements } = this.#current;
    this.main.declareFunction(name, `(${parameters})`, statements, this.isAsync);
  }
}
