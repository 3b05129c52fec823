import { words, type Framework } from "../framework.js";

export default {
  name: "Jest",
  dependencies: ["jest"],
  hoistedCalls: ["jest.mock", "jest.unstable_mockModule"],
  mockingCalls: words(
    "mock doMock setMock unstable_mockModule requireActual requireMock createMockFromModule genMockFromModule",
  ),
  automockCalls: ["enableAutomock", "autoMockOn"],
  listingSettings: words("collectCoverageFrom coverageThreshold testMatch unmockedModulePathPatterns"),
} satisfies Framework;
