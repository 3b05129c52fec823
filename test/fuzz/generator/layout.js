import { choose } from "./scope.js";

/** A line break inside a template literal, which indentation must not follow. */
export const RAW_LINE_BREAK = "\v";

/** Spells a program in one style. */
export class Layout {
  #lastId = 0;

  constructor(picks, isTyped) {
    this.isTyped = isTyped;
    this.semicolon = choose(picks[0], [";", ";", ""]);
    this.indent = choose(picks[1], ["  ", "    ", "\t"]);
    this.lineEnd = choose(picks[2], ["\n", "\n", "\n", "\r\n"]);
    this.quote = choose(picks[3], ['"', "'"]);
    this.beforeClause = choose(picks[4], [" ", " ", " ", "\n"]);
    this.isCompact = choose(picks[5], [false, false, false, true]);
  }

  nextId() {
    return ++this.#lastId;
  }

  /** Text that only TypeScript gets. */
  typed(text) {
    return this.isTyped ? text : "";
  }

  statement(text) {
    const needsGuard = this.semicolon === "" && /^[[(`]/.test(text);
    return `${needsGuard ? ";" : ""}${text}${this.semicolon}`;
  }

  braces(statements) {
    const text = statements.join("\n");
    if (text === "") return "{}";
    if (this.isCompact && text.length < 50 && !/\n|\/\//.test(text)) return `{ ${text} }`;
    return `{\n${this.indented(text)}\n}`;
  }

  /** The body of an `if` or a loop, without braces where `pick` says so and the grammar allows it. */
  body(statements, pick) {
    const [only = ""] = statements;
    const canStandAlone = statements.length === 1 && !/^(;|\/|(const|let|var|function|async|class|if)\b)/.test(only);
    const isOneStatement = !only.includes("\n") || (/^try\b/.test(only) && only.endsWith("}"));
    return pick % 2 === 1 && canStandAlone && isOneStatement ? only : this.braces(statements);
  }

  indented(text) {
    return text.replace(/^(?=.)/gm, this.indent);
  }

  /** Each comment has its own number, so that the loss of any one shows. */
  comment() {
    return `note ${this.nextId()}.`;
  }

  withComment(text, pick) {
    switch (pick % 24) {
      case 20:
        return `// ${this.comment()}\n${text}`;
      case 21:
        return `${text} // ${this.comment()}`;
      case 22:
        return `/* ${this.comment()} */ ${text}`;
      case 23:
        return `/*\n * ${this.comment()}\n */\n${text}`;
      default:
        return text;
    }
  }

  /** Now and then, a comment to stand between two tokens. */
  gap(pick) {
    return pick % 29 === 28 ? `/* ${this.comment()} */ ` : "";
  }

  finish(lines) {
    return `${lines.join("\n")}\n`
      .replaceAll('"', this.quote)
      .replaceAll(RAW_LINE_BREAK, "\n")
      .replaceAll("\n", this.lineEnd);
  }
}
