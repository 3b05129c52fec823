/** A sentence to add to the message about a file that does not parse, if its encoding is the likely cause. */
export function encodingAdvice(text: string): string {
  const advice = (found: string): string => ` The likely cause is its encoding, which ${found}. Save it as UTF-8.`;
  const start = text.slice(0, 400);
  // UTF-32 is read either as UTF-8 or as UTF-16, and has three zero bytes to a character.
  if (/\0{3}[^\0]\0{3}/.test(start)) return advice("looks like UTF-32");
  if (/\0[^\0]\0[^\0]\0/.test(start)) return advice("looks like UTF-32 or damaged UTF-16");
  // What `decode` makes of bytes that are not UTF-8.
  if (/[\udc80-\udcff]/u.test(text)) return advice("is not UTF-8 but may be Windows-1252, Shift JIS or GBK");
  // eslint-disable-next-line no-control-regex
  if (/\x1b\$[@B(]/.test(text)) return advice("looks like ISO-2022");
  return text.startsWith("+/v") ? advice("looks like UTF-7") : "";
}
