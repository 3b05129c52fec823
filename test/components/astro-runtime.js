// Stands in for Astro's server runtime, which is too large to install for these tests. The compiler is the real one.
const nothing = () => "";

export const createComponent = (component) => component;
export const render = (strings, ...values) =>
  String.raw({ raw: strings }, ...values.map((each) => [each].flat().join(" ")));

export {
  nothing as Fragment,
  nothing as addAttribute,
  nothing as createAstro,
  nothing as createMetadata,
  nothing as createTransitionScope,
  nothing as defineScriptVars,
  nothing as defineStyleVars,
  nothing as maybeRenderHead,
  nothing as mergeSlots,
  nothing as renderComponent,
  nothing as renderHead,
  nothing as renderScript,
  nothing as renderSlot,
  nothing as renderTransition,
  nothing as spreadAttributes,
  nothing as unescapeHTML,
};
