// Reads the text of XML elements. Attributes and namespaces are passed over, and no entity is looked up.
const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const PIECE =
  /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[([\s\S]*?)(?:\]\]>|$)|<(\/?)([^\s<>/]*)(?:"[^"<]*"|'[^'<]*'|[^<>"'])*>|([^<]+)/g;

const unescaped = (text: string): string =>
  text.replace(/&(?:#x([\da-f]{1,5})|#(\d{1,6})|(lt|gt|amp|quot|apos));/gi, (whole, hex, decimal, name) =>
    name === undefined
      ? String.fromCodePoint(hex === undefined ? Number(decimal) : Number.parseInt(hex, 16))
      : (ENTITIES[name] ?? whole),
  );

/** The text of the first element that has any, among those at that path of names. */
export function xmlText(source: string, path: readonly string[]): string | undefined {
  const open: string[] = [];
  let text = "";
  for (const [whole, data, slash, name, plain] of source.matchAll(PIECE)) {
    const isWanted = open.length === path.length && open.every((each, i) => each === path[i]);
    if (name === undefined) text += isWanted ? (data ?? unescaped(plain ?? "")) : "";
    else if (slash !== "") {
      if (isWanted && text.trim() !== "") return text.trim();
      open.pop();
    } else if (!"?!".includes(name[0]) && !whole.endsWith("/>")) open.push(name.slice(name.indexOf(":") + 1));
  }
  return undefined;
}
