// The builtins that ask the user's own shell for its variables, and call its functions.
import type { Called, Host } from "../host";
import { boolean, EMPTY, listOf, number, Trust, text, UNKNOWN, type Value } from "../value";
import { withZshColours } from "../zsh-colours";
import { absolute, type Builtin, fact, Lasts } from "./declare";
import { ANY_VALUE, type Gives, LINES, NUMBER_OR_EMPTY, TRUTH } from "./gives";

/** Nothing that a script has read may choose what is sent or called. */
const isVariable = (name: Value): boolean => name.literal && /^[A-Za-z_]\w*$/.test(name.text);

const shellText = (content: string, readsZshColours: Value): Value =>
  text(readsZshColours.truth ? withZshColours(content) : content, Trust.Colours);

function variable(host: Host, name: Value, readsZshColours: Value): Value {
  if (!isVariable(name)) return EMPTY;
  const items = host.shell.ownCode === undefined ? [host.env(name.text)] : host.shell.ownCode.variable(name.text);
  if (items === undefined) return UNKNOWN;
  const values = items.map((item) => shellText(item, readsZshColours));
  return values.length > 1 ? listOf(values) : (values[0] ?? EMPTY);
}

/** A fact that is one part of a function's result. `part` is given the values of the `named` parameters. */
function fromCall(
  name: string,
  named: string[],
  gives: Gives,
  help: string,
  part: (called: Called, options: readonly Value[]) => Value,
): Builtin {
  const builtin = fact(name, ["function", "args...", ...named], gives, Lasts.Prompt, help, (host, args, site = "") => {
    const words = args.slice(named.length);
    if (host.shell.ownCode === undefined || !words[0].literal) return EMPTY;
    const called = host.shell.ownCode.call(words.map(absolute), site);
    return called === undefined ? UNKNOWN : called === null ? EMPTY : part(called, args);
  });
  builtin.needsSite = true;
  return builtin;
}

export const OWN_CODE: readonly Builtin[] = [
  fact(
    "shell-var",
    ["variable", "zsh-colours="],
    ANY_VALUE,
    Lasts.Prompt,
    "A variable of your shell, exported or not. An array gives a list. Where the shell cannot be asked, it is read from the environment. With `zsh-colours`, escapes such as `%F{red}` give colours.",
    (host, [name, readsZshColours]) => variable(host, name, readsZshColours),
  ),
  fromCall(
    "shell-output",
    ["zsh-colours="],
    LINES,
    "What a function of your shell prints, without its last line ends. It is your code: subline does not seal it, and waits for it. `zsh-colours` is as for `shell-var`.",
    ({ output }, [readsZshColours]) => shellText(output, readsZshColours),
  ),
  fromCall(
    "shell-status",
    [],
    NUMBER_OR_EMPTY,
    "That function's exit code, which is 127 if there is none of that name. It is called once for both facts.",
    ({ status }) => number(status),
  ),
  fact(
    "sees-shell",
    [],
    TRUTH,
    Lasts.Prompt,
    "Whether the shell can be asked for its variables and functions.",
    (host) => boolean(host.shell.ownCode !== undefined),
  ),
];
