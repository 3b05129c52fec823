import { words, type Framework } from "../framework.js";

export default {
  name: "NestJS",
  dependencies: ["@nestjs/{core,common}"],
  configFiles: ["nest-cli.json"],
  files: [{ what: "entry", globs: ["{,**/src/}{main,lambda,serverless}"] }],
  isWiredByImports: true,
  container: {
    packages: ["@nestjs/*"],
    registering: words(`Injectable SetMetadata Module Global Controller UseGuards UseInterceptors UsePipes UseFilters
      ApiTags ApiBearerAuth ApiCookieAuth ApiSecurity ApiExcludeController Throttle SkipThrottle`),
    hooks: words(`onModuleInit onApplicationBootstrap onModuleDestroy beforeApplicationShutdown onApplicationShutdown
      configure`),
    combining: ["applyDecorators"],
    injecting: ["Inject"],
    lookups: words("get resolve"),
    deferring: ["forwardRef"],
    lists: words("providers controllers imports exports inject"),
    binding: { token: "provide", classes: ["useClass", "useExisting"], value: "useValue", factory: "useFactory" },
    discovering: words("getProviders getControllers"),
    replacingAny: words("useMocker instanceDecorator"),
  },
} satisfies Framework;
