const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");

/** Ways in which editors save a text. Each is spelled without the product's own encoder. */
export const SAVED_FORMS: Record<string, (text: string) => Buffer> = {
  plain: (text) => Buffer.from(text),
  bom: (text) => Buffer.from(`\uFEFF${text}`),
  crlf: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "bom-crlf": (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  "no-final-newline": (text) => Buffer.from(text.trimEnd()),
  "utf-16le": (text) => utf16(`\uFEFF${text}`),
  "utf-16be": (text) => utf16(`\uFEFF${text}`).swap16(),
  "latin-1": (text) => Buffer.from(text, "latin1"),
};
