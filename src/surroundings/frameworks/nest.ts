import { words, type Framework } from "../framework.js";

export default {
  name: "NestJS",
  dependencies: ["@nestjs/{core,common}"],
  configFiles: ["nest-cli.json"],
  files: [{ what: "entry", globs: ["{,**/src/}{main,lambda,serverless}"] }],
  methods: words(`onModuleInit onApplicationBootstrap onModuleDestroy beforeApplicationShutdown onApplicationShutdown
      configure use canActivate intercept transform catch validate afterInit handleConnection handleDisconnect`),
} satisfies Framework;
