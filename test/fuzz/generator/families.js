import { choose } from "./scope.js";

// A function as one member of a family. Each call reaches the next member, so that one which a migration overlooks, or
// rewrites wrongly, changes what the program does.

const method = ({ name, prefix, parameter, returns }, body) => `${prefix}${name}(${parameter})${returns} ${body}`;
const returning = ({ layout, value }) => layout.braces([layout.statement(`return ${value}`)]);
const arrow = ({ prefix, parameter, value }) => `${prefix}(${parameter}) => ${value}`;
const literal = (it) => `{ ${it.name}: ${arrow(it)} }`;

function instance(it, heritage, members) {
  const name = `Relative${it.id}x${it.index}`;
  return { declarations: [`class ${name}${heritage} ${it.layout.braces(members)}`], value: `new ${name}()` };
}

/** Each gives the `value` that stands in, and the `declarations` that it needs. */
const RELATIVES = {
  implementing: (it) => instance(it, it.layout.typed(` implements ${it.port}`), [method(it, returning(it))]),
  structural: (it) => instance(it, "", [method(it, returning(it))]),
  unannotated: (it) => instance(it, "", [method({ ...it, returns: "" }, returning(it))]),
  field: (it) => instance(it, "", [it.layout.statement(`${it.name} = ${arrow(it)}`)]),
  inheriting: (it) => instance(it, ` extends ${it.first}`, []),
  overriding: (it) =>
    instance(it, ` extends ${it.first}`, [
      method(it, returning({ ...it, value: `${it.wait}super.${it.name}(n + 1)` })),
    ]),
  failing: (it) => instance(it, "", [method(it, it.layout.braces([it.layout.statement("throw new Failure(n)")]))]),
  unfinished: (it) =>
    instance(it, "", [method(it, it.layout.braces([it.layout.statement('throw new Error("Not implemented")')]))]),
  literal: (it) => ({ value: literal(it) }),
  literalMethod: (it) => ({ value: `{ ${method({ ...it, returns: "" }, returning(it))} }` }),
  variable(it) {
    const name = `relative${it.id}x${it.index}`;
    return { declarations: [it.layout.statement(`const ${name} = ${literal(it)}`)], value: name };
  },
  factory(it) {
    const name = `createRelative${it.id}x${it.index}`;
    const body = [it.layout.statement(`const ${it.name} = ${arrow(it)}`), it.layout.statement(`return { ${it.name} }`)];
    return { declarations: [`function ${name}() ${it.layout.braces(body)}`], value: `${name}()` };
  },
  delegating: (it) => ({ value: literal({ ...it, value: `new ${it.first}().${it.name}(n)` }) }),
};

/** These cannot be rewritten, or are out of sight, and must keep the family. */
const OUTSIDERS = {
  notAsync: (it) => ({ value: literal({ ...it, prefix: "", value: `new ${it.first}().${it.name}(n)` }) }),
  assembled: (it) => ({ value: `Object.fromEntries([[${it.hiddenName}, ${arrow(it)}]])${it.layout.typed(" as any")}` }),
  cast: (it) => ({ value: `({ [${it.hiddenName}]: ${arrow(it)} }${it.layout.typed(` as unknown as ${it.port}`)})` }),
  proxy: (it) => ({ value: `new Proxy(${it.layout.isTyped ? "{} as any" : "{}"}, { get: () => ${arrow(it)} })` }),
  handedOn: (it) => ({ value: `{ ${it.name}: apply(() => ${arrow(it)}, 0) }` }),
};

const CHOICES = [...Array(4).fill(Object.values(RELATIVES)).flat(), ...Object.values(OUTSIDERS)];

const PORTS = [
  ({ port, name, type }) => `interface ${port} { ${name}(n: number): ${type} }`,
  ({ port, name, type }) => `interface ${port} { ${name}: (n: number) => ${type} }`,
  ({ port, name, type }) => `type ${port} = { ${name}(n: number): ${type} };`,
  ({ port, name, type }) => `abstract class ${port} { abstract ${name}(n: number): ${type} }`,
];

function write({ layout, exported, binding, member, id, pick, prefix, head, body, type }) {
  const result = type.replace(/^Promise<(.*)>$/, "$1");
  const plain = { number: `see(${layout.nextId()}, n)`, boolean: "n > 1", void: `void see(${layout.nextId()}, n)` }[
    result
  ];
  const it = {
    layout,
    id,
    type,
    prefix,
    name: `${member}Any`,
    hiddenName: `"${member}" + "Any"`,
    port: `Port${id}`,
    first: `Member${id}`,
    parameter: `n${layout.typed(": number")}`,
    returns: layout.typed(`: ${type}`),
    wait: prefix && "await ",
    value: prefix || result === type ? plain : `Promise.resolve(${plain})`,
  };
  const relatives = [pick >> 2, (pick >> 8) + pick].map((each, index) => choose(each, CHOICES)({ ...it, index }));
  const [all, turn] = [`members${id}`, `turn${id}`];
  const values = [`new ${it.first}()`, ...relatives.map(({ value }) => value)];
  const forward = `${it.wait}${all}[${turn}++ % ${all}.length].${it.name}(n)`;
  return [
    ...(layout.isTyped ? [choose(pick, PORTS)(it)] : []),
    `class ${it.first} ${layout.braces([layout.statement("size = 2"), `${prefix}${it.name}${head} ${body}`])}`,
    ...relatives.flatMap(({ declarations = [] }) => declarations),
    layout.statement(`const ${all}${layout.typed(`: ${it.port}[]`)} = [${values.join(", ")}]`),
    layout.statement(`let ${turn} = 0`),
    `class Front${id} ${layout.braces([method({ ...it, name: member }, returning({ layout, value: forward }))])}`,
    layout.statement(`${exported}const ${binding} = new Front${id}()`),
  ];
}

export const FAMILY = { isMember: true, canRecurse: false, write };
