// Parses the text of a git config file.
export interface Setting {
  /** As git spells it: `section.subsection.name`, lower case but for the subsection. */
  readonly key: string;
  readonly value: string;
}

export const MAX_CONFIG_BYTES = 4 * 1024 * 1024;

const isBlank = (char: string): boolean => char === " " || char === "\t" || char === "\r";
const isKeyChar = (char: string): boolean =>
  (char >= "a" && char <= "z") || (char >= "A" && char <= "Z") || (char >= "0" && char <= "9") || char === "-";

/** The settings in one config file, or null where git would fail. */
export function parseConfig(source: string): Setting[] | null {
  const text = `${source.replaceAll("\r\n", "\n")}\n`;
  const settings: Setting[] = [];
  let at = text.startsWith("\ufeff") ? 1 : 0;
  let section = "";

  const word = (allowDots: boolean): string => {
    const start = at;
    while (isKeyChar(text[at]) || (allowDots && text[at] === ".")) at++;
    return text.slice(start, at).toLowerCase();
  };
  const skipBlanks = (): void => {
    while (isBlank(text[at])) at++;
  };

  const header = (): string | null => {
    let name = word(true);
    if (isBlank(text[at])) {
      skipBlanks();
      if (text[at++] !== '"') return null;
      name += ".";
      while (text[at] !== '"') {
        if (text[at] === "\\") at++;
        if (text[at] === "\n") return null;
        name += text[at++];
      }
      at++;
    }
    return text[at++] === "]" ? name : null;
  };

  const value = (): string | null => {
    let result = "";
    let blanks = "";
    for (let isQuoted = false; at < text.length; ) {
      const char = text[at++];
      if (char === "\n") return isQuoted ? null : result;
      if (!isQuoted && (char === "#" || char === ";")) at = text.indexOf("\n", at);
      else if (!isQuoted && isBlank(char)) blanks += result === "" ? "" : char;
      else {
        result += blanks;
        blanks = "";
        if (char === '"') isQuoted = !isQuoted;
        else if (char !== "\\") result += char;
        else {
          const escaped = '\nntb\\"'.indexOf(text[at++]);
          if (escaped < 0) return null;
          result += ["", "\n", "\t", "\b", "\\", '"'][escaped];
        }
      }
    }
    return result;
  };

  while (at < text.length) {
    const char = text[at];
    if (char === "\n" || isBlank(char)) at++;
    else if (char === "#" || char === ";") at = text.indexOf("\n", at);
    else if (char === "[") {
      at++;
      const name = header();
      if (name === null) return null;
      section = name;
    } else {
      const name = word(false);
      skipBlanks();
      const separator = text[at++];
      let content: string | null = null;
      if (separator === "\n") content = "true";
      else if (separator === "=") content = value();
      if (name === "" || content === null) return null;
      settings.push({ key: `${section}.${name}`, value: content });
    }
  }
  return settings;
}

export function lastValue(settings: readonly Setting[], key: string): string | undefined {
  for (let i = settings.length - 1; i >= 0; i--) if (settings[i].key === key) return settings[i].value;
  return undefined;
}

export function isTrue(value: string | undefined): boolean {
  const word = (value ?? "").toLowerCase();
  return word === "true" || word === "yes" || word === "on" || (word !== "" && Math.abs(Number(word)) > 0);
}

/** The middle of `section.subsection.name`, if the key is in that section and has one. */
export function subsectionOf(key: string, section: string): string | null {
  const end = key.lastIndexOf(".");
  return key.startsWith(`${section}.`) && end > section.length ? key.slice(section.length + 1, end) : null;
}
