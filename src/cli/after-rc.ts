// `subline --after-rc SHELL PATIENCE CODE`: has a trial's shell run the code, for an import, which cannot wait on a terminal itself.
import type { AfterRc } from "../import/zsh/ask";
import { Cancelled } from "../setup/menu";
import { withProgress } from "../setup/trial/run";
import { Unchecked } from "../setup/trial/shell";
import { Stage } from "../setup/trial/stage";
import { afterRcFile } from "../setup/trial/visit";
import { SHELL_NAMES } from "../shells";
import { self } from "../system";
import { print } from "../system/io";
import { oneOf } from "./options";

export async function afterRc([name, patience, code = ""]: readonly string[]): Promise<number> {
  const shell = oneOf("shell", name, SHELL_NAMES);
  const environment = self.environment();
  const stage = new Stage(environment);
  try {
    const seen = await withProgress("", { shell, stage, environment }, (setting) =>
      afterRcFile(setting, code, Number(patience) || 0),
    );
    const notes = stage.notes();
    const result: AfterRc = seen instanceof Unchecked ? { failure: seen.message } : { ...seen, notes };
    return print(JSON.stringify(result)) ? 0 : 1;
  } catch (error) {
    if (error instanceof Cancelled) return 130;
    throw error;
  } finally {
    stage.remove();
  }
}
