import type { Framework } from "../framework.js";

export default {
  name: "React",
  dependencies: [
    "react{,-dom,-native}",
    "@types/react",
    "preact",
    "next",
    "expo",
    "gatsby",
    "@remix-run/react",
    "react-router{,-dom}",
  ],
  exportingDirectives: ["use server"],
  hooks: /^use(?:[A-Z\d]|$)/,
} satisfies Framework;
