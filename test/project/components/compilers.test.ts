import { join } from "node:path";
import { expect, test } from "vitest";
import { compilerFor } from "../../../src/project/components/compilers.js";
import { readComponent } from "../../../src/project/components/component.js";
import { toPosix } from "../../../src/project/files/paths.js";

const judge = (name: string, text: string) =>
  compilerFor(readComponent(toPosix(join(import.meta.dirname, name)), text, "editable"))?.(text);

test.each([
  ["a.vue", "<script>one()</script><script setup>two()</script>"],
  ["a.svelte", '<script module>one()</script><script>await two()</script>\n<style lang="sass">p\n  top: 0</style>'],
  ["a.astro", "---\none()\n---\n<script>two()</script>"],
])("the compiler for %s finds the scripts", async (name, text) => {
  const verdict = await judge(name, text);
  expect(verdict?.error).toBeUndefined();
  expect(verdict?.scripts).toEqual([expect.stringContaining("one()"), expect.stringContaining("two()")]);
});

test.each([
  ["a.vue", "<script setup>export const a = 1</script>", "ES module exports"],
  ["a.svelte", "<script>const a = () => $state(0)</script>", "$state"],
  ["a.astro", "<A client:only />", "import"],
])("the compiler for %s gives its error", async (name, text, words) => {
  expect((await judge(name, text))?.error).toContain(words);
});
