// Finds another language's way to put a value into text. In a string that is printed, it shows as it was typed.
import { BUILTIN_NAMED } from "../builtins";
import { HABITS } from "../habits";

/** The fact of that name, or that the name stands for by habit. */
function factNamed(name: string): string | undefined {
  const builtin = BUILTIN_NAMED.get(name) ?? BUILTIN_NAMED.get(HABITS[name] ?? name.replaceAll("_", "-"));
  return builtin?.isFact ? builtin.name : undefined;
}

const inString = (value: string | undefined): string | undefined => value && `write \\(${value})`;
const forVariable = (name: string): string | undefined => inString(factNamed(name) ?? `$${name}`);
/** A word in small letters after a dollar is more often just text. */
const forBareVariable = (name: string): string | undefined =>
  /^[A-Z][A-Z\d_]+$/.test(name) ? forVariable(name) : inString(factNamed(name));

/** Each pattern, and the advice for what its group holds. With no advice, it is no mistake after all. */
const MARKS: readonly (readonly [RegExp, (inner: string) => string | undefined])[] = [
  [/\$\{([A-Za-z_][\w-]*)[^{}]{0,80}\}/g, forVariable],
  [/\$\(([A-Za-z_][^()]{0,80})\)/g, (command) => inString(factNamed(command) ?? "stdout(…)")],
  [/\$([A-Za-z_]\w*)/g, forBareVariable],
  // tmux reads `#{host}` in what a script prints.
  [/(?<![#$])\{\{? ?([a-z][a-z-]*) ?\}\}?/g, (name) => inString(factNamed(name))],
  [/(%[FK]\{\w+\}|%\d?~|%[nm](?!\w))/g, () => 'that is zsh\'s, and "subline import zsh" translates a whole prompt'],
  [/(?<![\w:])(\\[uhwW](?!\w)|\\\[)/g, () => 'that is bash\'s, and "subline import ps1" translates a whole prompt'],
];

export function foreignMarkIn(text: string): string | null {
  for (const [pattern, adviceFor] of MARKS) {
    for (const [mark, inner] of text.matchAll(pattern)) {
      const advice = adviceFor(inner);
      if (advice !== undefined) return `this prints ${mark} as it stands; ${advice}`;
    }
  }
  return null;
}
