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
  methods: words(`ngOnChanges ngOnInit ngDoCheck ngAfterContentInit ngAfterContentChecked ngAfterViewInit
      ngAfterViewChecked ngOnDestroy ngDoBootstrap canActivate canActivateChild canDeactivate canMatch canLoad resolve
      intercept transform validate handleError writeValue registerOnChange registerOnTouched setDisabledState`),
  container: {
    module: "@angular/core",
    registering: ["Injectable"],
    injecting: words("Inject inject forwardRef"),
    lists: words("providers viewProviders deps"),
    bindingKeys: words("provide useClass useExisting useValue useFactory"),
  },
} satisfies Framework;
