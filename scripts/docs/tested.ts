// The list of library segments that no test has set beside their real program, on the page of what has been run.
import { catalogue } from "../../src/library/catalogue";

/** The files whose segments speak for another program, and those segments that have been set beside it. */
const ABOUT_TOOLS = /-languages$|^(?:tools|cloud|other-vcs|jujutsu|environments|nested)$/;
const COMPARED = `node bun deno php dart elm haxe solidity python ruby lua perl raku julia rlang go rust zig c-lang cpp
  fortran cobol crystal nim java scala dotnet elixir erlang gleam haskell ocaml buf cmake helm quarto typst vagrant tools
  kubernetes docker aws terraform direnv direnv-file direnv-permission
  hg-branch hg-state fossil-branch fossil-metrics jj-change jj-bookmark jj-state
  jj-nearest-bookmark jj-description jj-report-text
  jj-changes jj-metrics kotlin opa gradle gcloud azure openstack virtualenv conda pixi meson mise vcsh ranger nnn lf xplr
  vim-shell midnight-commander chezmoi-shell shell-level nested-shells`.split(/\s+/);

export function withSampleList(page: string): string {
  const names = catalogue()
    .filter(({ name, file }) => ABOUT_TOOLS.test(file) && !COMPARED.includes(name))
    .map(({ name }) => `\`${name}\``);
  return page.replace(/(?<=<!-- samples -->\n).*(?=<!-- \/samples -->)/s, () => `${names.join(", ")}.\n`);
}
