// `subline instant`: prints the script of the instant prompt, and saves it for the next shell.
import { Store } from "../cache/store";
import { LiveScript } from "../helper/live-script";
import { InstantKeeper } from "../instant/keep";
import { kindOf, standsFor } from "../shells";
import { files, self } from "../system";
import { print } from "../system/io";
import { settingsIn } from "./init";
import { UsageError } from "./options";
import { GRACE } from "./prompt";

export function instant(argv: readonly string[]): number {
  const { shell, choice, fillings } = settingsIn(argv);
  const instantPrompt = kindOf(shell).instant;
  if (instantPrompt === undefined) throw new UsageError(`${shell} has no instant prompt`);
  if (self.isTerminal(1))
    throw new UsageError(`this is for the top of the rc file:\n${instantPrompt.line("subline", `instant ${shell}`)}`);
  self.guard(GRACE, "");
  const store = new Store(self.environment());
  if (!store.prepare()) return 0;
  files.makeFolder(`${store.folder}/instant`);
  const program = new LiveScript(choice).early(self.environment());
  print(new InstantKeeper(standsFor(shell), fillings).keepScript(`${store.folder}/instant`, program));
  return 0;
}
