// The defaults of starship 1.27's options, apart from those that the library holds: symbols, styles and files to look for.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are starship's format strings.
export type Setting = string | number | boolean | readonly Setting[] | { readonly [key: string]: Setting };
export type Defaults = Readonly<Record<string, Setting>>;

/** From the patterns of `detect`, where `*.x` is an extension, and `x/` a folder. */
export function detecting(patterns: readonly string[]): Defaults {
  return {
    detect_extensions: patterns.filter((each) => each.startsWith("*.")).map((each) => each.slice(2)),
    detect_files: patterns.filter((each) => !each.startsWith("*.") && !each.endsWith("/")),
    detect_folders: patterns.filter((each) => each.endsWith("/")).map((each) => each.slice(0, -1)),
  };
}

export const ROOT: Defaults = {
  $schema: "",
  format: "$all",
  right_format: "",
  continuation_prompt: "[∙](bright-black) ",
  add_newline: true,
  scan_timeout: 30,
  command_timeout: 500,
  follow_symlinks: true,
  profiles: {},
};

const LANGUAGE: Defaults = { format: "via [$symbol($version )]($style)", version_format: "v${raw}" };
const METRICS: Defaults = {
  format: "([+$added]($added_style) )([-$deleted]($deleted_style) )",
  only_nonzero_diffs: true,
};
/** A length of 0 stands for no limit. */
const UNCUT: Defaults = { truncation_length: 0, truncation_symbol: "…" };

const PLAIN_LANGUAGES = `bun cmake cobol crystal daml dart deno elm erlang gleam golang haskell haxe helm java julia nim
  nodejs opa perl php purescript quarto red rlang rust scala swift typst vagrant vlang xmake zig`.split(/\s+/);

export const OTHER_DEFAULTS: Readonly<Record<string, Defaults>> = {
  ...Object.fromEntries(PLAIN_LANGUAGES.map((name) => [name, LANGUAGE])),
  buf: { ...LANGUAGE, format: "with [$symbol($version )]($style)" },
  c: {
    ...LANGUAGE,
    format: "via [$symbol($version(-$name) )]($style)",
    commands: [
      ["cc", "--version"],
      ["gcc", "--version"],
      ["clang", "--version"],
    ],
  },
  cpp: {
    ...LANGUAGE,
    format: "via [$symbol($version(-$name) )]($style)",
    disabled: true,
    commands: [
      ["c++", "--version"],
      ["g++", "--version"],
      ["clang++", "--version"],
    ],
  },
  dotnet: { ...LANGUAGE, format: "via [$symbol($version )(🎯 $tfm )]($style)", heuristic: true },
  elixir: { ...LANGUAGE, format: "via [$symbol($version \\(OTP $otp_version\\) )]($style)" },
  fennel: { ...LANGUAGE, disabled: true },
  fortran: {
    ...LANGUAGE,
    format: "via [$symbol($version(-$name) )]($style)",
    version_format: "${raw}",
    commands: [
      ["gfortran", "--version"],
      ["flang", "--version"],
      ["flang-new", "--version"],
    ],
  },
  gradle: { ...LANGUAGE, recursive: false },
  kotlin: { ...LANGUAGE, kotlin_binary: "kotlin" },
  lua: { ...LANGUAGE, lua_binary: "lua" },
  maven: { ...LANGUAGE, recursive: false },
  ocaml: { ...LANGUAGE, format: "via [$symbol($version )(\\($switch_indicator$switch_name\\) )]($style)" },
  pixi: {
    ...LANGUAGE,
    format: "via [$symbol($version )(\\($environment\\) )]($style)",
    pixi_binary: ["pixi"],
    show_default_environment: true,
  },
  python: {
    ...LANGUAGE,
    format: "via [${symbol}${pyenv_prefix}(${version} )(\\($virtualenv\\) )]($style)",
    pyenv_version_name: false,
    pyenv_prefix: "pyenv ",
    python_binary: [["python"], ["python3"], ["python2"]],
    detect_env_vars: ["VIRTUAL_ENV"],
    generic_venv_names: [],
  },
  raku: { ...LANGUAGE, format: "via [$symbol($version-$vm_version )]($style)", version_format: "${raw}" },
  ruby: { ...LANGUAGE, detect_variables: ["RUBY_VERSION", "RBENV_VERSION"] },
  solidity: {
    ...LANGUAGE,
    format: "via [$symbol($version)]($style)",
    version_format: "v${major}.${minor}.${patch}",
    compiler: ["solc"],
  },
  terraform: {
    ...LANGUAGE,
    format: "via [$symbol$workspace]($style) ",
    commands: [
      ["terraform", "version"],
      ["tofu", "version"],
    ],
  },
  aws: {
    format: "on [$symbol($profile )(\\($region\\) )(\\[$duration\\] )]($style)",
    expiration_symbol: "X",
    force_display: false,
    region_aliases: {},
    profile_aliases: {},
  },
  azure: { format: "on [$symbol($subscription)]($style) ", disabled: true, subscription_aliases: {} },
  battery: { format: "[$symbol$percentage]($style) ", display: [{ threshold: 10, style: "red bold" }] },
  claude_context: {
    format: "[$gauge $percentage]($style) ",
    symbol: "",
    gauge_width: 5,
    gauge_full_symbol: "█",
    gauge_partial_symbol: "▒",
    gauge_empty_symbol: "░",
    display: [],
  },
  claude_cost: { format: "[$symbol(\\$$cost)]($style) ", display: [] },
  claude_model: { format: "[$symbol$model]($style) ", model_aliases: {} },
  character: {
    format: "$symbol ",
    success_symbol: "[❯](bold green)",
    error_symbol: "[❯](bold red)",
    vimcmd_symbol: "[❮](bold green)",
    vimcmd_visual_symbol: "[❮](bold yellow)",
    vimcmd_replace_symbol: "[❮](bold purple)",
    vimcmd_replace_one_symbol: "[❮](bold purple)",
  },
  cmd_duration: { format: "took [$duration]($style) ", show_notifications: false, min_time_to_notify: 45000 },
  conda: {
    truncation_length: 1,
    format: "via [$symbol$environment]($style) ",
    ignore_base: true,
    detect_env_vars: ["!PIXI_ENVIRONMENT_NAME"],
  },
  container: { format: "[$symbol \\[$name\\]]($style) " },
  directory: {
    substitutions: [],
    format: "[$path]($style)[$read_only]($read_only_style) ",
    repo_root_format:
      "[$before_root_path]($before_repo_root_style)[$repo_root]($repo_root_style)[$path]($style)[$read_only]($read_only_style) ",
    use_os_path_sep: true,
  },
  direnv: {
    format: "[$symbol$loaded/$allowed]($style) ",
    disabled: true,
    detect_env_vars: ["DIRENV_FILE"],
    allowed_msg: "allowed",
    not_allowed_msg: "not allowed",
    denied_msg: "denied",
    loaded_msg: "loaded",
    unloaded_msg: "not loaded",
  },
  docker_context: { format: "via [$symbol$context]($style) ", only_with_files: true },
  fill: { style: "bold black", symbol: "." },
  fossil_branch: { ...UNCUT, format: "on [$symbol$branch]($style) ", disabled: true },
  fossil_metrics: { ...METRICS, disabled: true },
  gcloud: {
    format: "on [$symbol$account(@$domain)(\\($region\\))]($style) ",
    detect_env_vars: [],
    region_aliases: {},
    project_aliases: {},
  },
  git_branch: {
    format: "on [$symbol$branch(:$remote_branch)]($style) ",
    only_attached: false,
    always_show_remote: false,
    ignore_branches: [],
    ignore_remotes: [],
    ignore_bare_repo: false,
  },
  git_commit: {
    format: "[\\($hash$tag\\)]($style) ",
    only_detached: true,
    tag_symbol: " 🏷  ",
    tag_disabled: true,
    tag_max_candidates: 0,
  },
  git_metrics: { ...METRICS, disabled: true, ignore_submodules: false },
  git_state: { am_or_rebase: "AM/REBASE", format: "\\([$state( $progress_current/$progress_total)]($style)\\) " },
  git_status: {
    format: "([\\[$all_status$ahead_behind\\]]($style) )",
    stashed: "\\$",
    worktree_added: "",
    worktree_deleted: "",
    worktree_modified: "",
    worktree_typechanged: "",
    index_added: "",
    index_deleted: "",
    index_modified: "",
    index_typechanged: "",
    ignore_submodules: false,
    use_git_executable: false,
  },
  guix_shell: { format: "via [$symbol]($style) " },
  hg_branch: { ...UNCUT, format: "on [$symbol$branch(:$topic)]($style) ", disabled: true },
  hg_state: { format: "\\([$state]($style)\\) ", disabled: true },
  hostname: { trim_at: ".", detect_env_vars: [], format: "[$ssh_symbol$hostname]($style) in ", aliases: {} },
  jj_bookmark: {
    ...UNCUT,
    format: "on [$symbol$bookmark(@$remote)$diverged( \\(+$overflow_count others\\))]($style) ",
    ignore_names: [],
    ignore_remotes: [],
  },
  jj_change: { format: "$change ", commit_hash_length: 7 },
  jj_metrics: { ...METRICS },
  jj_status: { format: "([\\[$all\\]]($style) )" },
  jobs: { threshold: 1, symbol_threshold: 1, number_threshold: 2, format: "[$symbol$number]($style) " },
  kubernetes: {
    ...detecting([]),
    format: "[$symbol$context( \\($namespace\\))]($style) in ",
    disabled: true,
    detect_env_vars: [],
    contexts: [],
    context_aliases: {},
    user_aliases: {},
  },
  line_break: {},
  localip: { ssh_only: true, format: "[$localipv4]($style) ", disabled: true },
  memory_usage: { format: "via $symbol[$ram( | $swap)]($style) ", disabled: true },
  meson: { ...UNCUT, format: "via [$symbol$project]($style) " },
  mise: {
    format: "on [$symbol$health]($style) ",
    disabled: true,
    healthy_symbol: "healthy",
    unhealthy_symbol: "unhealthy",
  },
  mojo: { format: "with [$symbol($version )]($style)" },
  nats: { format: "[$symbol($name )]($style)", disabled: true },
  netns: { format: "[$symbol \\[$name\\]]($style) " },
  nix_shell: { format: "via [$symbol$state( \\($name\\))]($style) " },
  odin: { format: "via [$symbol($version )]($style)", show_commit: false },
  openstack: { format: "on [$symbol$cloud(\\($project\\))]($style) " },
  os: { format: "[$symbol]($style)", disabled: true, symbols: {} },
  package: { format: "is [$symbol$version]($style) ", version_format: "v${raw}" },
  pijul_channel: { ...UNCUT, format: "on [$symbol$channel]($style) ", disabled: true },
  pulumi: { format: "via [$symbol($username@)$stack]($style) ", version_format: "v${raw}", search_upwards: true },
  shell: { format: "[$indicator]($style) ", ion_indicator: "ion", cmd_indicator: "cmd", disabled: true },
  shlvl: { threshold: 2, format: "[$symbol$shlvl]($style) ", repeat: false, repeat_offset: 0, disabled: true },
  singularity: { format: "[$symbol\\[$env\\]]($style) " },
  spack: { truncation_length: 1, format: "via [$symbol$environment]($style) " },
  status: {
    format: "[$symbol$status]($style) ",
    recognize_signal_code: true,
    pipestatus: false,
    pipestatus_separator: "|",
    pipestatus_format: "\\[$pipestatus\\] => [$symbol$common_meaning$signal_name$maybe_int]($style) ",
    disabled: true,
  },
  sudo: { format: "[as $symbol]($style)", allow_windows: false, disabled: true, use_legacy_check: false },
  time: { format: "at [$time]($style) ", use_12hr: false, disabled: true, utc_time_offset: "local", time_range: "-" },
  username: { detect_env_vars: [], format: "[$user]($style) in ", aliases: {} },
  vcs: {
    order: ["git", "jj", "hg", "pijul", "fossil"],
    fossil_modules: "$fossil_branch$fossil_metrics",
    git_modules: "$git_branch$git_commit$git_state$git_metrics$git_status",
    hg_modules: "$hg_branch$hg_state",
    jj_modules: "$jj_bookmark$jj_change$jj_metrics$jj_status",
    pijul_modules: "$pijul_channel",
  },
  vcsh: { format: "vcsh [$symbol$repo]($style) " },
  env_var: { symbol: "", style: "black bold dimmed", format: "with [$symbol$env_value]($style) ", description: "" },
  custom: {
    ...detecting([]),
    format: "[$symbol($output )]($style)",
    symbol: "",
    style: "green bold",
    command: "",
    when: false,
    require_repo: false,
    shell: [],
    description: "",
    ignore_timeout: false,
    unsafe_no_escape: false,
  },
};

/** Options that have no default, each with a value of its type. */
// Only the type of each value counts here. A number with a fraction stands for any number.
export const OPTIONAL: Readonly<Record<string, Defaults>> = {
  "": { palette: "" },
  "battery.display": { threshold: 0, style: "", charging_symbol: "", discharging_symbol: "" },
  "claude_context.display": { threshold: 0.5, style: "", hidden: false },
  "claude_cost.display": { threshold: 0.5, style: "", hidden: false },
  cmd_duration: { notification_timeout: 0 },
  custom: { os: "", use_stdin: true },
  directory: { repo_root_style: "", before_repo_root_style: "" },
  "directory.substitutions": { from: "", to: "", regex: true },
  env_var: { variable: "", default: "" },
  git_status: { windows_starship: "" },
  "kubernetes.contexts": {
    context_pattern: "",
    user_pattern: "",
    symbol: "",
    style: "",
    context_alias: "",
    user_alias: "",
  },
  shell: { pwsh_indicator: "" },
  status: { success_style: "", failure_style: "", pipestatus_segment_format: "" },
  time: { time_format: "" },
};

export const OLD_NAMES: Readonly<Record<string, string>> = {
  "character.vicmd_symbol": "vimcmd_symbol",
  "custom.files": "detect_files",
  "custom.extensions": "detect_extensions",
  "custom.directories": "detect_folders",
  "fennel.detect_extentions": "detect_extensions",
};

/** What `$all` stands for. */
export const ORDER: readonly string[] = `username hostname localip shlvl singularity kubernetes nats directory vcsh
  fossil_branch fossil_metrics git_branch git_commit git_state git_metrics git_status hg_branch hg_state pijul_channel
  docker_context package bun c cmake cobol cpp daml dart deno dotnet elixir elm erlang fennel fortran gleam golang gradle
  haskell haxe helm java julia kotlin lua maven mojo nim nodejs ocaml odin opa perl php pulumi purescript python quarto
  raku rlang red ruby rust scala solidity swift terraform typst vlang vagrant xmake zig buf guix_shell nix_shell conda pixi
  meson spack memory_usage aws gcloud openstack azure direnv env_var mise crystal custom sudo cmd_duration line_break jobs
  battery time status container netns os shell character`.split(/\s+/);

const SYSTEMS = `AIX Alpaquita AlmaLinux Alpine ALTLinux Amazon Android AOSC Arch Artix Bazzite Bluefin CachyOS
  CentOS Debian Elementary DragonFly Emscripten EndeavourOS Fedora FreeBSD Garuda Gentoo HardenedBSD Hurd Illumos Ios
  InstantOS Kali KDENeon Linux Mabox Macos Manjaro Mariner MidnightBSD Mint NetBSD NixOS Nobara OpenBSD OpenCloudOS
  openEuler openSUSE OracleLinux PikaOS Pop Raspbian Redhat RedHatEnterprise RockyLinux Redox Solus SUSE Ubuntu
  Ultramarine Unknown Uos Void Windows Zorin`.split(/\s+/);

/** A key of `os.symbols` as starship spells it, which reads it in any case. */
export const systemNamed = (name: string): string | undefined =>
  SYSTEMS.find((known) => known.toLowerCase() === name.toLowerCase());
