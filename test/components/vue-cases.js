import { CONVERTED, kept } from "../support/cases.js";
import { HALF } from "./cases.js";

const IN_TEMPLATE = kept("template", "is reached from the template");

/** A page that imports `half`, and uses it in the `markup`. */
const using = (name, markup, shows, local = "half") => ({
  name,
  files: {
    "Page.vue": `<script setup lang="ts">\nimport { half as ${local} } from "./half";\n</script>\n${markup}\n`,
    "half.ts": HALF,
  },
  sites: [IN_TEMPLATE],
  shows,
});

const cart = (method) => `
  export class Cart {
    ${method}(n: number): number {
      if (n < 0) throw new RangeError("negative");
      return n;
    }
  }
  export const cart = new Cart();`;

export const VUE_CASES = [
  {
    name: "a script's try/catch, throw and calls",
    files: {
      "Page.vue": `
        <template>
          <p class="half">half {{ show(4) }} {{ show(3) }} {{ first }} {{ sizes.half }} {{ "half" }}</p>
        </template>

        <script setup lang="ts">
        import { half } from "./half";

        const sizes = { half: "small" };
        const first = half(2);
        function show(n: number) {
          try {
            return half(n);
          } catch (error) {
            return String(error);
          }
        }
        </script>`,
      "half.ts": HALF,
    },
    sites: [{ ...CONVERTED, kind: "try", line: 11, column: 3 }, CONVERTED],
    has: ["const first = half(2).unwrap();"],
    shows: "half 2 RangeError: 3 is odd 1 small half",
  },
  {
    name: "a function that only a component's body calls",
    files: {
      "Page.vue":
        '<script setup lang="ts">\nimport { half } from "./half";\nconst n = half(2);\n</script>\n<template>{{ n }}</template>',
      "half.ts": HALF,
    },
    sites: [kept("only-unwrapped", "Page.vue:3")],
    shows: "1",
  },
  using("an interpolation", "<template>{{ half(3) }}</template>", "throws 3 is odd"),
  using("a bound attribute", '<template><p :title="1 > 0 && half(3)" /></template>', "throws 3 is odd"),
  using("a handler", '<template><p @click="half" /></template>', ""),
  using("a same-name shorthand", "<template><p :to-half /></template>", "", "toHalf"),
  using("a computed argument", "<template><p :[`a${half(3)}`]='1' /></template>", "throws 3 is odd"),
  using("a directive", "<template><p v-to-half /></template>", "", "vToHalf"),
  using("a functional component", "<template><to-half /></template>", undefined, "ToHalf"),
  using("a style", "<template><p /></template>\n<style>p { top: v-bind('half(3)') }</style>", "throws 3 is odd"),
  using("Pug", "<template lang='pug'>p(:title='half')</template>"),
  using("delimiters of the project's own", "<template><p>[[ half(2) ]]</p></template>"),
  {
    name: "a template in another file",
    files: {
      "Page.vue": '<template src="./page.html" />\n<script setup lang="ts">\nimport { half } from "./half";\n</script>',
      "half.ts": HALF,
    },
    sites: [kept("template", "a template in another file")],
  },
  {
    name: "the Options API",
    files: {
      "Page.vue": `
        <script lang="ts">
        import { half } from "./half";

        export default {
          methods: {
            half: (n: number) => half(n) + 0,
            third(n: number) {
              if (n % 3) throw new Error("no third");
              return n / 3;
            },
          },
        };
        </script>
        <template>{{ half(4) }} {{ third(3) }}</template>`,
      "half.ts": HALF,
    },
    sites: [kept("template", "is exported by a component"), CONVERTED],
    has: ["half(n).unwrap()"],
    shows: "2 1",
  },
  {
    name: "defineExpose, and a test that calls through vm",
    files: {
      "Page.vue": `
        <script setup lang="ts">
        function open(n: number) {
          if (n) throw new Error("open");
        }
        function shut(n: number) {
          if (n) throw new Error("shut");
        }
        shut(0);
        defineExpose({ open });
        </script>`,
      "page.test.ts": "export const check = (wrapper: any) => (wrapper.vm as any).shut(1);",
    },
    sites: [kept("used-as-value", "open()"), kept("template", "page.test.ts:1")],
  },
  {
    name: "a store's method",
    files: {
      "Page.vue": `
        <script setup lang="ts">
        import { cart } from "./cart";
        import { cart as other } from "./other";

        const count = () => other.restock(1);
        </script>
        <template>{{ count() }} {{ cart.reserve(-1) }}</template>`,
      "cart.ts": cart("reserve"),
      "other.ts": cart("restock"),
    },
    sites: [{ status: "kept" }, CONVERTED],
    has: ["other.restock(1).unwrap()"],
    shows: "throws negative",
  },
  {
    name: "a method that the template picks by a computed name",
    files: {
      "Page.vue": `
        <script setup lang="ts">
        import { cart } from "./cart";

        const verb = "re" + "fund";
        setTimeout(() => cart.refund(1));
        </script>
        <template>{{ cart[verb](-1) }}</template>`,
      "cart.ts": cart("refund"),
    },
    sites: [kept("dynamic-call", "computed name")],
    shows: "throws negative",
  },
  {
    name: "an object that the template hands to a library's component",
    files: {
      "Page.vue": `
        <script setup lang="ts">
        import { cart } from "./cart";
        import { cart as other } from "./other";
        import Own from "./Own.vue";

        setTimeout(() => cart.vet(1));
        const rules = { check: () => other.weigh(1) };
        </script>
        <template><el-form :validator="cart" :rules="rules" /><Own :cart="other" /></template>`,
      "Own.vue": "<template><p /></template>",
      "cart.ts": cart("vet"),
      "other.ts": cart("weigh"),
    },
    sites: [kept("dynamic-call", "<el-form>"), CONVERTED],
  },
  {
    name: "new names stay clear of the template's",
    files: {
      "Page.vue": `
        <script setup lang="ts">
        withDefaults(defineProps<{ result?: string; safe?: string }>(), { result: "prop", safe: "kept" });
        let count = 0;
        try {
          count++;
          JSON.parse("{");
        } catch {
          count += 10;
        }
        </script>
        <template>{{ result }} {{ safe }} {{ count }}</template>`,
    },
    sites: [CONVERTED],
    has: ["safe as trySafe"],
    shows: "prop kept 11",
  },
  {
    name: "a variable that the template assigns stays one",
    files: {
      "Page.vue": `
        <script setup lang="ts">
        let size: number;
        try {
          size = JSON.parse("{");
        } catch {
          size = 1;
        }
        </script>
        <template>{{ size }} {{ (size = 2) }}</template>`,
    },
    sites: [CONVERTED],
    has: ["let size"],
    shows: "1 2",
  },
  {
    name: "two blocks, without semicolons",
    files: {
      "Page.vue": `
        <script lang="ts">
        import { half } from "./half"
        const quarter = (n: number) => half(half(n))
        const seen: number[] = []
        </script>

        <script setup lang="ts">
        [4, 8].forEach((n) => {
          try {
            seen.push(quarter(n - 2))
          } catch {
            seen.push(0)
          }
        })
        </script>
        <template>{{ seen.join() }}</template>`,
      "half.ts": HALF,
    },
    sites: [CONVERTED, CONVERTED],
    shows: "0,0",
  },
  {
    name: "the import goes into the block that needs it",
    files: {
      "Page.vue": `
        <script lang="ts">
        export default { name: "Page" };
        </script>
        <script setup lang="ts">
        import { computed } from "vue";

        const value = computed(() => {
          try {
            return JSON.parse("{");
          } catch {
            return "none";
          }
        });
        </script>
        <template>{{ value }}</template>`,
    },
    sites: [CONVERTED],
    has: ['import { computed } from "vue";\nimport { safe } from "../result";\n'],
    shows: "none",
  },
  {
    name: "a narrowing of a generic prop is restored",
    files: {
      "Page.vue": `
        <script setup lang="ts" generic="T extends { tags: Array<string> }">
        const props = defineProps<{ item?: T }>();
        function count() {
          if (!props.item) return 0;
          try {
            return JSON.parse(props.item.tags.join());
          } catch {
            return -1;
          }
        }
        </script>
        <template>{{ count() }}</template>`,
    },
    sites: [CONVERTED],
    has: ["props.item!.tags"],
    shows: "0",
  },
  {
    name: "a top-level await keeps its component instance",
    files: {
      "Page.vue": `
        <script setup lang="ts">
        import { getCurrentInstance } from "vue";

        async function load(n: number) {
          if (n < 0) throw new Error("negative");
          return n;
        }
        const first = await load(1);
        let inside = false;
        try {
          await load(2);
          inside = getCurrentInstance() !== null;
        } catch {
          inside = false;
        }
        const below = getCurrentInstance() !== null;
        </script>
        <template>{{ first }} {{ inside }} {{ below }}</template>`,
    },
    sites: [{ kind: "throw" }, { kind: "try", status: "kept" }],
    shows: "1 true true",
  },
  {
    name: "JavaScript, saved with CRLF",
    files: {
      "Page.vue": [
        "<!-- <script>throw new Error('no script')</script> -->",
        "<script setup>",
        "function read(text) {",
        "  try {",
        "    return JSON.parse(text);",
        "  } catch {",
        "    return 'none';",
        "  }",
        "}",
        "</script>",
        "<template>é {{ read('{') }}</template>",
        "<docs><script>throw new Error('a sample')</script></docs>",
      ].join("\r\n"),
    },
    sites: [{ ...CONVERTED, line: 4, column: 3 }],
    has: [";\r\n\r\nfunction read(text) {\r\n"],
    shows: "é none",
  },
  {
    name: "CommonJS",
    files: { "Page.vue": "<script>\nmodule.exports = { created() { try { go(); } catch {} } };\n</script>" },
    sites: [kept("in-markup", "CommonJS")],
  },
  {
    name: "what is not migrated is reported",
    files: {
      "Page.vue": `
        <template>
          <p title="try { again } catch" @click="() => { try { go() } catch { throw new Error('throw it') } }">throw up</p>
        </template>
        <script lang="coffee">
        import { half } from "./half"
        throw new Error "odd" unless half 2
        </script>`,
      "half.ts": HALF,
    },
    sites: [
      { ...kept("in-markup", "template"), kind: "try", line: 2, column: 50 },
      { ...kept("in-markup", "template"), kind: "throw", line: 2, column: 71 },
      { ...kept("in-markup", "coffee"), line: 6, column: 1 },
      kept("named-elsewhere", "Page.vue"),
    ],
  },
  {
    name: "a destructured prop, or a variable that the template assigns, is read only after the failure",
    files: {
      "Page.vue": `
        <script setup lang="ts">
        const { fallback = 7 } = defineProps<{ fallback?: number }>();
        let first = 1, second = 2;
        async function parse(text: string): Promise<number> {
          return JSON.parse(text);
        }
        async function orProp(): Promise<number> {
          try {
            return await parse("{");
          } catch {
            return fallback;
          }
        }
        async function orSecond(): Promise<number> {
          try {
            return await parse("{");
          } catch {
            return second;
          }
        }
        </script>
        <template><p @click="second++" @focus="orProp" @blur="orSecond">{{ first }} {{ fallback }}</p></template>`,
    },
    sites: [CONVERTED, CONVERTED],
    has: ["() => fallback", "() => second"],
    shows: "1 7",
  },
];
