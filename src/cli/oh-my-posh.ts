// What subline does under the name `oh-my-posh`: `init`, `print` and its status lines, with oh-my-posh's flags.
import { VERSION } from "../build";
import { interactiveShellCalled } from "../shells/detect";
import { print } from "../system/io";
import { foreignNamed } from "./context";
import { Arguments, oneOf, option, UsageError } from "./options";
import { prompt } from "./prompt";

/** Each of oh-my-posh's flags that takes a value, with its letter and the flag that subline has for it. */
const FLAGS = [
  ["--config", "-c", ""],
  ["--shell", "", ""],
  ["--status", "", "--exit-code"],
  ["--pipestatus", "", "--pipe-status"],
  ["--terminal-width", "-w", "--columns"],
  ["--pwd", "", "--cwd"],
  ["--execution-time", "", "--duration"],
  ["--job-count", "", "--jobs"],
  ["--command", "", "--typed"],
  ...["--shell-version", "--pswd", "--stack-count", "--column"].map((name) => [name, "", ""]),
];
const SWITCHES = [
  "--print",
  "--strict",
  "--eval",
  "--plain",
  "--no-status",
  "--cleared",
  "--save-cache",
  "--force",
  "--escape",
];
const OPTIONS = [
  ...FLAGS.map(([name, short]) => option(name, "VALUE", "", short)),
  ...SWITCHES.map((name) => option(name, "", "")),
];
const PARTS = { primary: "left", right: "right", tooltip: "right", secondary: "continuation", transient: "transient" };

const USAGE =
  "This is subline, standing in for oh-my-posh. It knows: oh-my-posh init SHELL, oh-my-posh print PROMPT, oh-my-posh claude, oh-my-posh copilot";
/** Each command for a status line, and its type of segment. */
const STATUS_LINES: Readonly<Record<string, string>> = { claude: "claude", copilot: "copilot_cli" };

/** Prints a status line. Only a theme that `--config` names replaces the built-in one. */
function statusLine(type: string, file: string | undefined): number {
  const { usualStatusLine } =
    require("../import/oh-my-posh/usual-status-line") as typeof import("../import/oh-my-posh/usual-status-line");
  const usual = file ? {} : { origin: "status-line.json", text: usualStatusLine(type), isInFile: false };
  return prompt(["--input", "-", "--shell", "raw"], {
    ...foreignNamed("oh-my-posh", file),
    ...usual,
    only: { profile: type },
  });
}

export function ohMyPosh(argv: readonly string[]): number {
  if (argv[0] === "version" || argv[0] === "--version") return print(`oh-my-posh (subline ${VERSION})\n`) ? 0 : 1;
  if (argv[0] === "--help" || argv[0] === "-h") return print(`${USAGE}\n`) ? 0 : 1;
  // oh-my-posh also takes `-w=80` and `--cleared=false`.
  const words = argv.flatMap(
    (arg) => /^(-\w)=?(.+)$/s.exec(arg)?.slice(1) ?? (arg.endsWith("=false") ? [] : [arg.replace(/=true$/, "")]),
  );
  const args = new Arguments(words, OPTIONS).checked(2);
  const [command, subject] = args.words;
  const file = args.get("--config");
  if (command === "init") {
    const { init } = require("./init") as typeof import("./init");
    return init([subject ?? "", "--from", "oh-my-posh", ...(file ? ["--config", file] : [])]);
  }
  if (Object.hasOwn(STATUS_LINES, command)) return statusLine(STATUS_LINES[command], file);
  if (command !== "print") throw new UsageError(USAGE);
  const part = PARTS[oneOf("prompt", subject, Object.keys(PARTS)) as keyof typeof PARTS];
  // A duration may have a fraction, or be -1.
  const flagValue = (name: string): string =>
    name === "--execution-time"
      ? String(Math.max(0, Math.trunc(Number(args.get(name))) || 0))
      : (args.get(name) as string);
  const sublineFlags = FLAGS.flatMap(([name, , sublineFlag]) =>
    sublineFlag !== "" && args.get(name) ? [sublineFlag, flagValue(name)] : [],
  );
  const shell = args.has("--plain") ? "plain" : (interactiveShellCalled(args.get("--shell") ?? "") ?? "raw");
  return prompt([...sublineFlags, "--shell", shell, "--part", part], foreignNamed("oh-my-posh", file));
}
