// What `subline help` and the language server say of the language's own words.
const COLOURS = `default, black, red, green, yellow, blue, magenta, cyan, white
  All but the first also come with bright- before them, as in bright-red.
  A colour can also be #rgb, #rrggbb, a number from 0 to 255, or transparent.
  A palette, such as include "palettes/auto", adds orange, ground, surface, ink and muted.
  previous-text and previous-bg are the colours of the text before.
  segment-text and segment-bg are those of this segment; last-segment-text and last-segment-bg of the one before it.
  gradient(a, b), lightening(a), darkening(a), lighter(a, 20) and darker(a, 20) make colours of others.

[text(red) bg(#202020)] { "on a dark ground" }`;

export const KEYWORDS: Readonly<Record<string, string>> = {
  if: `if TEST BODY else BODY
  Runs one body or the other; else is optional. It can also choose between two values.

if exit-code [text(red)] { "failed" } else "fine"
let colour = if git-clean green else yellow`,
  let: `let NAME = VALUE
  Names a value to the end of the block. It is worked out when first used, at most once.

let here = basename(dir)`,
  def: `def NAME(a, key=default) { … }
  Names a piece of prompt. Used as a value, it gives the text that it would print.
  With = and a value in place of the braces, it gives that value, such as a truth or a number.

def tally(mark, n) { group { " \\(mark)\\(n)" } }
def is-slow(least=2000) = duration >= least`,
  for: `for ITEM, POSITION in LIST { … }
  Runs the block for each item of a list. The position counts from 1, and is optional.
  With a value in place of the block, it gives the list of the values that are true.

for part, n in pieces(dir, "/") { if (n > 1) " > " part }
let theme = first(for file in list("~/.theme", "/etc/theme") read(file))`,
  include: `include "NAME"
  Brings in a library file, or with ./ ../ / or ~/ a file of yours. "subline help segments" lists the library.
  With include?, a file of yours may be missing.

include "git"
include? "./local.subline"`,
  operators: `a || b, a && b, == != < <= > >=, + -, * / %, !a
  Each binds tighter than the one before. Brackets group them. A minus needs a space on each side.

if exit-code != 0 && duration > 2 * 1000 { "slow, and failed" }
let editor = $VISUAL || $EDITOR || "vi"`,
  strings: `"text \\(VALUE) text"
  Puts a value into a string. \\n is a new line, \\e the escape character, and \\uXXXX any other.

"\\(user)@\\(host) has \\(jobs + 1) things to do"`,
  colours: COLOURS,
  colors: COLOURS,
};
