import { CONVERTED, kept } from "../support/cases.js";
import { HALF } from "./cases.js";

export const ASTRO_CASES = [
  {
    name: "frontmatter that returns",
    files: {
      "page.astro": `
        ---
        import { half } from "./half";

        let size: number;
        try {
          size = half(3);
        } catch {
          return Astro.redirect("/odd");
        }
        ---
        <p>{size}</p>`,
      "half.ts": HALF,
    },
    sites: [CONVERTED, { ...CONVERTED, line: 5, column: 1 }],
    shows: "redirect /odd",
  },
  {
    name: "a return inside a top-level try",
    files: {
      "page.astro": `
        ---
        let size = 0;
        try {
          size = JSON.parse("2");
          if (size > 2) return Astro.redirect("/large");
        } catch {
          size = 1;
        }
        try {
          return Astro.redirect(JSON.parse("{"));
        } catch {
          size++;
        }
        ---
        <p>{size}</p>`,
    },
    sites: [{ kind: "try" }, CONVERTED],
    shows: "3",
  },
  {
    name: "markup inside an expression",
    files: {
      "page.astro": `
        ---
        import { half } from "./half";
        ---
        {[2, 4].map((n) => <p>It's http://x/{half(n)}</p>)}`,
      "half.ts": HALF,
    },
    sites: [kept("template", "page.astro:4")],
    shows: "It's http://x/1 It's http://x/2",
  },
  {
    name: "a script inside an expression, and a sample of one",
    files: {
      "page.astro": `
        {true && <nav>
          <script>
            import { half } from "./half";
            document.onclick = () => "}" + half(2);
          </script>
        </nav>}
        <p title={\`<script>half(4)</script>\`.length}></p>`,
      "half.ts": HALF,
    },
    sites: [CONVERTED],
    has: ["half(2).unwrap()", "<script>half(4)</script>"],
  },
  {
    name: "each script is a module of its own",
    files: {
      "page.astro": `
        ---
        export async function getStaticPaths(text = "[]") {
          if (!text) throw new Error("no paths");
          try {
            return JSON.parse(text);
          } catch {
            return [];
          }
        }
        const size = (await getStaticPaths()).length;
        ---
        <p>{size}</p>
        <script>
          function size(text: string) {
            if (!text) throw new Error("empty");
            return text.length;
          }
          document.title = String(size(document.title));
        </script>
        <script define:vars={{ size }}>
          if (!size) throw new Error("no size");
        </script>`,
    },
    sites: [
      kept("template", "exported"),
      CONVERTED,
      { ...CONVERTED, line: 15, column: 16 },
      kept("in-markup", "browser"),
    ],
    has: [
      '---\nimport { safe } from "../result";',
      '<script>\n  import { Err, Ok } from "../result";\n\n  function size',
    ],
    shows: "0",
  },
];
