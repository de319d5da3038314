// The table of other prompts: how each is recognised, kept and turned off.
import type { ShellName } from "../shells";

export interface Tool {
  readonly name: string;
  /** The format by which its prompt can be kept; and the theme that has its look, for where that cannot be done. */
  readonly format?: string;
  readonly theme?: string;
  /** Matches a command of an rc file that sets it up, and nothing else. */
  readonly command?: RegExp;
  /** Matches the text of its own file. Users give that file's name to their settings too. */
  readonly code?: RegExp;
  /** Matches a command that fails without it. */
  readonly companion?: RegExp;
  /** A companion that does more than the prompt needs, and the command that does that rest. */
  readonly standIn?: readonly [string, string];
  /** Matches the names of its hooks, or the code of its prompt. */
  readonly sign?: RegExp;
  /** A variable that is set where it is in use. */
  readonly variable?: string;
  /** Whether the tool is a program on PATH, called `name`. */
  readonly isProgram?: boolean;
  /** What turns it off once it is loaded, where it takes more than to end its hooks. */
  readonly off?: Partial<Record<ShellName, string>>;
}

/** The ways in which a zsh theme is loaded: by Oh My Zsh, by `prompt`, by a plugin manager, or from its file. */
const zshTheme = (name: string, repository: string, file: string): RegExp =>
  new RegExp(
    `^(?:export )?ZSH_THEME=["']?(?:[\\w-]+/)?${name}\\b|^prompt ${name}\\b|^(?:z\\w+|antigen|antibody|plug) .*${repository}|^(?:source|\\.) .*/${file}["']?$`,
  );

const inPrompt = (name: string): Tool => ({
  name,
  format: name,
  isProgram: true,
  command: new RegExp(`\\$\\(${name}\\b`),
  sign: new RegExp(`\\$\\(${name}\\b`),
});

/** Where several are loaded, the earlier is the one that shows. */
export const TOOLS: readonly Tool[] = [
  {
    name: "powerlevel10k",
    format: "powerlevel10k",
    command: zshTheme("powerlevel10k", "romkatv/powerlevel10k", "powerlevel10k\\.zsh-theme"),
    sign: /_p9k_/,
    off: { zsh: "prompt_powerlevel9k_teardown 2>/dev/null" },
  },
  { name: "powerlevel10k's instant prompt", command: /^(?:source|\.) .*p10k-instant-prompt/ },
  {
    name: "oh-my-posh",
    format: "oh-my-posh",
    command: /\boh-my-posh["']? (?:prompt |-.*? )?(?:(?:--)?init|-i)\b/,
    companion: /^(?:enable_posh\w+|Enable-Posh\w+)$/,
    sign: /_omp_|oh-my-posh/,
    isProgram: true,
  },
  {
    name: "pure",
    format: "pure",
    command: zshTheme("pure", "sindresorhus/pure", "pure\\.zsh"),
    code: /^prompt_pure_precmd ?\(\)/m,
    sign: /prompt_pure_/,
  },
  { name: "pure for fish", theme: "pure", sign: /_pure_prompt/ },
  {
    name: "spaceship",
    format: "spaceship",
    theme: "spaceship",
    command: zshTheme("spaceship", "/spaceship-prompt", "spaceship\\.zsh(?:-theme)?"),
    code: /^prompt_spaceship_(?:setup|precmd) ?\(\)/m,
    companion: /^spaceship (?:add|remove) |^(?:eval )?spaceship_vi_mode_enable/,
    standIn: ["spaceship_vi_mode_enable", "bindkey -v"],
    sign: /spaceship(?:_|::)/,
  },
  {
    name: "starship",
    format: "starship",
    command: /\bstarship["']? init\b/,
    companion: /^(?:enable_transience|Enable-TransientPrompt)$/,
    sign: /starship/,
    isProgram: true,
    // Its hook runs those that were there before it.
    off: { bash: 'starship_precmd() { eval "${STARSHIP_PROMPT_COMMAND-}"; }; starship_preexec_ps0() { echo 0; }' },
  },
  { name: "tide", format: "tide", sign: /_tide_/ },
  { name: "hydro", format: "hydro", sign: /_hydro_/ },
  inPrompt("gitprompt"),
  inPrompt("roadrunner"),
  inPrompt("generate-prompt"),
  {
    name: "liquidprompt",
    command: /^(?:source|\.) .*\/liquidprompt(?:\.plugin\.zsh)?["']?$/,
    companion: /^lp_(?:theme|activate|title)\b|^(?:source|\.) .*liquidprompt\/themes\//,
    sign: /_lp_set_prompt/,
    off: { bash: "prompt_off", zsh: "prompt_off" },
  },
  { name: "oh-my-bash", command: /^(?:export )?OSH_THEME=["']?[^\s"']/, variable: "OSH_THEME" },
  { name: "bash-it", command: /^(?:export )?BASH_IT_THEME=["']?[^\s"']/, variable: "BASH_IT_THEME" },
  { name: "an Oh My Zsh theme", format: "zsh", command: /^(?:export )?ZSH_THEME=["']?[^\s"']/, variable: "ZSH_THEME" },
  { name: "Prezto", sign: /^prompt_\w+_(?:precmd|preexec|chpwd)$/m, variable: "ZPREZTODIR" },
  { name: "a zsh prompt theme", format: "zsh", command: /^prompt (?!off)\w+(?: \w+)*$/ },
];

/** What a trial asks the shell for. */
export const ASKED_VARIABLES = [
  ...TOOLS.flatMap(({ variable }) => variable ?? []),
  ..."PATH SSH_AGENT_PID SSH_AUTH_SOCK SUBLINE_INIT SUBLINE_PID starship_precmd_user_func STARSHIP_CONFIG".split(" "),
  ..."POSH_CONFIG POSH_THEME POWERLEVEL9K_CONFIG_FILE _subline_early".split(" "),
];
export const ASKED_FUNCTIONS =
  "set_poshcontext Set-PoshContext Invoke-Starship-PreCommand Invoke-Starship-TransientFunction starship_transient_prompt_func starship_transient_rprompt_func".split(
    " ",
  );

/** What these tools export, and a new terminal would not have. */
export const LEFT_BY_TOOLS = [
  ...TOOLS.flatMap(({ variable }) => variable ?? []),
  ..."STARSHIP_SHELL STARSHIP_SESSION_KEY POSH_SHELL POSH_SESSION_ID P9K_TTY _P9K_TTY".split(" "),
];
