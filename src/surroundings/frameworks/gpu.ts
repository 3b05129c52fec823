import { words, type Framework } from "../framework.js";

export default {
  name: "GPU compiler",
  dependencies: ["gpu.js", "typegpu"],
  shippers: [{ calls: words("createKernel createKernelMap combineKernels addFunction") }],
  shippingDirectives: ["use gpu"],
} satisfies Framework;
