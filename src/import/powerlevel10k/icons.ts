// Powerlevel10k's glyphs, for each of its fonts.

const COLUMNS: Readonly<Record<string, number | undefined>> = {
  ascii: 1,
  flat: 2,
  "awesome-patched": 2,
  "awesome-fontconfig": 3,
  "awesome-mapped-fontconfig": 3,
  "nerdfont-complete": 4,
  "nerdfont-fontconfig": 4,
  "nerdfont-v3": 5,
};

/**
 * The first column is for any other mode, and the last one of a row also stands for those after it.
 * `·` is a space in today's spacing, and `°` one in the old.
 */
const ICONS: Readonly<Record<string, string | undefined>> = {
  APPLE: "OSX¦mac¦\ue26e·¦\uf179·¦\uf179",
  ARCH: "arch¦arch¦arch¦arch¦\ue266",
  AWS: "AWS¦aws¦\ue895·¦\uf270·",
  AZURE: "☁¦az¦☁¦☁¦\ufd03¦\uebd8 ",
  BACKGROUND_JOBS: "⚙¦%%¦\ue82f ¦\uf013 ",
  BATTERY: "\u{1f50b}¦battery¦\ue894·¦\u{1f50b}¦\uf240 ",
  CARRIAGE_RETURN: "↵¦¦↵·¦↵",
  CHEZMOI: "Chez¦chezmoi¦\ue12c·¦\uf015·",
  DATE: "¦¦\ue184·¦\uf073 ",
  DIRENV: "▼¦direnv¦▼",
  DISK: "hdd¦disk¦\ue1ae ¦\uf0a0 ¦\uf0a0·",
  DOTNET_CORE: ".NET¦.net¦.NET¦.NET¦\ue77f",
  DOTNET: ".NET¦.net¦.NET¦.NET¦\ue77f",
  ELIXIR: "elixir¦elixir¦elixir¦elixir¦\ue62d",
  ERLANG: "erl¦erlang¦erl¦erl¦\ue7b1 ",
  ETC: "⚙¦¦\ue82f·¦\uf013 ¦\uf013·",
  EXECUTION_TIME: "¦¦\ue89c·¦\uf253·¦\uf252·",
  FAIL: "✘¦err¦✘¦✘¦\uf00d",
  FLUTTER: "F¦flutter¦F",
  FOLDER: "¦¦\ue818·¦\uf115·",
  GCLOUD: "G¦gcloud¦G¦G¦\uf7b7¦\u{f02ad}",
  GOLANG: "Go¦go¦Go¦Go¦\ue626",
  GO: "Go¦go¦Go¦Go¦\ue626",
  HASKELL: "hs¦hs¦hs¦hs¦\ue61f",
  HOME: "¦¦\ue12c·¦\uf015·",
  HOME_SUB: "¦¦\ue18d·¦\uf07c·",
  JAVA: "☕¦java¦☕¦☕¦\ue738",
  JULIA: "jl¦jl¦jl¦jl¦\ue624",
  KUBERNETES: "⎈¦kube¦⎈·¦⎈¦⎈¦\u{f10fe}",
  LARAVEL: "¦¦¦¦\ue73f°",
  LEFT_SEGMENT_END_SEPARATOR: " ",
  LEFT_SEGMENT_SEPARATOR: "\ue0b0¦¦\ue0b0",
  LEFT_SUBSEGMENT_SEPARATOR: "\ue0b1¦|¦\ue0b1",
  LF: "lf",
  LINUX_ALMALINUX: "Alma¦alma¦\ue271·¦\uf17c·¦\uf17c¦\uf31d·",
  LINUX_ALPINE: "Alp¦alpine¦\ue271·¦\uf17c·¦\uf300·",
  LINUX_AMZN: "Amzn¦amzn¦\ue271·¦\uf17c·¦\uf270·",
  LINUX_AOSC: "Aos¦aosc¦\ue271·¦\uf17c·¦\uf301·",
  LINUX_ARCH: "Arc¦arch¦\ue271·¦\uf17c·¦\uf303",
  LINUX_ARTIX: "Art¦artix¦\ue271·¦\uf17c·¦\uf17c¦\uf31f·",
  LINUX_CENTOS: "Cen¦centos¦\ue271·¦\uf17c·¦\uf304·",
  LINUX_COREOS: "Cor¦coreos¦\ue271·¦\uf17c·¦\uf305·",
  LINUX_DEBIAN: "Deb¦debian¦\ue271·¦\uf17c·¦\uf306",
  LINUX_DEVUAN: "Dev¦devuan¦\ue271·¦\uf17c·¦\uf307·",
  LINUX_ELEMENTARY: "Elm¦elementary¦\ue271·¦\uf17c·¦\uf309·",
  LINUX_ENDEAVOUROS: "Edv¦edvos¦\ue271·¦\uf17c·¦\uf17c¦\uf322·",
  LINUX_FEDORA: "Fed¦fedora¦\ue271·¦\uf17c·¦\uf30a·",
  LINUX_GENTOO: "Gen¦gentoo¦\ue271·¦\uf17c·¦\uf30d·",
  LINUX_GUIX: "Guix¦guix¦\ue271·¦\uf17c·¦\uf325·",
  LINUX: "Lx¦linux¦\ue271·¦\uf17c·¦\uf17c",
  LINUX_KALI: "Kal¦kali¦\ue271·¦\uf17c·¦\uf17c¦\uf327·",
  LINUX_MAGEIA: "Mag¦mageia¦\ue271·¦\uf17c·¦\uf310",
  LINUX_MANJARO: "Man¦manjaro¦\ue271·¦\uf17c·¦\uf312·",
  LINUX_MINT: "LMi¦mint¦\ue271·¦\uf17c·¦\uf30e·",
  LINUX_NEON: "Neon¦neon¦\ue271·¦\uf17c·¦\uf17c",
  LINUX_NIXOS: "Nix¦nixos¦\ue271·¦\uf17c·¦\uf313·",
  LINUX_OPENSUSE: "OSu¦suse¦\ue271·¦\uf17c·¦\uf314·",
  LINUX_RASPBIAN: "RPi¦pi¦\ue271·¦\uf17c·¦\uf315",
  LINUX_RHEL: "RH¦rhel¦\ue271·¦\uf17c·¦\uf316·¦\u{f111b}·",
  LINUX_ROCKY: "Roc¦rocky¦\ue271·¦\uf17c·¦\uf17c¦\uf32b·",
  LINUX_SABAYON: "Sab¦sabayon¦\ue271·¦\uf17c·¦\uf317·",
  LINUX_SLACKWARE: "Sla¦slack¦\ue271·¦\uf17c·¦\uf319·",
  LINUX_UBUNTU: "Ubu¦ubuntu¦\ue271·¦\uf17c·¦\uf31b·",
  LINUX_VOID: "Vo¦void¦\ue271·¦\uf17c·¦\uf17c¦\uf32e·",
  LOAD: "L¦cpu¦\ue190 ¦\uf080 ",
  LOCK: "\ue0a2¦!w¦\ue138¦\uf023",
  LUA: "lua¦lua¦lua¦lua¦\ue620",
  MIDNIGHT_COMMANDER: "mc",
  MULTILINE_FIRST_PROMPT_PREFIX: "╭─¦¦╭─",
  MULTILINE_LAST_PROMPT_PREFIX: "╰─ ¦¦╰─ ",
  MULTILINE_NEWLINE_PROMPT_PREFIX: "├─¦¦├─",
  NETWORK: "IP¦ip¦\ue1ad·¦\uf09e·¦\uf50d·¦\u{f0378}·",
  NIX_SHELL: "nix¦nix¦nix¦nix¦\uf313 ",
  NNN: "nnn",
  NODEJS: "Node¦node¦⬢·¦⬢¦\ue617 ",
  NODE: "Node¦node¦⬢·¦⬢¦\ue617 ",
  OK: "✔¦ok¦✔¦✔¦\uf00c·",
  PACKAGE: "pkg¦pkg¦pkg¦pkg¦\uf8d6¦\u{f03d7}",
  PERL: "perl¦perl¦perl¦perl¦\ue769",
  PHP: "php¦php¦php¦php¦\ue608",
  POSTGRES: "postgres¦postgres¦postgres¦postgres¦\ue76e",
  PROXY: "↔¦proxy¦↔",
  PYTHON: "Py¦py¦\ue63c·¦\ue63c·¦\ue73c ",
  RAM: "RAM¦ram¦\ue1e2 ¦\uf0e4·",
  RANGER: "⭐¦ranger¦⭐¦⭐¦\uf00b ",
  RIGHT_SEGMENT_SEPARATOR: "\ue0b2¦¦\ue0b2",
  RIGHT_SUBSEGMENT_SEPARATOR: "\ue0b3¦|¦\ue0b3",
  ROOT: "⚡¦#¦\ue801¦\uf201·¦\ue614°",
  RUBY: "Ruby¦rb¦\ue847 ¦\uf219 ",
  RULER_CHAR: "─¦-¦─",
  RUST: "R¦rust¦R¦\ue6a8¦\ue7a8°",
  SCALA: "scala¦scala¦scala¦scala¦\ue737",
  SSH: "ssh¦ssh¦ssh¦ssh¦\uf489·",
  SUDO: "¦¦\ue0a2¦\uf09c·",
  SWAP: "SWP¦swap¦\ue87d·¦\uf0e4·¦\uf464·",
  SWIFT: "Swift¦swift¦Swift¦Swift¦\ue755",
  TASKWARRIOR: "task¦task¦task¦task¦\uf4a0 ",
  TERRAFORM: "tf¦tf¦tf¦tf¦\uf1bb ",
  TIMEWARRIOR: "tw¦tw¦tw¦tw¦\uf49b",
  TIME: "¦¦\ue12e·¦\uf017 ",
  TODO: "∆¦todo¦☑",
  TOOLBOX: "⬢¦toolbox¦⬢¦⬢¦\ue20f·",
  VCS_BRANCH: "\ue0a0 ¦¦\ue220 ¦\uf126 ",
  VCS_COMMIT: "¦@¦\ue821 ¦\uf221 ¦\ue729 ",
  VCS_GIT_ARCHLINUX: "¦¦\ue20e ¦\uf1d3 ¦\uf303 ",
  VCS_GIT_AZURE: "¦¦\ue20e ¦☁ ¦\ufd03 ¦\uebe8 ",
  VCS_GIT_BITBUCKET: "¦¦\ue20e ¦\uf171 ¦\ue703 ",
  VCS_GIT_CODEBERG: "¦¦\ue20e ¦\uf1d3 ",
  VCS_GIT_DEBIAN: "¦¦\ue20e ¦\uf1d3 ¦\uf306 ",
  VCS_GIT_FREEBSD: "¦¦\ue20e ¦\uf1d3 ¦\uf30c ",
  VCS_GIT_FREEDESKTOP: "¦¦\ue20e ¦\uf1d3 ¦\uf296 ",
  VCS_GIT_GITEA: "¦¦\ue20e ¦\uf1d3 ",
  VCS_GIT_GITHUB: "¦¦\ue20e ¦\uf113 ",
  VCS_GIT_GITLAB: "¦¦\ue20e ¦\uf296 ",
  VCS_GIT_GNOME: "¦¦\ue20e ¦\uf1d3 ¦\uf296 ",
  VCS_GIT_GNU: "¦¦\ue20e ¦\uf1d3 ¦\ue779 ",
  VCS_GIT: "¦¦\ue20e ¦\uf1d3 ",
  VCS_GIT_KDE: "¦¦\ue20e ¦\uf1d3 ¦\uf296 ",
  VCS_GIT_LINUX: "¦¦\ue20e ¦\uf1d3 ¦\uf17c ",
  VCS_GIT_SOURCEHUT: "¦¦\ue20e ¦\uf1d3 ¦\uf1db ",
  VCS_INCOMING_CHANGES: "↓¦<¦\ue131 ¦\uf01a ",
  VCS_OUTGOING_CHANGES: "↑¦>¦\ue132 ¦\uf01b ",
  VCS_REMOTE_BRANCH: "→¦:¦→¦→¦\ue728 ",
  VCS_STAGED: "✚¦+¦\ue168·¦\uf055·",
  VCS_STASH: "⍟¦#¦\ue133 ¦\uf01c ",
  VCS_TAG: "¦¦\ue817 ¦\uf217 ¦\uf02b ",
  VCS_UNSTAGED: "●¦!¦\ue17c·¦\uf06a·",
  VCS_UNTRACKED: "?¦?¦\ue16c·¦\uf059·",
  VIM: "vim¦vim¦vim¦vim¦\ue62b",
  XPLR: "xplr",
  YAZI: "⭐¦yazi¦⭐¦⭐¦\uf00b ",
};

/** The Linux distributions that have an icon, in capitals. */
export const DISTRIBUTIONS: readonly string[] = Object.keys(ICONS).flatMap(
  (name) => name.match(/(?<=^LINUX_).+/) ?? [],
);

const VARIANTS: Readonly<Record<string, Readonly<Record<string, string | undefined>> | undefined>> = {
  flat: {
    LEFT_SEGMENT_SEPARATOR: "",
    RIGHT_SEGMENT_SEPARATOR: "",
    LEFT_SUBSEGMENT_SEPARATOR: "|",
    RIGHT_SUBSEGMENT_SEPARATOR: "|",
  },
  compatible: { LEFT_SEGMENT_SEPARATOR: "\u2b80", RIGHT_SEGMENT_SEPARATOR: "\u2b82", VCS_BRANCH_ICON: "@" },
};
const ALWAYS_SPACED =
  /^(?:LEFT_SEGMENT_END_SEPARATOR|MULTILINE_LAST_PROMPT_PREFIX|VCS_(?:TAG|COMMIT|BRANCH|REMOTE_BRANCH)_ICON)$/;

export interface IconStyle {
  readonly mode: string;
  readonly isPadded: boolean;
  readonly isOld: boolean;
}

export function usualIcon(name: string, { mode, isPadded, isOld }: IconStyle): string | undefined {
  const row = ICONS[name.replace(/_ICON$/, "")]?.split("¦");
  const marked = VARIANTS[mode]?.[name] ?? row?.[Math.min(COLUMNS[mode] ?? 0, row.length - 1)];
  const glyph = marked?.replace("·", isOld ? "" : " ").replace("°", isOld ? " " : "");
  return glyph === undefined || isPadded || mode === "ascii"
    ? glyph
    : glyph.trimEnd() + (ALWAYS_SPACED.test(name) ? " " : "");
}
