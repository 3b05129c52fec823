// Reads the JSON files that people edit: comments, trailing commas and any Unicode encoding are fine.
import { readFileSync, statSync } from "node:fs";
import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { decode } from "../files/text.js";
import { MigrateError } from "../migrate-error.js";
import { describeError } from "../system-error.js";

const MAX_BYTES = 64 * 1024 * 1024;

export interface Member {
  readonly key: string;
  readonly keyNode: Node;
  readonly value: Node;
}

export class JsonFile {
  readonly text: string;
  /** Undefined where the file holds only comments and white space. */
  readonly root: Node | undefined;

  /** `name` is how messages call the file. */
  constructor(
    path: string,
    readonly name: string,
    private readonly conflictRemedy = "Resolve it.",
  ) {
    try {
      const stats = statSync(path);
      if (!stats.isFile()) throw new Error("it is not a file");
      if (stats.size > MAX_BYTES) throw new Error(`it is larger than ${MAX_BYTES / 1024 / 1024} MB`);
      this.text = decode(readFileSync(path));
    } catch (error) {
      throw new MigrateError(`Cannot read ${name}: ${describeError(error)}.`);
    }
    this.root = this.parse();
  }

  fail({ offset }: { offset: number }, problem: string): never {
    const line = this.text.slice(0, offset).split("\n").length;
    throw new MigrateError(`${this.name}:${line}: ${problem}`);
  }

  /** `subject` starts the sentence that says that the node is no object. */
  membersOf(node: Node, subject: string): Member[] {
    if (node.type !== "object") this.fail(node, `${subject} must be a JSON object.`);
    return (node.children ?? []).map(({ children: [keyNode, value] = [] }) => ({
      key: keyNode!.value as string,
      keyNode: keyNode!,
      value: value!,
    }));
  }

  private parse(): Node | undefined {
    const conflict = /^(<{7}|>{7})( |$)/m.exec(this.text);
    if (conflict) this.fail({ offset: conflict.index }, `It has a merge conflict. ${this.conflictRemedy}`);
    const errors: ParseError[] = [];
    let root: Node | undefined;
    try {
      root = parseTree(this.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.fail({ offset: 0 }, "It nests too deeply.");
    }
    const [first] = errors;
    if (!first) return root;
    const cause = printParseErrorCode(first.error).replace(/\B[A-Z]/g, " $&");
    this.fail(first, `It is not valid JSON: ${cause.toLowerCase()}.`);
  }
}
