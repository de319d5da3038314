// Reads the text in powerlevel10k's settings, which may hold zsh's expansions and prompt escapes.

import { BUILTIN_NAMED } from "../../compiler/builtins";
import { printable, type Text } from "../evaluate/text";
import { type Body, block, type Statement } from "../tree/build";
import { lower } from "../tree/lower";
import { type KnownStyle, UNSTYLED } from "../tree/simplify";
import { expand, substituted } from "../zsh/run/expand";
import { printing } from "../zsh/run/output";
import { escaped, scalar } from "../zsh/run/shell";
import { attempt } from "../zsh/script";
import { parseQuoted } from "../zsh/syntax/parser";
import type { Part } from "../zsh/syntax/tree";
import { withShades } from "./colouring";
import type { Config } from "./config";
import { asText, type Variables } from "./segment";

/** A setting such as `CONTENT_EXPANSION`, with `$P9K_CONTENT` and the like filled in. Null if that cannot be done. */
export function expansion({ shell }: Config, what: string, source: string, variables: Variables = {}): Text | null {
  const work = (): void => {
    for (const [name, value] of Object.entries(variables)) shell.set(name, scalar(asText(value)));
    const expanded = (part: Part): Text =>
      part.kind === "command" ? substituted(shell, part, printable).output : expand(shell, [part]);
    shell.finish(printing(parseQuoted(source).flatMap(expanded)));
  };
  return attempt(shell, what, () => printable(shell.capture(work, true).output));
}

/** With its prompt escapes read, starting in that style. */
export const withEscapesRead = ({ shell }: Config, source: Text, style: KnownStyle, what = "some text"): Text =>
  attempt(shell, what, () => printable(escaped(shell, source, style))) ?? [];

const changesStyle = (tree: Statement): boolean =>
  tree.kind === "if"
    ? tree.branches.some(({ body }) => changesStyle(body))
    : tree.kind === "call" && Boolean(BUILTIN_NAMED.get(tree.name)?.act);

/** For text whose escapes have been read. It starts in `style`, which comes back after it. */
export function lowered({ shell }: Config, pieces: Text, style: KnownStyle): Body {
  const body = lower(withShades(pieces, shell.preamble), style);
  return body.some(changesStyle) ? block(body) : body;
}

/** Text outside any segment. */
export const drawn = (config: Config, source: Text): Body =>
  lowered(config, withEscapesRead(config, source, UNSTYLED), UNSTYLED);

/** A setting that stands outside any segment, such as a piece of the frame. `what` names it in a message. */
export const drawnSetting = (config: Config, name: string, what = name): Body =>
  drawn(config, expansion(config, what, config.icon(name)) ?? []);
