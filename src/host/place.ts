// Works out the working directory, as typed and as it really is.
import type { Place } from "../../vm/host";
import { files } from "../system";
import type { Environment } from "../system/environment";
import { homeOf } from "../system/io";
import { isAtOrBelow, withoutFinalSlash } from "../system/paths";

function isNormalised(path: string): boolean {
  const withSlash = `${path}/`;
  return (
    path.startsWith("/") &&
    (path === "/" || !(withSlash.includes("/./") || withSlash.includes("/../") || withSlash.includes("//")))
  );
}

/** `physical` is the real path of the folder; `typed` is what the shell calls it, and is used if it leads there. */
export function placeOf(physical: string, typed: string, environment: Environment): Place {
  const spelled = withoutFinalSlash(typed);
  const logical =
    spelled === physical || (isNormalised(spelled) && files.realPath(spelled) === physical) ? spelled : physical;
  const home = homeOf(environment);
  // Where home is a symlink, a physical path starts with its target.
  const realHome = home === "" || isAtOrBelow(logical, home) ? null : files.realPath(home);
  return { logical, physical, home: realHome !== null && realHome !== "/" ? realHome : home };
}

/** For a folder named by the shell. If it has been deleted, its name is all there is. */
export function namedPlace(path: string, environment: Environment): Place {
  return placeOf(files.realPath(path) ?? withoutFinalSlash(path), path, environment);
}

/** For a shell that has its own name for where it is, as PowerShell may. Outside the file system, there is no folder. */
export const placeCalled = (name: string, folder: string, environment: Environment): Place =>
  folder.startsWith("/") ? { ...namedPlace(folder, environment), name } : { logical: name, physical: "", home: "" };
