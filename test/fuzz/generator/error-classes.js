import { choose } from "./scope.js";

const NAMES = ["Missing", "Denied", "Busy", "Stale"];

/** Each gives a class's members. `passOn` is the call of the parent's constructor for the parameter `code`. */
const FORMS = [
  { members: () => [] },
  { members: ({ field }) => [field] },
  { members: ({ field }) => [field] },
  { members: ({ field, layout }) => [field, layout.statement(`name = "Named"`)] },
  {
    members: ({ layout, id }) => [layout.statement(`code${layout.typed(": string")} = "${id % 3 === 0 ? "B" : "A"}"`)],
  },
  { takesCode: true, members: ({ field, constructor }) => [field, constructor()] },
  { takesCode: true, members: ({ constructor, id }) => [constructor(`see(${id}, code)`)] },
];

/** One of the program's own error classes. */
class ErrorClass {
  constructor(home, name, parent, takesCode) {
    Object.assign(this, { home, name, parent, takesCode });
  }

  nameIn(file) {
    const { owner, name } = file.importOf(this.home, this.name);
    return owner ? `${owner}.${name}` : name;
  }

  /** A constructor's argument, by which each instance shows where it was made. */
  argument(file) {
    return this.takesCode ? `${file.nextId()}` : `"e${file.nextId()}"`;
  }

  instance(file) {
    return `new ${this.nameIn(file)}(${this.argument(file)})`;
  }
}

/** Declares a class in `file`, perhaps under one of the `earlier` ones. */
export function declareErrorClass(file, earlier, pick) {
  const { layout } = file;
  const id = file.nextId();
  const name = `${NAMES[earlier.length]}${file.programName.toUpperCase()}`;
  const parent = pick % 3 === 2 ? choose(pick >> 2, earlier) : undefined;
  const form = choose(pick >> 4, FORMS);
  const base = parent?.nameIn(file) ?? choose(pick >> 7, [...Array(7).fill("Error"), "RangeError"]);
  const field = layout.statement(`${layout.typed("readonly ")}status${id} = ${400 + id}`);
  const passOn = parent?.takesCode ? "super(code)" : "super(`e${code}`)";
  const constructor = (...rest) =>
    `constructor(code${layout.typed(": number")}) ${layout.braces([passOn, ...rest].map((it) => layout.statement(it)))}`;
  const body = `extends ${base} ${layout.braces(form.members({ layout, id, field, constructor }))}`;
  const isExpression = (pick >> 10) % 16 === 15;
  file.add(name, (exported) =>
    isExpression ? layout.statement(`${exported}const ${name} = class ${body}`) : `${exported}class ${name} ${body}`,
  );
  return new ErrorClass(file, name, parent, form.takesCode ?? parent?.takesCode ?? false);
}

/** Often the first, so that what is thrown and what is tested for meet. */
export function errorClass(scope, pick) {
  return choose(pick % 2 === 0 ? 0 : pick >> 1, scope.file.errorClasses);
}

/** What a program with classes of its own throws: nearly always one of them. */
export function ownFailure(scope, pick) {
  const { file } = scope;
  const chosen = errorClass(scope, pick >> 5);
  const caught = scope.variable(0, ({ type }) => type === "caught")?.name;
  if (caught && pick % 4 === 3) return caught;
  if (caught && pick % 8 === 2 && !chosen.takesCode) {
    return `new ${chosen.nameIn(file)}(${chosen.argument(file)}, { cause: ${caught} })`;
  }
  if (pick % 32 === 28) return `new Error("e${file.nextId()}")`;
  if (pick % 32 === 29) return `new Failure(${file.nextId()})`;
  return chosen.instance(file);
}
