// `npm run docs`: rewrites the pages that come from the code.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, ROOT } from "../build";
import { themesPicture } from "./picture";
import { builtinsPage, libraryPage } from "./reference";
import { withShellTables } from "./shells";

export async function generatedPages(): Promise<Record<string, string>> {
  return {
    "builtins.md": builtinsPage(),
    "library.md": libraryPage(),
    "themes.svg": await themesPicture(),
    "shells.md": withShellTables(readFileSync(join(ROOT, "docs/shells.md"), "utf8")),
  };
}

if (import.meta.main) {
  await build();
  for (const [name, text] of Object.entries(await generatedPages())) writeFileSync(join(ROOT, "docs", name), text);
}
