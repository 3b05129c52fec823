import { words, type Framework } from "../framework.js";

export default {
  name: "Angular",
  dependencies: ["@angular/core"],
  configFiles: ["angular.json"],
  files: [
    { what: "entry", globs: ["**/main.server", "{,**/src/}server", "**/public{-,_}api"] },
    { what: "environment, replaced at build time", globs: ["**/environments/environment{,.*}"] },
    { what: "Analog page", globs: ["**/pages/**/*.{page,server}"] },
  ],
  isWiredByImports: true,
  compilesTemplateStrings: true,
  container: {
    packages: ["@angular/core"],
    registering: ["Injectable"],
    hooks: ["ngOnDestroy"],
    injecting: ["Inject"],
    lookups: words("inject get"),
    deferring: ["forwardRef"],
    lists: words("providers viewProviders deps"),
    binding: { token: "provide", classes: ["useClass", "useExisting"], value: "useValue", factory: "useFactory" },
  },
} satisfies Framework;
