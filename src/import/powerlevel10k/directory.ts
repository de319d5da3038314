// Powerlevel10k's segments for the directory.

import { filledValue, literal } from "../evaluate/text";
import { Refusal } from "../translator";
import { all, call, concat, sameText, type Test } from "../tree/build";
import { enclosed } from "../tree/outline";
import { unescaped } from "../zsh/syntax/words";
import { type Config, inRowsOf } from "./config";
import { FOLDER_ICONS, libraryIcon } from "./icon-tables";
import { pathIn } from "./path";
import { workingFolderFits } from "./patterns";
import { type Look, lookOf, type Maker } from "./segment";

const MAX_CLASSES = 300;
const IS_READ_ONLY = call("is-read-only", ".");

type FolderClass = Required<Pick<Look, "test" | "state" | "icon">>;

function classesOf(config: Config): FolderClass[] {
  const listed = config.list("DIR_CLASSES");
  if (listed === undefined) {
    const place = call("p10k-place");
    const sharedIcon = libraryIcon(config, FOLDER_ICONS, place, (state) => ["dir", state]);
    return Object.entries(FOLDER_ICONS.settings).map(([state, setting]) => ({
      test: state === "DEFAULT" || sameText(place, state),
      state,
      icon: sharedIcon ?? setting,
    }));
  }
  if (listed.length > 3 * MAX_CLASSES) throw new Refusal(`it has more than ${MAX_CLASSES} DIR_CLASSES`);
  const classes = inRowsOf(3, listed).map(([pattern, state = "", icon = ""]) => ({
    test: workingFolderFits(config, pattern),
    state,
    icon: literal(unescaped(icon)),
  }));
  return [...classes, { test: true, state: "", icon: [] }];
}

/** The classes of a folder that shows a lock. From `v2` on, each class can have settings of its own for that. */
function lockedClasses(config: Config, classes: readonly FolderClass[], isLocked: Test, ending: string): FolderClass[] {
  const icon = "LOCK_ICON";
  if (config.get("DIR_SHOW_WRITABLE") === "true") return [{ test: isLocked, state: ending, icon }];
  const settings = [...config.shell.session.variables.keys()];
  if (!settings.some((name) => name.startsWith("POWERLEVEL9K_DIR_") && name.includes(ending)))
    return [{ test: isLocked, state: "", icon }];
  return classes.map(({ test, state }) => ({
    test: all(isLocked, test),
    state: state ? `${state}_${ending}` : ending,
    icon,
  }));
}

const directory: Maker = (config) => {
  const classes = classesOf(config);
  const lockVersion = ["true", "v2", "v3"].indexOf(config.get("DIR_SHOW_WRITABLE") ?? "") + 1;
  const gone = lockVersion === 3 ? lockedClasses(config, classes, call("p10k-folder-is-gone"), "NON_EXISTENT") : [];
  const readOnly = lockVersion > 0 ? lockedClasses(config, classes, IS_READ_ONLY, "NOT_WRITABLE") : [];
  const link = call("link", concat("file://", call("cwd")));
  const looks = [...gone, ...readOnly, ...classes].map((folderClass): Look => {
    const path = filledValue(pathIn(config, ["dir", folderClass.state]));
    return { ...lookOf("blue dark", "", config.isOn("DIR_HYPERLINK") ? [enclosed(link, path)] : path), ...folderClass };
  });
  return { shown: true, looks };
};

export const DIRECTORY: Readonly<Record<string, Maker>> = {
  dir: directory,
  dir_writable: () => ({ shown: IS_READ_ONLY, looks: [{ ...lookOf("red yellow1", "LOCK"), state: "FORBIDDEN" }] }),
};
