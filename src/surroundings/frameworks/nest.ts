import { words, type Framework } from "../framework.js";

export default {
  name: "NestJS",
  dependencies: ["@nestjs/{core,common}"],
  configFiles: ["nest-cli.json"],
  files: [{ what: "entry", globs: ["{,**/src/}{main,lambda,serverless}"] }],
  isWiredByImports: true,
  methods: words(`onModuleInit onApplicationBootstrap onModuleDestroy beforeApplicationShutdown onApplicationShutdown
      configure use canActivate intercept transform catch validate afterInit handleConnection handleDisconnect`),
  container: {
    module: "@nestjs/common",
    registering: words("Injectable SetMetadata Dependencies"),
    combining: ["applyDecorators"],
    injecting: words("Inject Dependencies forwardRef"),
    lists: words("providers controllers exports inject"),
    bindingKeys: words("provide useClass useExisting useValue useFactory"),
    discovering: words("DiscoveryService ModulesContainer"),
    replacingAny: words("useMocker instanceDecorator"),
  },
} satisfies Framework;
