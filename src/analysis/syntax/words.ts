/** Whether a text has the name, other than as part of a longer one. */
export function hasWord(text: string, name: string | undefined): boolean {
  return (
    !!name && text.includes(name) && new RegExp(`(?<![\\w$])${name.replace(/[^\w]/g, "\\$&")}(?![\\w$])`).test(text)
  );
}
