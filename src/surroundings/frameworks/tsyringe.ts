import { words, type Framework } from "../framework.js";

export default {
  name: "tsyringe",
  dependencies: ["tsyringe"],
  methods: ["dispose"],
  container: {
    module: "tsyringe",
    registering: words("injectable singleton scoped"),
    injecting: words("inject delay"),
    bindingKeys: words("token useClass useToken useValue useFactory"),
  },
} satisfies Framework;
