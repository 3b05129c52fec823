import { ModuleFile } from "../module-file.js";

/** One file of a hand-over. `story` is what all its files share: the `layout`, the `library` and the `subject`. */
export class Writer {
  constructor(story, name, pick) {
    this.story = story;
    this.layout = story.layout;
    this.file = new ModuleFile(name, { layout: story.layout, isCommonJs: story.isCommonJs }, pick);
    this.number = `n${this.typed(": number")}`;
    story.files.push(this.file);
  }

  typed(text) {
    return this.layout.typed(text);
  }

  lines(...texts) {
    return texts.map((text) => this.layout.statement(text));
  }

  fresh(stem) {
    return `${stem}${this.layout.nextId()}`;
  }

  /** How this file spells a binding of `home`. */
  refer(home, binding) {
    const { owner, name } = this.file.importOf(home.file, binding);
    return owner ? `${owner}.${name}` : name;
  }

  fromLibrary(binding, declaration, code) {
    return this.story.library.add(this.file, binding, declaration, code);
  }

  /** The subject's type. JavaScript must not import it. */
  get type() {
    const { subject, home } = this.story;
    return this.layout.isTyped ? subject.type(this.refer(home, subject.typeBinding)) : "";
  }

  /** `name: Type`, for a parameter, variable or field that holds the subject. */
  slot(name, spell = (type) => type) {
    return name + this.typed(`: ${spell(this.type)}`);
  }

  make() {
    const { subject, home } = this.story;
    return subject.make(this.refer(home, subject.binding));
  }

  declareConstant(name, value, annotation = "") {
    this.file.add(name, (exported) => this.layout.statement(`${exported}const ${name}${annotation} = ${value}`));
  }

  declareFunction(name, head, body, isAsync = false) {
    const keyword = isAsync ? "async function" : "function";
    this.file.add(name, (exported) => `${exported}${keyword} ${name}${head} ${this.layout.braces(body)}`);
  }

  declareClass(name, members, heritage = "") {
    this.file.add(name, (exported) => `${exported}class ${name}${heritage} ${this.layout.braces(members)}`);
  }

  declareInterface(name, member) {
    if (this.layout.isTyped) this.file.add(name, (exported) => `${exported}interface ${name} { ${member} }`);
  }

  /** Adds statements that run as the file loads. */
  run(...texts) {
    this.file.add(undefined, () => this.lines(...texts).join("\n"));
  }
}
