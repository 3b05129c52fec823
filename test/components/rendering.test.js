import { ASTRO_CASES } from "./astro-cases.js";
import { testComponents } from "./cases.js";
import { SVELTE_CASES } from "./svelte-cases.js";
import { VUE_CASES } from "./vue-cases.js";

const named = (format, cases) => cases.map((each) => ({ ...each, name: `${format}: ${each.name}` }));

testComponents(
  [...named("Vue", VUE_CASES), ...named("Svelte", SVELTE_CASES), ...named("Astro", ASTRO_CASES)],
  ["vue", "svelte", "@astrojs"],
);
