// Translates the settings of hydro, a prompt for fish.
import { ask, type Records } from "../fish/ask";
import { styleCalls } from "../fish/colours";
import { drawn, Variables } from "../fish/variables";
import { Effect, remark } from "../notes";
import { Refusal, type Translator } from "../translator";
import { all, type Body, call, differing, group, isOneOf, not, styled, when, withNamed } from "../tree/build";
import { Preamble, scriptOf } from "../tree/script";
import { LIBRARY } from "./library";

const KNOWN =
  /^(?:symbol_(?:start|prompt|git_(?:dirty|ahead|behind))|color_(?:pwd|git|start|error|prompt|duration|normal)|fetch|multiline|ignored_git_paths|cmd_duration_threshold)$/;

/** hydro prints its prompt with `echo -e`. */
const ESCAPE = /\\(?:([\\ent])|x([0-7][\da-fA-F])|0([0-7]{1,3}))/g;
const LETTERS: Readonly<Record<string, string>> = { "\\": "\\", e: "\x1b", n: "\n", t: "\t" };

const symbol = (hydro: Variables, name: string): string =>
  hydro
    .text(`symbol_${name}`)
    .replace(
      ESCAPE,
      (_, letter, hex, octal) => LETTERS[letter] ?? String.fromCharCode(Number.parseInt(hex ?? octal, hex ? 16 : 8)),
    );

const coloured = (hydro: Variables, name: string, body: Body): Body =>
  styled(styleCalls(hydro.style(`color_${name}`)), body);

const codeOf = (records: Records, name: string): string => records.get(`function ${name}`)?.[0] ?? "";

function viMode(fish: Variables): Body {
  const letter = (colour: string): Body => styled(styleCalls(fish.style(colour)), [" ", call("hydro-mode"), " "]);
  const isPlainMode = isOneOf(call("vi-mode"), ["normal", "insert"]);
  return when(call("vi-mode"), [when(isPlainMode, letter("color_selection"), letter("color_match")), " "]);
}

function git(hydro: Variables, records: Records): Body {
  // The versions that ask git in this way show no name for a detached HEAD.
  const namesDetached = !codeOf(records, "_hydro_prompt").includes("--show-current");
  if (namesDetached) hydro.notes.add("of several tags on a detached HEAD, another may show", Effect.DetachedName);
  const head = withNamed(call("hydro-head"), { "names-detached": namesDetached ? undefined : false });
  const signs = {
    dirty: symbol(hydro, "git_dirty"),
    ahead: symbol(hydro, "git_ahead"),
    behind: symbol(hydro, "git_behind"),
  };
  const marks = withNamed(call("hydro-git-marks"), differing(signs, { dirty: "•", ahead: "↑", behind: "↓" }));
  const ignoredPaths = hydro.list("ignored_git_paths").filter((path) => path !== "");
  const isShown = all(call("in-work-tree"), not(isOneOf(call("git-root"), ignoredPaths)));
  return when(isShown, coloured(hydro, "git", [head, marks, " "]));
}

function sign(hydro: Variables): Body {
  const lineEnd = hydro.isOn("multiline") ? "\n" : "";
  const prompt = drawn(symbol(hydro, "prompt"));
  // A colour that only sets some attributes leaves the others of the one before it.
  const failed = [call("hydro-failure"), " ", lineEnd, coloured(hydro, "prompt", coloured(hydro, "error", prompt))];
  return when(call("hydro-failure"), coloured(hydro, "error", failed), [lineEnd, coloured(hydro, "prompt", prompt)]);
}

export const translate: Translator = (settings) => {
  const otherVariables = ["fish_prompt_pwd_dir_length", "fish_color_selection", "fish_color_match"];
  const functions = ["_hydro_prompt", "fish_mode_prompt"];
  const { records, notes } = ask({ tool: "hydro", otherVariables, functions }, settings);
  if (!records.has("hydro_color_normal")) throw new Refusal("fish does not load hydro");
  const preamble = new Preamble();
  const hydro = new Variables("hydro_", records, preamble.notes);
  const fish = new Variables("fish_", records, preamble.notes);
  hydro.noteUnknown((name) => KNOWN.test(name));
  if (hydro.isOn("fetch")) preamble.notes.add("hydro_fetch is left out: subline never runs git fetch");
  // People turn the shortening off with a length such as -1, which makes hydro's pattern match nothing.
  const keep = /^\d*$/.test(fish.text("prompt_pwd_dir_length")) ? fish.number("prompt_pwd_dir_length", 1) : -1;
  const least = hydro.number("cmd_duration_threshold", 1000);
  const duration = withNamed(call("hydro-duration"), differing({ least }, { least: 1000 }));
  const body = [
    // A mode prompt of the user's own goes on showing, as long as the script does not read the mode.
    codeOf(records, "fish_mode_prompt").includes("vi_mode_symbol") ? viMode(fish) : [],
    coloured(hydro, "start", drawn(symbol(hydro, "start"))),
    coloured(hydro, "pwd", withNamed(call("hydro-path"), differing({ keep }, { keep: 1 }))),
    " ",
    git(hydro, records),
    group(coloured(hydro, "duration", [duration, " "])),
    sign(hydro),
    " ",
  ];
  const translation = scriptOf({ name: "hydro's settings", text: "" }, body, preamble, LIBRARY);
  return { ...translation, notes: [...translation.notes, ...notes.map(remark)] };
};
