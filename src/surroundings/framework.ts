/** Files that a framework loads by their name or place. */
export interface ConventionalFiles {
  /** Follows the framework's name in the report. */
  readonly what: string;
  /** Relative to the project's folder, without the extension. */
  readonly globs: readonly string[];
  /** Default: all. */
  readonly exports?: readonly string[];
}

/** With neither `dependencies` nor `configFiles`, a convention holds in every package. */
export interface Convention {
  readonly name: string;
  /** Globs of package names. The convention holds in a package that depends on one, and in the packages below it. */
  readonly dependencies?: readonly string[];
  /** Globs of base names. The convention holds in the folder of such a file. */
  readonly configFiles?: readonly string[];
  readonly files: readonly ConventionalFiles[];
  /** Settings in the config files that name more folders or globs to load. */
  readonly folderSettings?: readonly string[];
  /** Methods that the framework calls by name, whether or not the class declares an interface. */
  readonly methods?: readonly string[];
}

const words = (text: string): string[] => text.trim().split(/\s+/);

const HTTP_METHODS = words("GET HEAD POST PUT PATCH DELETE OPTIONS");
const PAGES_HANDLERS = ["", ...words("Get Head Post Put Patch Delete Options")].map((method) => `onRequest${method}`);
const ROUTE_MODULE_EXPORTS = words(`default loader clientLoader action clientAction middleware clientMiddleware headers
  links meta handle shouldRevalidate ErrorBoundary HydrateFallback Layout Component`);

export const CONVENTIONS: readonly Convention[] = [
  // Web frameworks
  {
    name: "Next.js",
    dependencies: ["next"],
    configFiles: ["next.config.*"],
    files: [
      { what: "route handler", globs: ["{,src/}app/**/route{,.*}"] },
      {
        what: "page or layout",
        globs: [
          "{,src/}pages/**",
          "{,src/}app/**/{page,layout,template,default,loading,forbidden,unauthorized}{,.*}",
          "{,src/}app/**/{,global-}{error,not-found}{,.*}",
        ],
      },
      {
        what: "metadata file",
        globs: ["{,src/}app/**/{sitemap,robots,manifest,icon,apple-icon,opengraph-image,twitter-image}{,[0-9]*,.*}"],
      },
      { what: "hook", globs: ["{,src/}{middleware,proxy,instrumentation,instrumentation-client,mdx-components}{,.*}"] },
      { what: "next-intl configuration", globs: ["{,src/}i18n{,/request}"], exports: ["default"] },
    ],
  },
  {
    name: "Remix or React Router",
    dependencies: ["@remix-run/{dev,react,node,cloudflare,deno,serve}", "@react-router/*", "@shopify/hydrogen"],
    configFiles: ["remix.config.*", "react-router.config.*"],
    files: [
      { what: "entry", globs: ["**/{root,routes,entry.client,entry.server}"] },
      // The app folder can be moved, and routes.ts can make a route of any file.
      { what: "route module", globs: ["**"], exports: ROUTE_MODULE_EXPORTS },
    ],
  },
  {
    name: "SvelteKit",
    dependencies: ["@sveltejs/kit"],
    configFiles: ["svelte.config.*"],
    files: [
      { what: "route", globs: ["**/[+]{page,layout,server}*"] },
      { what: "hook", globs: ["**/hooks.{server,client}{,/index}", "src/{instrumentation,tracing}.server"] },
      { what: "hook", globs: ["src/hooks{,/index}"], exports: words("reroute transport handle handleError") },
      { what: "parameter matcher", globs: ["src/params{,/**}"] },
      { what: "remote function", globs: ["**/*.remote"] },
      { what: "service worker", globs: ["src/service-worker{,/index}"] },
    ],
  },
  {
    name: "Nuxt",
    dependencies: ["nuxt", "nuxt3", "nuxt-edge", "nuxt-nightly"],
    configFiles: ["nuxt.config.*"],
    files: [
      // Layers and `srcDir` put these folders at any depth.
      { what: "auto-import", globs: ["**/{composables,utils,stores,store}/**"] },
      { what: "server handler", globs: ["**/server/{api,routes,middleware,plugins,tasks}/**"] },
      {
        what: "app file",
        globs: ["**/{pages,layouts,components,middleware,plugins,modules}/**", "**/router.options"],
        exports: ["default"],
      },
    ],
    folderSettings: ["dirs", "storesDirs"],
  },
  {
    name: "Nitro",
    dependencies: ["nitro", "nitropack", "@analogjs/platform"],
    configFiles: ["nitro.config.*"],
    files: [
      { what: "handler or auto-import", globs: ["{,src/}{,server/}{api,routes,middleware,plugins,tasks,utils}/**"] },
    ],
    folderSettings: ["dirs"],
  },
  {
    name: "unplugin-auto-import",
    dependencies: ["unplugin-auto-import"],
    files: [{ what: "folder", globs: ["**/composables/**"] }],
    folderSettings: ["dirs"],
  },
  {
    name: "Astro",
    dependencies: ["astro"],
    configFiles: ["astro.config.*"],
    files: [
      { what: "endpoint", globs: ["src/pages/**"] },
      { what: "endpoint", globs: ["**/pages/**"], exports: [...HTTP_METHODS, "ALL", "getStaticPaths"] },
      { what: "middleware", globs: ["**/middleware{,/index}"], exports: ["onRequest"] },
      { what: "action", globs: ["**/actions{,/index}"], exports: ["server"] },
      { what: "content configuration", globs: ["**/content/config"] },
    ],
  },
  {
    name: "Angular",
    dependencies: ["@angular/core"],
    configFiles: ["angular.json"],
    files: [
      { what: "entry", globs: ["**/main.server", "{,**/src/}server", "**/public{-,_}api"] },
      { what: "environment, replaced at build time", globs: ["**/environments/environment{,.*}"] },
      { what: "Analog page", globs: ["**/pages/**/*.{page,server}"] },
    ],
    methods: words(`ngOnChanges ngOnInit ngDoCheck ngAfterContentInit ngAfterContentChecked ngAfterViewInit
      ngAfterViewChecked ngOnDestroy ngDoBootstrap canActivate canActivateChild canDeactivate canMatch canLoad resolve
      intercept transform validate handleError writeValue registerOnChange registerOnTouched setDisabledState`),
  },
  {
    name: "NestJS",
    dependencies: ["@nestjs/{core,common}"],
    configFiles: ["nest-cli.json"],
    files: [{ what: "entry", globs: ["{,**/src/}{main,lambda,serverless}"] }],
    methods: words(`onModuleInit onApplicationBootstrap onModuleDestroy beforeApplicationShutdown onApplicationShutdown
      configure use canActivate intercept transform catch validate afterInit handleConnection handleDisconnect`),
  },
  {
    name: "Gatsby",
    dependencies: ["gatsby"],
    files: [
      { what: "API file", globs: ["**/gatsby-{node,browser,ssr,config}"] },
      { what: "page or function", globs: ["src/{pages,templates,api}/**", "src/html"] },
    ],
  },
  { name: "Expo Router", dependencies: ["expo-router"], files: [{ what: "route", globs: ["{,src/}app/**"] }] },
  {
    name: "SolidStart, Qwik or TanStack",
    dependencies: ["@solidjs/start", "solid-start", "@builder.io/qwik-city", "@qwik.dev/router", "@tanstack/*-start"],
    files: [
      { what: "route or entry", globs: ["{src,app}/routes/**", "{src,app}/{entry*,router,server,start,middleware}"] },
    ],
  },
  { name: "Vike", dependencies: ["vike"], files: [{ what: "page file", globs: ["**/[+]*"] }] },
  {
    name: "Fresh",
    configFiles: ["fresh.{gen,config}.*"],
    files: [{ what: "route or island", globs: ["{routes,islands}/**"] }],
  },
  {
    name: "RedwoodJS",
    configFiles: ["redwood.toml"],
    files: [{ what: "service or cell", globs: ["api/src/{functions,services,directives,graphql}/**", "web/**/*Cell"] }],
  },
  {
    name: "Ember",
    dependencies: ["ember-source"],
    files: [{ what: "module", globs: ["{app,addon}/**"], exports: ["default"] }],
  },
  {
    name: "Docusaurus or VitePress",
    dependencies: ["@docusaurus/core", "vitepress"],
    files: [
      { what: "page, theme or loader", globs: ["src/{pages,theme}/**", "**/*.{data,paths}"], exports: ["default"] },
    ],
  },
  {
    name: "Eleventy",
    dependencies: ["@11ty/eleventy"],
    files: [{ what: "data file or template", globs: ["**/_data/**", "**/*.{11ty,11tydata}"] }],
  },

  // Servers and command lines that load folders
  {
    name: "Fastify",
    dependencies: ["@fastify/autoload", "fastify-autoload", "fastify-cli"],
    files: [
      { what: "autoloaded plugin", globs: ["**/{routes,plugins}/**"] },
      // The folders are chosen in code, so any default export may be a plugin.
      { what: "autoloaded plugin", globs: ["**"], exports: ["default", "autoConfig"] },
    ],
  },
  {
    name: "OpenAPI router",
    dependencies: ["express-openapi{,-validator}", "@oas-tools/core", "oas{,3}-tools", "swagger-tools", "exegesis*"],
    files: [{ what: "operation", globs: ["**/{controllers,handlers,routes,paths}/**"] }],
  },
  {
    name: "Strapi, Sails, Egg or AdonisJS",
    dependencies: ["@strapi/strapi", "sails", "egg", "@adonisjs/core"],
    files: [{ what: "module", globs: ["{,src/}{api,app,config,start,providers,commands,middlewares,policies}/**"] }],
  },
  {
    name: "Medusa",
    dependencies: ["@medusajs/medusa"],
    files: [{ what: "module", globs: ["src/{api,jobs,subscribers,loaders,scripts}/**"] }],
  },
  { name: "Moleculer", dependencies: ["moleculer"], files: [{ what: "service", globs: ["**/*.service"] }] },
  {
    name: "oclif or Sapphire",
    dependencies: ["@oclif/{core,command}", "@sapphire/framework"],
    files: [{ what: "command or hook", globs: ["**/{commands,hooks,listeners,preconditions}/**"] }],
  },

  // Platforms. Several need no configuration, so the file's place and the export's name are the only sign.
  {
    name: "AWS Lambda",
    dependencies: words(
      "@types/aws-lambda aws-lambda aws-cdk{,-lib} @aws-cdk/* sst serverless{,-http} @middy/* @pulumi/aws",
    ),
    configFiles: ["serverless.*", "sst.config.*", "cdk.json", "samconfig.*", "template.{yml,yaml}", "*.arc"],
    files: [{ what: "handler", globs: ["**"], exports: ["handler", "lambdaHandler"] }],
  },
  {
    name: "AWS Lambda",
    files: [
      {
        what: "handler",
        globs: ["**/{handler,lambda,*.lambda}", "**/{lambda,lambdas,functions}/**", "{,src/}index"],
        exports: ["handler", "lambdaHandler"],
      },
    ],
  },
  {
    name: "Cloudflare Workers",
    dependencies: ["wrangler", "@cloudflare/{workers-types,vite-plugin}"],
    configFiles: ["wrangler.{toml,json,jsonc}"],
    // An entry with another name is found in the config file or the package's scripts.
    files: [{ what: "entry", globs: ["{,src/,worker/}{index,worker}"] }],
  },
  {
    name: "Cloudflare Pages",
    files: [
      { what: "function", globs: ["**/functions/**"], exports: PAGES_HANDLERS },
      { what: "worker", globs: ["**/_worker{,.js/index}"] },
    ],
  },
  {
    name: "Vercel",
    dependencies: ["vercel", "@vercel/{node,functions,edge}"],
    configFiles: ["vercel.{json,ts}", "now.json"],
    files: [
      { what: "function", globs: ["api/**"], exports: ["handler"] },
      { what: "middleware", globs: ["{,src/}{middleware,proxy}"] },
      { what: "server entry", globs: ["{,src/}{app,index,server}"], exports: ["default"] },
    ],
  },
  {
    name: "Vercel",
    files: [
      { what: "function", globs: ["api/**"], exports: ["default", ...HTTP_METHODS] },
      { what: "middleware", globs: ["middleware"], exports: ["default", "middleware"] },
    ],
  },
  {
    name: "Netlify",
    files: [{ what: "function", globs: ["**/netlify/{functions,edge-functions}/**"], exports: ["default", "handler"] }],
  },
  {
    name: "Netlify",
    dependencies: ["@netlify/{functions,edge-functions}", "netlify-cli"],
    configFiles: ["netlify.toml"],
    files: [{ what: "function", globs: ["**/*functions/**"], exports: ["default", "handler"] }],
    folderSettings: ["directory", "functions", "edge_functions"],
  },
  {
    name: "Firebase or Google Cloud",
    dependencies: ["firebase-functions", "@google-cloud/functions-framework"],
    configFiles: ["firebase.json"],
    files: [{ what: "function", globs: ["{,functions/}{,src/}{index,function}", "**/*.{function,func,f}"] }],
  },
  {
    name: "Azure Functions",
    configFiles: ["function.json"],
    files: [{ what: "entry", globs: ["index"] }],
  },
  { name: "Supabase", files: [{ what: "edge function", globs: ["**/supabase/functions/*/index"] }] },
  { name: "Convex", dependencies: ["convex"], files: [{ what: "function", globs: ["**/convex/**"] }] },

  // Tools
  {
    name: "tool",
    files: [
      {
        what: "configuration",
        globs: ["**/*.{config,conf}", "*.config.*", "**/.*rc", "**/.{storybook,vitepress,vuepress}/**", ".pnpmfile"],
      },
      { what: "task file", globs: ["**/{gulpfile,Gulpfile,Gruntfile,knexfile,plopfile,dangerfile,Herebyfile}{,.*}"] },
      { what: "set-up file", globs: ["**/global{-s,S,.s}etup", "**/global{-t,T,.t}eardown"] },
    ],
  },
  { name: "Storybook", files: [{ what: "story", globs: ["**/*.{stories,story}"] }] },
  {
    name: "database",
    files: [
      {
        what: "migration or seed",
        globs: ["**/{migrations,migration,migrate,seeds,seeders}/**"],
        exports: ["default", "up", "down", "seed"],
      },
    ],
  },
  {
    name: "database",
    dependencies: ["typeorm", "@mikro-orm/core", "sequelize{,-cli}", "knex", "umzug"],
    configFiles: ["ormconfig.*", ".sequelizerc"],
    files: [
      { what: "migration, entity or subscriber", globs: ["**/{migration,migrations}/**", "**/*.{entity,subscriber}"] },
    ],
  },
];
