// Links between files. Each puts `value` in a file of its own, and gives a function that spells it for an importer.

function constant(home, value, read, annotation) {
  const name = home.fresh("held");
  home.declareConstant(name, value, annotation);
  return (importer) => read(importer.refer(home, name));
}

export const EXPORTS = {
  singleton: (home, value) => constant(home, value, (name) => name),
  annotated: (home, value) => constant(home, value, (name) => name, home.slot("")),
  settings: (home, value) => constant(home, `{ parts: { main: ${value} } }`, (name) => `${name}.parts.main`),
  list: (home, value) => constant(home, `[${value}]`, (name) => `${name}[0]`),
  getter: (home, value) => constant(home, `() => ${value}`, (name) => `${name}()`),
  defaultExport(home, value) {
    home.run(`${home.story.isCommonJs ? "module.exports =" : "export default"} ${value}`);
    return (importer) => importer.file.importOfDefault(home.file, `${home.file.name}Default`);
  },
  staticField(home, value) {
    const name = home.fresh("Services");
    home.declareClass(name, home.lines(`static ${home.typed("readonly ")}main = ${value}`));
    return (importer) => `${importer.refer(home, name)}.main`;
  },
  lazy(home, value) {
    const name = home.fresh("getInstance");
    home.run(`let ${home.slot("instance", (type) => `${type} | undefined`)}`);
    home.declareFunction(name, "()", home.lines(`return (instance ??= ${value})`));
    return (importer) => `${importer.refer(home, name)}()`;
  },
};
