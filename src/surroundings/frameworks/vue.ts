import { words, type Framework } from "../framework.js";

export default {
  name: "Vue",
  dependencies: ["vue", "nuxt", "vue-macros", "unplugin-vue-macros", "@vue-macros/*", "@vue/reactivity-transform"],
  compilesTemplateStrings: true,
  compiledFiles: ["*.vue"],
  rewritesTopLevelAwait: true,
  // Those of `<script setup>`, and of the reactivity transform. Its `$` is left out, for jQuery's sake.
  macros:
    /^(define(Props|Emits|Expose|Model|Options|Slots)|withDefaults|\$(ref|shallowRef|computed|customRef|toRef|\$))$/,
  reactiveMacros: words("defineProps $ref $shallowRef $computed $customRef $toRef"),
} satisfies Framework;
