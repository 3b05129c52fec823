import { FAMILY } from "./families.js";
import { functionPieces, signatureOf } from "./functions.js";
import { choose } from "./scope.js";

// Each form gives the module-level statements that declare a function. `binding` is the name that other files import,
// and `member` the method's name, if it is one.

const variable = ({ layout, exported, binding }, value) => layout.statement(`${exported}const ${binding} = ${value}`);
const method = ({ prefix, head, body }, name) => `${prefix}${name}${head} ${body}`;
const size = ({ layout }) => layout.statement("size = 2");

function classAndInstance(it, members, heritage = "") {
  const name = `Service${it.id}`;
  return [`class ${name}${heritage} ${it.layout.braces([size(it), ...members])}`, variable(it, `new ${name}()`)];
}

const FORMS = {
  family: FAMILY,
  declaration: {
    contextReads: ["arguments.length"],
    write: (it) => [`${it.exported}${it.prefix}function ${it.binding}${it.head} ${it.body}`],
  },
  arrow: { contextReads: [], write: (it) => [variable(it, `${it.prefix}${it.head} => ${it.concise ?? it.body}`)] },
  expression: {
    contextReads: ["arguments.length"],
    write: (it) => [variable(it, `${it.prefix}function ${it.head} ${it.body}`)],
  },
  method: { isMember: true, write: (it) => classAndInstance(it, [method(it, it.member)]) },
  privateMethod: {
    isMember: true,
    write(it) {
      const { layout, member } = it;
      const [modifier, name] = layout.isTyped && it.id % 2 === 0 ? ["private ", `${member}Inner`] : ["", `#${member}`];
      const forward = `${member}(n${layout.typed(": number")}) ${layout.braces([layout.statement(`return this.${name}(n)`)])}`;
      return classAndInstance(it, [modifier + method(it, name), forward]);
    },
    canRecurse: false,
  },
  staticMethod: {
    isMember: true,
    write: (it) => [
      `${it.exported}class ${it.binding} ${it.layout.braces([`static ${size(it)}`, `static ${method(it, it.member)}`])}`,
    ],
  },
  objectMethod: {
    isMember: true,
    canRecurse: false,
    write: (it) => [variable(it, it.layout.braces(["size: 2,", `${method(it, it.member)},`]))],
  },
  override: {
    isMember: true,
    write(it) {
      const { layout, member, id } = it;
      const stub = `${member}(n${layout.typed(": number")})${layout.typed(`: ${it.type}`)}`;
      const base = `class Base${id} ${layout.braces([`${stub} ${layout.braces([layout.statement("throw new Failure(n)")])}`])}`;
      const [derived] = classAndInstance(it, [method(it, member)], ` extends Base${id}`);
      return [
        base,
        derived,
        variable({ ...it, binding: it.binding + layout.typed(`: Base${id}`) }, `new Service${id}()`),
      ];
    },
  },
  behindInterface: {
    isMember: true,
    write(it) {
      const [declaration] = classAndInstance(it, [method(it, it.member)]);
      const type = it.layout.typed(`: { ${it.member}(n: number): ${it.type} }`);
      return [declaration, variable({ ...it, binding: it.binding + type }, `[new Service${it.id}()][0]`)];
    },
  },
};

const FORM_CHOICES = [
  ...Array(8).fill("declaration"),
  ...["arrow", "arrow", "arrow", "method", "method", "method"],
  ...["expression", "privateMethod", "staticMethod", "objectMethod", "override", "behindInterface"],
  ...["family", "family", "family"],
].map((name) => FORMS[name]);

/** Writes one of the program's functions into the file of `moduleScope`, and gives what a caller needs to know. */
export function declareFunction(moduleScope, { id, picks, parts: [block, last] }) {
  const { file } = moduleScope;
  const { layout } = file;
  const { isMember = false, contextReads = ["this.size"], canRecurse, write } = choose(picks[2], FORM_CHOICES);
  // The tool looks at every mention of a name in the project, so names that programs share cost time.
  const binding = `${isMember ? "service" : "step"}${id}${file.programName}`;
  // Members are matched by name across a project, and the programs in it must not affect each other.
  const member = `run${id}${file.programName}`;
  const callee = {
    ...signatureOf(picks),
    isMember,
    isCalled: false,
    referenceFrom(user) {
      callee.isCalled = true;
      const { owner, name } = user.importOf(file, binding);
      return isMember ? { owner: owner ? `${owner}.${name}` : name, name: member } : { owner, name };
    },
  };
  const pieces = functionPieces(moduleScope, callee, { pick: picks[3], block, last, contextReads, canRecurse });
  // A call to itself does not make it run.
  callee.isCalled = false;
  const doc = picks[3] % 5 === 4 ? `/**\n * ${layout.comment()}\n * @throws {Failure} Sometimes.\n */\n` : "";
  file.add(
    binding,
    (exported) => doc + write({ ...pieces, layout, exported, binding, member, id, pick: picks[5] }).join("\n"),
  );
  return callee;
}
