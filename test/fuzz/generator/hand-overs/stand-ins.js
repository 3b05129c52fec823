// Values that have the subject's type and none of its code. Each gives an expression for one.

function standIn({ subject, key, isAsync }) {
  const fake = isAsync ? "async () => 7" : "() => 7";
  return subject.isFunction ? fake : `({ ${key}: ${fake} })`;
}

function fromLibrary(writer, signature, spell = (value) => value) {
  return writer.fromLibrary("mock", `function mock${signature}`, `() => ${spell(standIn(writer.story))}`);
}

const cast = (writer, through = "") => writer.typed(`${through} as ${writer.type}`);

export const STAND_INS = [
  (writer) => `${fromLibrary(writer, "<T>(): T")}${writer.typed(`<${writer.type}>`)}()`,
  (writer) => `(${fromLibrary(writer, "(): unknown")}()${cast(writer)})`,
  (writer) => `(${fromLibrary(writer, "(): any")}()${cast(writer)})`,
  (writer) => {
    const mock = fromLibrary(writer, "<T>(): T", (value) => `new Proxy({}, { get: () => ${value} })`);
    return `${mock}${writer.typed(`<{ service: ${writer.type} }>`)}().service`;
  },
  (writer) => {
    const { subject, home } = writer.story;
    const mock = fromLibrary(writer, "(token: unknown): any");
    return `(${mock}(${writer.refer(home, subject.binding)})${cast(writer)})`;
  },
  (writer) => `((${standIn(writer.story)})${cast(writer, " as unknown")})`,
  (writer) => {
    const proxy = `new Proxy({}, { get: () => ${standIn(writer.story)} })`;
    return `((${proxy}${writer.typed(" as any")}).service${cast(writer)})`;
  },
];
