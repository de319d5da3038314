// How `setup` and `doctor` try zsh out.
import type { TrialKit } from "../shell";
import script from "./trial.zsh" with { type: "text" };

/** The user's own .zshenv runs as ever. Then zsh is led back here for its .zshrc. */
const ZSHENV = `ZDOTDIR=@zdotdir@
[[ -n $ZDOTDIR ]] || unset ZDOTDIR
[[ ! -r \${ZDOTDIR:-~}/.zshenv ]] || builtin source \${ZDOTDIR:-~}/.zshenv
_subline_zdotdir=\${ZDOTDIR-} ZDOTDIR=@folder@
`;

export const TRIAL: TrialKit = {
  launch: (folder) => ({
    words: ["-i"],
    files: { ".zshenv": ZSHENV, ".zshrc": script },
    variables: { ZDOTDIR: folder },
  }),
  withoutHooks: (names) => `unfunction ${names.join(" ")} 2>/dev/null`,
  withHook: (name) => `precmd_functions+=(${name})`,
  withoutRight: "RPROMPT= RPS1=",
};
