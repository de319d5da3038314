// Git's wildcards, as `includeIf` uses them: `*` and `?` stop at a slash, and `**` between slashes does not.

const CLASSES: Readonly<Record<string, string | undefined>> = {
  alnum: "a-zA-Z0-9",
  alpha: "a-zA-Z",
  blank: " \\t",
  cntrl: "\\0-\\x1f\\x7f",
  digit: "0-9",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-/:-@\\[-`{-~",
  space: "\\s",
  upper: "A-Z",
  xdigit: "0-9a-fA-F",
};

/** Whether a bracket expression such as `[!a-f]` holds the character. */
function bracketMatches(bracket: string, char: string): boolean {
  const body = bracket.slice(1, -1).replace(/\[:(\w+):\]|\\(.)|^[!^]|[\][]/gs, (match, name, escaped) => {
    if (name !== undefined) return CLASSES[name] ?? "";
    if (match === "!" || match === "^") return "^";
    return /\w/.test(escaped ?? "") ? escaped : `\\${escaped ?? match}`;
  });
  try {
    return new RegExp(`[${body}]`).test(char);
  } catch {
    return false;
  }
}

const TOKEN = /(?<=^|\/)\*{2,}(?:\/|$)|\*+|\[[!^]?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]|\\.|./gs;

/** Keeps every position in the text that the pattern so far can reach, so no pattern takes long. */
export function wildmatch(pattern: string, text: string): boolean {
  let reached = [true, ...new Array<boolean>(text.length).fill(false)];
  for (const token of pattern.match(TOKEN) ?? []) {
    const before = reached;
    const first = before.indexOf(true);
    if (first < 0) return false;
    const isDeep = token.startsWith("**") && (token.endsWith("/") || `/${pattern}`.endsWith(`/${token}`));
    let isOpen = false;
    reached = before.map((here, at) => {
      const char = text.charAt(at - 1);
      if (isDeep) return token.endsWith("/") ? here || (at > first && char === "/") : at >= first;
      isOpen = here || (isOpen && char !== "/");
      if (token[0] === "*") return isOpen;
      if (at === 0 || !before[at - 1] || token === "[") return false;
      if (token === "?" || token[0] === "[") return char !== "/" && (token === "?" || bracketMatches(token, char));
      return char === token.at(-1);
    });
  }
  return reached[text.length];
}
