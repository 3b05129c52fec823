import type { Framework } from "../framework.js";

export default {
  name: "React Native Worklets",
  dependencies: ["react-native-{reanimated,worklets}"],
  shippers: [{ calls: ["runOnUI"] }],
  shippingDirectives: ["worklet"],
} satisfies Framework;
