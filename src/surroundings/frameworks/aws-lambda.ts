import { words, type Framework } from "../framework.js";

export default {
  name: "AWS Lambda",
  dependencies: words(
    "@types/aws-lambda aws-lambda aws-cdk{,-lib} @aws-cdk/* sst serverless{,-http} @middy/* @pulumi/aws",
  ),
  configFiles: ["serverless.*", "sst.config.*", "cdk.json", "samconfig.*", "template.{yml,yaml}", "*.arc"],
  files: [{ what: "handler", globs: ["**"], exports: ["handler", "lambdaHandler"] }],
  filesWithoutSetup: [
    {
      what: "handler",
      globs: ["**/{handler,lambda,*.lambda}", "**/{lambda,lambdas,functions}/**", "{,src/}index"],
      exports: ["handler", "lambdaHandler"],
    },
  ],
  configSources: ["**/serverless"],
} satisfies Framework;
