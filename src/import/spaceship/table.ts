// The table of spaceship's sections, in its usual order, with what each looks like until a setting says otherwise.

export interface Row {
  readonly color?: string;
  readonly symbol?: string;
  /** Without these two, it has those of SPACESHIP_PROMPT_DEFAULT_PREFIX and SPACESHIP_PROMPT_DEFAULT_SUFFIX. */
  readonly prefix?: string;
  readonly suffix?: string;
  /** It shows only if a setting says so. */
  readonly isOff?: boolean;
  /** It is not carried over. It shows nothing where this program is missing. */
  readonly leftOut?: string;
}

/** The library's `spaceship-NAME` gives a section's content, and each of its parameters is a setting. */
export const SECTIONS: Readonly<Record<string, Row>> = {
  time: { color: "yellow", prefix: "at ", isOff: true },
  user: { color: "yellow", prefix: "with " },
  dir: { color: "cyan", prefix: "in " },
  host: { color: "blue", prefix: "at " },
  git: { prefix: "on " },
  hg: { prefix: "on " },
  package: { color: "red", symbol: "📦 ", prefix: "is " },
  haxe: { color: "166", symbol: "⌘ ", prefix: "with " },
  node: { color: "green", symbol: "⬢ " },
  rlang: { color: "blue", symbol: "📊 ", prefix: "with " },
  bun: { color: "#fbf0df", symbol: "🍞 " },
  deno: { color: "cyan", symbol: "🦕 " },
  ruby: { color: "red", symbol: "💎 " },
  python: { color: "yellow", symbol: "🐍 " },
  red: { leftOut: "red" },
  elm: { color: "cyan", symbol: "🌳 " },
  elixir: { color: "magenta", symbol: "💧 " },
  xcode: { color: "blue", symbol: "🔨 " },
  xcenv: { leftOut: "xcenv" },
  swift: { color: "yellow", symbol: "🐦 " },
  swiftenv: { leftOut: "swiftenv" },
  golang: { color: "cyan", symbol: "🐹 " },
  perl: { color: "blue", symbol: "🐪 " },
  php: { color: "blue", symbol: "🐘 " },
  rust: { color: "red", symbol: "🦀 " },
  haskell: { color: "red", symbol: "λ " },
  scala: { color: "red", symbol: "🆂 " },
  kotlin: { color: "magenta", symbol: "🅺 " },
  java: { color: "cyan", symbol: "☕ " },
  lua: { color: "cyan", symbol: "🌙 " },
  dart: { color: "blue", symbol: "🎯 " },
  julia: { color: "green", symbol: "ஃ " },
  crystal: { color: "069", symbol: "🔮 " },
  docker: { color: "cyan", symbol: "🐳 ", prefix: "on " },
  docker_compose: { leftOut: "docker-compose" },
  aws: { color: "208", symbol: "☁️ ", prefix: "using " },
  gcloud: { color: "26", symbol: "☁️  ", prefix: "using " },
  azure: { color: "039", symbol: "☁️ ", prefix: "using " },
  venv: { color: "blue", symbol: "" },
  conda: { color: "blue", symbol: "🅒 " },
  uv: { color: "yellow", symbol: "uv " },
  dotnet: { color: "128", symbol: ".NET " },
  ocaml: { color: "yellow", symbol: "🐫 " },
  vlang: { color: "blue", symbol: "V " },
  zig: { color: "yellow", symbol: "⚡ " },
  purescript: { color: "white", symbol: "⇔ " },
  erlang: { color: "red", symbol: "e " },
  gleam: { color: "#ff8cff", symbol: "⭐ " },
  kubectl: { color: "white", symbol: "☸️ ", prefix: "at ", isOff: true },
  ansible: { color: "white", symbol: "🅐 " },
  terraform: { color: "105", symbol: "🛠 " },
  pulumi: { color: "133", symbol: "\uf1b2 " },
  ibmcloud: { leftOut: "ibmcloud" },
  nix_shell: { color: "yellow", symbol: "❄ " },
  gnu_screen: { color: "yellow", symbol: "💻 " },
  exec_time: { color: "yellow", prefix: "took " },
  async: {},
  line_sep: {},
  battery: { prefix: "" },
  jobs: { color: "blue", symbol: "✦", prefix: "", suffix: " " },
  exit_code: { color: "red", symbol: "✘", prefix: "", suffix: " ", isOff: true },
  sudo: { leftOut: "sudo", isOff: true },
  char: { prefix: "", suffix: "" },
};

/** Those that the usual order does not name: the parts of other sections, and the one of spaceship's vi plugin. */
export const OTHER_SECTIONS: Readonly<Record<string, Row>> = {
  git_branch: { color: "magenta", prefix: "", suffix: "" },
  git_status: { color: "red", prefix: " [", suffix: "]" },
  git_commit: { color: "yellow", symbol: "#", prefix: " ", suffix: "", isOff: true },
  hg_branch: { color: "magenta", prefix: "", suffix: "" },
  hg_status: { leftOut: "hg" },
  docker_context: { prefix: " (", suffix: ")" },
  kubectl_context: { color: "cyan", prefix: "" },
  kubectl_version: { leftOut: "kubectl" },
  vi_mode: { color: "white", prefix: "" },
};
