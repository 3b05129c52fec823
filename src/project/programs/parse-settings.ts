import type { ts } from "#ts-morph";

type Settings = ts.ScriptTarget | ts.CreateSourceFileOptions;

/** The doc comments of a declaration file have no say in any type, and in some packages they are most of the text. */
export function settingsFor(api: typeof ts, path: string, settings: Settings): Settings {
  if (typeof settings !== "object" || !/\.d\.[cm]?ts$/.test(path)) return settings;
  return { ...settings, jsDocParsingMode: api.JSDocParsingMode?.ParseNone };
}
