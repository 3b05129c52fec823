import { words, type Framework } from "../framework.js";

export default {
  name: "tsyringe",
  dependencies: ["tsyringe"],
  container: {
    packages: ["tsyringe"],
    registering: words("injectable singleton scoped"),
    hooks: ["dispose"],
    injecting: ["inject"],
    lookups: ["resolve"],
    deferring: ["delay"],
    binding: { token: "token", classes: ["useClass", "useToken"], value: "useValue", factory: "useFactory" },
  },
} satisfies Framework;
