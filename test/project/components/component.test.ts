import { transform } from "@astrojs/compiler";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readComponent } from "../../../src/project/components/component.js";
import { blocksIn, sourcesOf, withBlocks } from "../../../src/project/components/scripts.js";
import { templateWords } from "../../../src/project/components/template.js";

const read = (format: string, text: string) => readComponent(`/a.${format}`, text, "editable");

test.each([
  ["vue", '<script setup generic="T extends Map<1, 2>">a</script >', [["a"]]],
  [
    "vue",
    "<template><template v-if='1'>{{ 1 < 2 }}</template><script>x</script></template><script>a</script>",
    [["a"]],
  ],
  ["vue", "<i18n>{ <script> }</i18n><script>a</script><script setup>b</script>", [["a", "b"]]],
  ["vue", "<script>a // c</script><script setup>b</script>", [["a // c"]]],
  ["svelte", "<ul><li>1<li>2</ul><br>{#if 1}<script>x</script>{/if}{'<script>'}<script>a</script>", [["a"]]],
  ["astro", "<!-- c -->\n---\na // ---\n---\n<script src='x'>x</script><script>b</script>", [["\na // ---\n"], ["b"]]],
  ["astro", "<pre is:raw>{<script>x</script></pre>{/* <script>x</script> */}", []],
])("the modules of %s: %j", (format, text, expected) => {
  const { modules, problem } = read(format, text);
  expect(problem).toBeUndefined();
  expect(modules.map(({ blocks }) => blocks.map(({ pos, end }) => text.slice(pos, end)))).toEqual(expected);
});

test.each([
  ["vue", '<template><select class="a" :b="c.d" @e="f(...g, \'h\')">i {{ `${j}` }}</select></template>', "c f g j"],
  ["svelte", '<A.B c="d {e}" bind:f class:g={h} transition:i|local>j</A.B>', "e h A f i"],
  ["astro", '<A b="{c}" d={e} f=`${g}`>h</A>', "e g A"],
])("the words of a %s template", (format, text, expected) => {
  const component = read(format, text);
  const words = templateWords(component.format, text, component.markup).map(({ name }) => name);
  expect(words.filter((name) => name !== "$").toSorted()).toEqual(expected.split(" ").toSorted());
});

test("whatever the text, a script keeps its lines and columns, and goes back where it was", () => {
  const pieces =
    "<script>|</script>|<script setup>|<template>|</template>|<p a=|>|{|}|{{|}}|`|'|<!--|-->|---|\n|\r\n|(|X".split(
      "|",
    );
  const texts = fc
    .array(fc.constantFrom(...pieces, "<script>X</script>"), { maxLength: 12 })
    .map((all) => all.join(""));
  fc.assert(
    fc.property(fc.constantFrom("vue", "svelte", "astro"), texts, (format, text) => {
      const component = read(format, text);
      for (const { text: source, script } of sourcesOf(component, false, [])) {
        const { blocks } = script!;
        const bodies = blocksIn(source, source)!;
        expect(withBlocks(component, new Map(blocks.map((block, index) => [block, bodies[index]])))).toBe(text);
        for (const at of blocks.map(({ pos, end }) => text.slice(0, end).indexOf("X", pos)).filter((at) => at >= 0)) {
          const { line, column } = component.placeAt(at);
          expect(source.split(/\r?\n/)[line - 1]?.[column - 1]).toBe("X");
        }
      }
    }),
    { numRuns: 2000 },
  );
});

test.each([
  ...["div", "Template", "svg", "noscript", "template", "textarea", "iframe"].map((name) => `<${name}>@</${name}>`),
  "<svg><g>@</g></svg>",
  "<svg></svg>@",
  "{a && <nav><svg></svg>@</nav>}",
  "{a && <template><p>@</p></template>}",
])("the script in %s is migrated only if Astro's compiler bundles it", async (markup) => {
  const text = markup.replace("@", "<script>go()</script>");
  const { scripts } = await transform(text);
  expect(read("astro", text).modules).toHaveLength(scripts.length);
});
