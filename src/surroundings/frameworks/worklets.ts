import { words, type Framework } from "../framework.js";

export default {
  name: "React Native Worklets",
  dependencies: ["react-native-{reanimated,worklets,worklets-core,gesture-handler}"],
  shippers: [
    // Its Babel plugin goes by these names alone.
    {
      calls: words(`useFrameCallback useAnimatedStyle useAnimatedProps createAnimatedPropAdapter useDerivedValue
      useAnimatedScrollHandler useAnimatedGestureHandler useAnimatedReaction useWorkletCallback runOnUI runOnUISync
      runOnUIAsync executeOnUIRuntimeSync scheduleOnUI runOnRuntime runOnRuntimeSync runOnRuntimeAsync scheduleOnRuntime
      runOnRuntimeSyncWithId runOnRuntimeAsyncWithId scheduleOnRuntimeWithId createWorkletRuntime createShareable
      registerCustomSerializable useTapGesture usePanGesture usePinchGesture useRotationGesture useFlingGesture
      useLongPressGesture useNativeGesture useManualGesture useHoverGesture`),
      others: "any",
    },
    { calls: words("withTiming withSpring withDecay withRepeat withCallback useHandler") },
    // Of a gesture or a layout animation
    {
      calls: words(`onBegin onStart onEnd onFinalize onUpdate onChange onTouchesDown onTouchesMove onTouchesUp
      onTouchesCancelled custom progressAnimation`),
      others: "none",
    },
  ],
  shippingDirectives: ["worklet"],
  shippingFields: ["__workletClass"],
} satisfies Framework;
