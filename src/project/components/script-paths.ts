// The compiler tells a language from a file's name, and an Astro page holds several modules. So each module of a
// component goes by a path of its own, which is never on disk and never shown: `App.vue.script?0.ts`.

const SCRIPT_SUFFIX = /(?<=\.(?:vue|svelte|astro))\.script\?\d+\.[jt]sx?$/;

export function scriptPath(component: string, index: number, language: string): string {
  return `${component}.script?${index}.${language}`;
}

export function isScriptPath(path: string): boolean {
  return SCRIPT_SUFFIX.test(path);
}

/** The component that holds a script. Any other path is given back as it is. */
export function pathOnDisk(path: string): string {
  return path.replace(SCRIPT_SUFFIX, "");
}
