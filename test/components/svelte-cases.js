import { CONVERTED, kept } from "../support/cases.js";
import { HALF } from "./cases.js";

/** A page that imports `half`, and uses it in the `markup`. */
const using = (name, markup, shows) => ({
  name,
  files: {
    "Page.svelte": `<script lang="ts">\n\timport { half } from "./half";\n</script>\n${markup}\n`,
    "half.ts": HALF,
  },
  sites: [kept("template", "is reached from the template")],
  shows,
});

export const SVELTE_CASES = [
  {
    name: "a module script and an instance script, indented",
    files: {
      "Page.svelte": `
        <script module lang="ts">
          import { half } from "./half";

          function quarter(n: number): number {
            return half(half(n));
          }
        </script>

        <script lang="ts">
          const shown = $derived.by(() => {
            try {
              return quarter(6);
            } catch (error) {
              return String(error);
            }
          });
        </script>

        <p class="half">It's half: {shown}</p>`,
      "half.ts": HALF,
    },
    sites: [{ ...CONVERTED, line: 11, column: 5 }, CONVERTED],
    has: ['"ts">\n  import type { Result } ', 'from "../result";\n  import { half }'],
    shows: "It's half: RangeError: 3 is odd",
  },
  using("an expression", "{'}' + half(3)}", "throws 3 is odd"),
  using("a quoted attribute", '<p title="a {"}" + half(3)}"></p>', "throws 3 is odd"),
  using("a block", "{#if 1 < 2}{#each [half(4)] as n}{n}{/each}{/if}", "2"),
  using("an action", "<p use:half></p>", ""),
  using("a shorthand", "<p {half}></p>"),
  using("a brace in a regular expression", "{'' && /}/.test('') || half(3)}", "throws 3 is odd"),
  {
    name: "exports",
    files: {
      "Page.svelte": `
        <script context="module" lang="ts">
          export function open(n: number) {
            if (n) throw new Error("open");
          }
        </script>
        <script lang="ts">
          export function shut(n: number) {
            if (n) throw new Error("shut");
          }
          let size: number;
          try {
            size = JSON.parse("{");
          } catch {
            size = 1;
          }
          export { size };
        </script>`,
    },
    sites: [kept("template", "exported by a component"), kept("template", "exported by a component"), CONVERTED],
    has: ["let size"],
    shows: "",
  },
  {
    name: "a store that is read through its $ name",
    files: {
      "Page.svelte": `
        <script lang="ts">
          import { clock, user } from "./stores";

          function name() {
            if (!$user.name) return "nobody";
            try {
              return JSON.parse($user.name);
            } catch {
              return "unnamed";
            }
          }
        </script>
        {name()} {$clock}`,
      "stores.ts": `
        import { writable } from "svelte/store";

        export const user = writable<{ name?: string }>({ name: "{" });
        export const clock = {
          subscribe(run: (time: number) => void) {
            if (!run) throw new Error("no subscriber");
            run(12);
            return () => {};
          },
        };`,
    },
    sites: [CONVERTED, kept("template", "a store")],
    has: ["$user.name!"],
    shows: "unnamed 12",
  },
  {
    name: "reactive statements keep their order",
    files: {
      "Page.svelte": `
        <script lang="ts">
          import { half } from "./half";

          let size = 0;
          $: label = "size " + size;
          $: {
            try {
              size = half(whole);
              size++;
            } catch {
              size = -1;
            }
          }
          $: whole = half(16);
        </script>
        {label}`,
      "half.ts": HALF,
    },
    sites: [{ kind: "try" }, { kind: "throw" }],
    shows: "size 5",
  },
  {
    name: "runes stay where the compiler looks for them",
    files: {
      "Page.svelte": `
        <script lang="ts">
          import { half } from "./half";

          function counter(start: number) {
            const step = $derived(half(start));
            let count = $state(half(start));
            return { next: () => (count += step) };
          }
          function guarded() {
            try {
              const seen = $state([counter(4).next()]);
              return seen.join();
            } catch {
              return "none";
            }
          }
        </script>
        {guarded()}`,
      "half.ts": HALF,
    },
    sites: [{ kind: "try" }, { kind: "throw" }],
    shows: "4",
  },
  {
    name: "a JavaScript block beside a TypeScript one",
    files: {
      "Page.svelte": `
        <script module>
          import { half } from "./half";

          const safe = (n) => {
            if (n < 0) throw new Error("negative");
            return half(n);
          };
        </script>
        <script lang="ts">
          let shown = "";
          try {
            safe(3);
          } catch (error) {
            shown = String(error);
          }
        </script>
        <svelte:head><script>try { track(); } catch {}</script></svelte:head>
        {shown}`,
      "half.ts": HALF,
    },
    sites: [
      kept("in-markup", "language"),
      CONVERTED,
      kept("in-markup", "browser"),
      kept("named-elsewhere", "Page.svelte"),
    ],
    shows: "RangeError: 3 is odd",
  },
  {
    name: "a read of a rune or of a prop keeps its place",
    files: {
      "Page.svelte": `
        <script lang="ts">
          let count = $state(1);
          const double = $derived(count * 2);
          function bump(): number {
            if (count > 5) throw new RangeError("full");
            return ++count;
          }
          function orDouble(): number {
            try {
              return bump();
            } catch {
              return double;
            }
          }
        </script>
        {orDouble()}`,
      "Legacy.svelte": `
        <script lang="ts">
          export let label = "", step: number;
          async function next(n: number): Promise<number> {
            if (n > 5) throw new RangeError("full");
            return n + 1;
          }
          async function pair(): Promise<number[]> {
            if (label === "") throw new TypeError("no label");
            return [step, await next(1)];
          }
          async function show(): Promise<void> {
            try {
              await pair();
            } catch {}
          }
        </script>
        <button on:click={show}>{label}</button>`,
    },
    sites: [CONVERTED, { reason: "hidden-failure" }, CONVERTED, CONVERTED, CONVERTED],
    has: ["unwrapOrElse(() => double)"],
    shows: "2",
  },
  {
    name: "a derived value fails where it is read",
    files: {
      "Page.svelte": `
        <script lang="ts">
          class Missing extends Error {}
          function find(key: string): string {
            if (key === "") throw new Missing(key);
            return key;
          }
          function select() {
            const found = $derived(find(""));
            return () => found;
          }
          const selected = select();
          function title(): string {
            try {
              return find("a") + selected();
            } catch (error) {
              if (error instanceof Missing) return "none";
              throw error;
            }
          }
        </script>
        {title()}`,
    },
    sites: [CONVERTED, CONVERTED, { ...CONVERTED, isRethrow: true }],
    has: ["safe("],
    shows: "none",
  },
  {
    name: "the default of a prop is not taken for a module's top level",
    files: {
      "Page.svelte": `
        <script lang="ts">
          class Missing extends Error {}
          function find(key: string): string {
            if (key === "") throw new Missing(key);
            return key;
          }
          let { label = find("b") } = $props();
          function title(): string {
            try {
              return find("") + label;
            } catch (error) {
              if (error instanceof Missing) return "none";
              throw error;
            }
          }
        </script>
        {title()}`,
    },
    sites: [CONVERTED, CONVERTED, { ...CONVERTED, isRethrow: true }],
    has: ["safe("],
    shows: "none",
  },
];
