// The subject is the value that is handed on. Each kind declares it in the program's first file, and says how to `make`
// one from the `binding` that holds its code, and how to spell its `type`.

const instance = (binding = "Service", typeBinding = binding) => ({
  binding,
  typeBinding,
  make: (name) => `new ${name}()`,
  type: (name) => name,
});
const itself = (binding) => ({ binding, typeBinding: binding, make: (name) => name, type: (name) => `typeof ${name}` });

/** These may extend another class, named by `heritage`. */
export const CLASSES = [
  (writer, { method, heritage }) => {
    writer.declareClass("Service", [method], heritage);
    return instance();
  },
  (writer, { key, arrow, heritage }) => {
    writer.declareClass("Service", writer.lines(`${key} = ${arrow}`), heritage);
    return instance();
  },
  (writer, { method, heritage }) => {
    writer.declareClass("Parent", [method], heritage);
    writer.declareClass("Service", [], " extends Parent");
    return instance();
  },
  (writer, { method, quietMethod, heritage }) => {
    writer.declareClass("Parent", [quietMethod], heritage);
    writer.declareClass("Service", [method], " extends Parent");
    return instance("Service", "Parent");
  },
  (writer, { method, signature, heritage }) => {
    writer.declareInterface("Port", signature);
    writer.declareClass("Service", [method], heritage + writer.typed(" implements Port"));
    return instance("Service", heritage ? "Service" : "Port");
  },
];

export const SUBJECTS = [
  ...CLASSES,
  CLASSES[0],
  (writer, { method }) => {
    writer.declareClass("Service", [`static ${method}`]);
    return itself("Service");
  },
  (writer, { method }) => {
    writer.declareConstant("service", writer.layout.braces([method]));
    return { ...itself("service"), isCopiable: true };
  },
  (writer, { key, arrow, signature }) => {
    writer.declareInterface("Port", signature);
    const body = writer.lines(`const ${key} = ${arrow}`, `return { ${key} }`);
    writer.declareFunction("createService", `()${writer.typed(": Port")}`, body);
    return { ...instance("createService", "Port"), make: (name) => `${name}()`, isCopiable: true };
  },
  (writer, { key, arrow }) => {
    writer.declareConstant(key, arrow);
    return { ...itself(key), isFunction: true };
  },
  (writer, { key, head, body, isAsync }) => {
    writer.declareFunction(key, head, body, isAsync);
    return { ...itself(key), isFunction: true };
  },
];

/** The function that throws, in each form that a subject may need. */
export function formsOf(writer, { key, isAsync, thrown }) {
  const { layout } = writer;
  const modifier = isAsync ? "async " : "";
  const head = `(${writer.number})${writer.typed(isAsync ? ": Promise<number>" : ": number")}`;
  const body = writer.lines(`if (n % 2 === 1) throw ${thrown}`, "return see(1, n + 1)");
  return {
    key,
    isAsync,
    head,
    body,
    signature: `${key}(n: number): ${isAsync ? "Promise<number>" : "number"}`,
    method: `${modifier}${key}${head} ${layout.braces(body)}`,
    quietMethod: `${modifier}${key}${head} ${layout.braces(writer.lines("return n * 2"))}`,
    arrow: `${modifier}${head} => ${layout.braces(body)}`,
  };
}
