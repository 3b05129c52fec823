const compilerOptions = { target: "es2022", module: "nodenext", lib: ["es2022"], types: [], skipLibCheck: true };

/** The kinds of project, each with its share of the programs. In plain JavaScript no type check catches a wrong rewrite. */
export const FLAVOURS = [
  { name: "strict TypeScript", share: 0.45, isTyped: true, compilerOptions: { ...compilerOptions, strict: true } },
  { name: "CommonJS", share: 0.3, isTyped: false, isCommonJs: true },
  { name: "JavaScript modules", share: 0.15, isTyped: false },
  { name: "loose TypeScript", share: 0.1, isTyped: true, compilerOptions: { ...compilerOptions, strict: false } },
];
