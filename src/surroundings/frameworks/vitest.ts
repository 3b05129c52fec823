import { words, type Framework } from "../framework.js";

export default {
  name: "Vitest",
  dependencies: ["vitest"],
  hoistedCalls: ["vi.mock", "vi.hoisted"],
  mockingCalls: words("mock doMock importActual importMock"),
} satisfies Framework;
