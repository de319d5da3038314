// Tells which programs in macOS's /usr/bin would open an install dialog instead of running.
import type { Environment } from "./environment";
import { nameOf, parentOf } from "./paths";
import type { Files } from "./types";

const DEVELOPER_TOOLS = "git python3 pip3 cc c++ gcc g++ clang clang++ make swift swiftc".split(" ");
const JAVA_TOOLS = ["java", "javac", "jar", "jshell"];
/** What `xcode-select` chose, and then where it looks by itself. */
const DEVELOPER_FOLDERS = [
  "/var/db/xcode_select_link",
  "/Applications/Xcode.app/Contents/Developer",
  "/Library/Developer/CommandLineTools",
];

/** Where the programs lie that the stand-ins hand over to. An upgrade of the system can leave the folder and take them. */
export function developerFolder(environment: Environment, files: Pick<Files, "stat">): string | undefined {
  const configured = environment.get("DEVELOPER_DIR");
  const folders = configured === "" ? DEVELOPER_FOLDERS : [configured, `${configured}/Contents/Developer`];
  return folders.find((folder) => files.stat(`${folder}/usr/bin/git`) !== null);
}

export function isEmptyStub(
  program: string,
  environment: Environment,
  files: Pick<Files, "stat" | "list" | "realPath">,
): boolean {
  const path = files.realPath(program) ?? program;
  if (parentOf(path) !== "/usr/bin") return false;
  const hasFile = (folder: string, file: string): boolean => folder !== "" && files.stat(`${folder}/${file}`) !== null;
  if (DEVELOPER_TOOLS.includes(nameOf(path))) return developerFolder(environment, files) === undefined;
  if (!JAVA_TOOLS.includes(nameOf(path))) return false;
  const installed = ["", environment.get("HOME")].flatMap((top) => {
    const folder = `${top}/Library/Java/JavaVirtualMachines`;
    return (files.list(folder, 64) ?? []).map(({ name }) => `${folder}/${name}/Contents/Home`);
  });
  return ![environment.get("JAVA_HOME"), ...installed].some((home) => hasFile(home, "bin/java"));
}
