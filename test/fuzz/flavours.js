const compilerOptions = { target: "es2022", module: "nodenext", lib: ["es2022"], types: [], skipLibCheck: true };

/**
 * The kinds of project, each with its share of the programs in a full round and in a quick one.
 * Plain JavaScript gets most: there no type check takes a
 * wrong rewrite back, and a program costs a quarter of the time.
 */
export const FLAVOURS = [
  {
    name: "strict TypeScript",
    share: 0.25,
    quickShare: 0.1,
    isTyped: true,
    compilerOptions: { ...compilerOptions, strict: true },
  },
  { name: "CommonJS", share: 0.4, quickShare: 0.5, isTyped: false, isCommonJs: true },
  { name: "JavaScript modules", share: 0.3, quickShare: 0.4, isTyped: false },
  {
    name: "loose TypeScript",
    share: 0.05,
    quickShare: 0,
    isTyped: true,
    compilerOptions: { ...compilerOptions, strict: false },
  },
];
