interface Explanation {
  /** What is true of the site. */
  readonly why: string;
  /** What the user can do about it. */
  readonly advice: string;
  /** Its caller expects an exception, so it is right as it is, though the advice shows a way round. */
  readonly isBoundary?: true;
  /** The advice is to change this flag, which frees every such site at once. */
  readonly flag?: string;
}

const LEAVE = "Leave it: an exception is the right tool here.";
const USE_PUBLIC = { advice: "If nothing outside relies on the exception, run with --public.", flag: "--public" };
const USE_EVERY_TRY = "Leave it, or run with --every-try.";
const MOVE_OUT = "Move the logic into a function that is called directly, and run again.";

/** Every reason for keeping a site. The codes are public; the report, the summary and the docs all read this table. */
export const REASONS = {
  // Any site
  ignored: { why: "An ignore comment covers it.", advice: "Remove the comment to convert it.", isBoundary: true },
  "not-selected": {
    why: "--only chose the other half of the migration.",
    advice: "Run again without --only.",
    flag: "--only",
  },
  "test-file": {
    why: "It is in a test, and tests are the witness of a migration.",
    advice: "Run with --tests.",
    flag: "--tests",
  },
  "classic-script": {
    why: "The file is a script, which an import would turn into a module.",
    advice: "Make the file a module.",
  },
  "type-stripping": {
    why: "Node.js runs the file by stripping its types, and could not load an import of the runtime.",
    advice: "Make the file an ES module, and turn on `allowImportingTsExtensions` in its tsconfig.",
  },
  "read-as-text": {
    why: "The program takes the file as text, which a rewrite would change, and in which an import leads nowhere.",
    advice: LEAVE,
  },
  "shipped-function": { why: "The function's text runs elsewhere, where the runtime is not imported.", advice: LEAVE },
  react: {
    why: "It involves a React hook or component, whose calls must stay as they are.",
    advice: MOVE_OUT,
    isBoundary: true,
  },
  "in-markup": {
    why: "It is in a part of a component that is not migrated: the template, an inline script or another language.",
    advice: "Move the code into the component's script, or into a module.",
  },
  "component-compiler": {
    why: "The project's compiler for Vue, Svelte or Astro refuses the rewritten component, or warns of it.",
    advice: "Move the code out of the component, into a module.",
  },
  "instruction-comment": {
    why: "A comment for a linter, a coverage tool, a formatter, a bundler or the compiler would no longer cover the same code.",
    advice: "Remove the comment, run again, and put it back where it is still needed.",
  },
  "second-runtime": {
    why: "The file cannot import its package's copy of the runtime, and would be the only user of a second one.",
    advice: "Leave it, or run on that file with --runtime and a path for its own copy.",
  },
  "type-error": {
    why: "The rewrite would add a type error.",
    advice: "Mend what the error names, often with a type annotation, and run again.",
  },
  "verify-failed": {
    why: "The --verify command fails with this change.",
    advice: "Add `// result-migrate-ignore` above the statement or function to make that permanent.",
  },
  "internal-error": { why: "result-migrate failed at this site.", advice: "Please report it, with the code." },

  // try/catch
  yield: {
    why: "The block yields, which a closure cannot do for its generator.",
    advice: "Move the yield out of the block.",
  },
  jumps: {
    why: "The block can be left in several ways that one Result cannot tell apart.",
    advice: "Narrow the block to the statements that can fail.",
  },
  "never-succeeds": { why: "The block ends only by an exception, so its Result would never be Ok.", advice: LEAVE },
  "log-and-rethrow": {
    why: "The handler only logs what several statements throw, and throws it on. A Result would say the same in more lines.",
    advice: USE_EVERY_TRY,
    isBoundary: true,
  },
  "clean-up-and-rethrow": {
    why: "The handler only cleans up after several statements, and throws the error on. A Result would handle nothing.",
    advice: USE_EVERY_TRY,
    isBoundary: true,
  },
  "long-block": {
    why: "The block would become a closure of more than 25 lines, which is harder to read than a try block.",
    advice: "Narrow the block to what can fail, move it into a function, or run with --every-try.",
    flag: "--every-try",
  },
  "await-skipped": {
    why: "One path through the block never awaits, so its handler or the code after it would run later than now.",
    advice: "Move the condition out of the block.",
  },
  "split-step": {
    why: "The block and the code after it may use shared state in one step, and `until` would let other code run in between.",
    advice: "Leave only the awaited call in the block, and give the rest a try/catch of its own.",
  },
  "unawaited-promise": {
    why: "One of the block's returns may be a promise that it does not await, and a closure would catch its rejection.",
    advice: "Write `return await`, move the return out of the block, or give the value a type.",
  },
  "scope-bound": {
    why: "The block depends on its own scope: a `var` or function that is used outside it, `super()`, `eval` or `with`.",
    advice: "Declare the name above the block, or move that code out.",
  },
  "async-context": {
    why: "The block awaits and may call `enterWith`, whose store would not outlive a closure.",
    advice: "Move that call below the statement, or use `run`.",
  },
  "read-by-compiler": {
    why: "A framework's compiler reads this code by its position, and would not find it in a closure.",
    advice: "Move the logic into a function of its own, or the macro out of the statement.",
  },
  "stack-depth": {
    why: "Code in it reads the stack by depth, and a closure would add frames.",
    advice: "Move that call out of the statement.",
  },
  "optional-import": {
    why: "The block loads a module, and bundlers accept a missing one only inside `try`.",
    advice: LEAVE,
  },
  "stream-callback": {
    why: "The block awaits in a Web Streams callback, where one more microtask can reorder chunks.",
    advice: LEAVE,
  },

  // throw: where it stands
  "top-level": { why: "It is in no function that could return a Result.", advice: LEAVE },
  "caught-locally": {
    why: "A catch in the same function receives it.",
    advice: "Move the check out of the try block.",
  },
  cleanup: {
    why: "An iterator, a `using` or a `finally` cleans up on the way out, and would treat a returned Result differently.",
    advice: "Move the check out of the loop or scope.",
  },
  unreachable: {
    why: "It cannot be reached, by the types or by any path. Such a throw marks a bug, not a failure.",
    advice: LEAVE,
  },

  bug: {
    why: "Its class or its message marks a bug, which no caller could handle.",
    advice: LEAVE,
  },
  "unknown-error": {
    why: "It passes on an error that the code does not name, which stays an exception.",
    advice: LEAVE,
  },

  // throw: its function
  "constructor-or-accessor": {
    why: "A constructor, getter or setter cannot return a Result.",
    advice: "Move the check into a factory function or a method.",
  },
  generator: { why: "A generator's failure reaches the loop that reads it.", advice: LEAVE },
  assertion: {
    why: "The function asserts, is a type predicate or never returns, and its callers' types rely on that.",
    advice: LEAVE,
  },
  "named-to-throw": {
    why: "The function's name says that it throws, and would mislead if it returned a Result.",
    advice: "Rename it, and run again.",
  },
  "only-unwrapped": {
    why: "Its callers would only unwrap the Result, which would add more noise than it removes.",
    advice: "Handle its error at a call with a try/catch, and run again.",
  },
  boundary: {
    why: "The configuration lists its file under `boundaries`.",
    advice: "Take it off that list.",
    isBoundary: true,
  },
  "hidden-failure": {
    why: "A function would return a Result and still throw a failure that the code names, so its signature would not be true.",
    advice: "Give that call or check a statement of its own, outside any try block, and run again.",
  },
  race: {
    why: "It is raced against a promise that gives no Result, and one more microtask could change which settles first.",
    advice: "Await the call by itself, if it need not run beside the others.",
  },
  "no-caller": {
    why: "Nothing in sight calls the function, and it gives no value, so a caller out of sight would ignore its Err unnoticed.",
    ...USE_PUBLIC,
  },
  overloaded: { why: "The function has overloads.", advice: "Split it into one function per signature." },
  decorated: { why: "A decorator may call or wrap the function.", advice: MOVE_OUT, isBoundary: true },
  "returns-promise": {
    why: "The function throws before it returns a promise, so it fails in two ways.",
    advice: "Make it async, if its callers can take a rejection.",
  },
  "returns-result": {
    why: "The function already returns a Result, so this throw seems deliberate.",
    advice: "Return an Err by hand if it is an expected failure.",
  },
  "open-end": {
    why: "Only the types say that the function cannot run off its end.",
    advice: "End it with a return or a throw, or add a `default` case.",
  },

  // throw: its callers
  "used-as-value": {
    why: "The function is a callback or is otherwise used as a value, and whoever calls it expects an exception.",
    advice: MOVE_OUT,
    isBoundary: true,
  },
  "typed-elsewhere": {
    why: "The function's type is written, or read, apart from the function.",
    advice: "Annotate the function itself, and run again.",
  },
  polymorphic: {
    why: "A call may reach either this function or another: through a base class, an interface or a file that is swapped.",
    advice: MOVE_OUT,
  },
  "dynamic-call": {
    why: "The function may be called through `any`, a computed name, a spy or a library.",
    advice: MOVE_OUT,
  },
  protocol: { why: "The language or a library calls the method by its name.", advice: LEAVE },
  template: {
    why: "A component's template uses the function, or the component exports it. Templates are never edited.",
    advice: "Have the template call a function of the script that handles the failure, and run again.",
    isBoundary: true,
  },
  "optional-call": {
    why: "It is called with `?.`, which neverthrow has no exact way to unwrap.",
    advice: "Replace that `?.` with an `if`.",
  },
  "caller-outside-paths": { why: "It has a caller outside the given paths.", advice: "Add that path to the command." },
  "caller-not-editable": {
    why: "It may have a caller in code that is ignored, generated or not readable.",
    advice: "Make that code editable, or leave the function.",
  },
  "unresolved-import": {
    why: "An import that could not be resolved may lead to it.",
    advice: "Install the dependencies, or declare the alias under `paths` in tsconfig.json.",
  },
  "public-api": { why: "It can be reached from an entry point of its package.", ...USE_PUBLIC },
  framework: { why: "A framework or platform calls it by convention.", advice: MOVE_OUT, isBoundary: true },
  "named-elsewhere": {
    why: "A file that is not analysed, or a path in a string, names it or its file.",
    ...USE_PUBLIC,
  },
  "absent-code": {
    why: "Code that is not on this disk, such as a submodule that is not checked out, may call it.",
    advice: "Check that code out and run again. If it calls nothing here, pass --public for these paths.",
  },
  "dynamic-import": { why: "Its file may be loaded by a computed path or a glob.", ...USE_PUBLIC },
  mocked: {
    why: "Its module is mocked, and the mock would not return Results.",
    advice: "Run with --public, and update the mock by hand.",
    flag: "--public",
  },
} as const satisfies Record<string, Explanation>;

export type Reason = keyof typeof REASONS;

/** Whether a site that is kept for this reason is right as it is. */
export function isBoundary(reason: Reason): boolean {
  const explanation: Explanation = REASONS[reason];
  return explanation.isBoundary ?? explanation.advice === LEAVE;
}

export function flagFor(reason: Reason): string | undefined {
  const explanation: Explanation = REASONS[reason];
  return explanation.flag;
}
