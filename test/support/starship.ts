// Draws starship's modules on made-up facts, so that each of them shows without its tools, and in each of its states.
import { compile } from "../../src/compiler/compile";
import { SEGMENTS } from "../../src/library";
import { LIBRARY } from "../../src/load/compile";
import { layOut } from "../../src/render/render";
import { Machine } from "../../vm/machine";
import { boolean, Kind, listOf, number, text } from "../../vm/value";
import { hostFor, withLooks } from "./scripts";

const words = (all) => all.split(",");
const COUNTS = [0, 0, 1, 3];

/** By a fact's name, or by its name and last argument: what it may be. The first pattern that fits counts. */
const OUTCOMES = [
  [/^(?:detect|in-git-repo|has-input|mise-may-run|aws-has-credentials)\b/, [true, true, true, false]],
  [/^(?:git-bare|git-stale|is-root)\b/, [false, false, false, true]],
  [/^(?:sudo-is-ready|direnv-is-loaded|mise-is-\w+)\b/, [true, false]],
  [/^exit-code /, [0, 0, 1, 126, 127, 130, 137, 255]],
  [/^duration /, [0, 1500, 2000, 65_432]],
  [/^battery-percent /, ["", 5, 10, 10, 50]],
  [/^battery-state /, words("full,charging,discharging,empty,other")],
  [/^memory-used /, [1e9, 7e9]],
  [/^memory-bytes |^swap-used /, [0, 8e9, 8e9]],
  [/^aws-seconds-left /, ["", -5, 4000]],
  [/-lines-(?:added|removed) /, COUNTS],
  [/^git-state /, words(",merge,revert,cherry-pick,bisect,am,rebase")],
  [/^hg-operation /, words("merge,rebase,update,bisect,shelve,graft,transplant,histedit")],
  [/^jj-flags /, words(",described,conflict divergent,hidden immutable described")],
  [/^jj-file-statuses /, words(",add cop,rem mod ren")],
  [/^jj-bookmarks /, words(",main,main@origin* next")],
  [/^jj-\w+-id |^git-hash /, words(",kxqzabcdefghijk,kxqzabcdefghijk")],
  [/^jj-\w+-prefix /, words("k,kxq")],
  [/^git-(?:remote-)?branch /, words("main,feature/long-name")],
  [/^time /, words("02:00:00,12:30:00,23:30:00")],
  [/^vi-mode /, words(",,,normal,visual,replace")],
  [/^shell-name /, words("bash,fish,zsh,nu,elvish,xonsh,tcsh,powershell,other")],
  [/^distribution-id /, words("debian,macos,arch,other")],
  [/^direnv-permission /, words("allowed,denied,other")],
  [/^opam-switch /, words(",default,/code/shop")],
  [/^gcloud-setting account/, words(",me,me@example.invalid")],
  [/^(?:cwd|real-path) /, words("/home/you,/home/you/code/shop/src/a/b,/usr/share/doc/some/thing")],
  [/^git-root /, words(",/home/you/code/shop")],
  [/^hostname /, words("laptop,laptop.example.invalid")],
  [/^env HOME/, ["/home/you"]],
  [/^env SHLVL/, words(",x,0,1,3")],
  [/^env IN_NIX_SHELL/, words(",pure,impure")],
  [/^env PATH/, words("/bin,/nix/store/a/bin")],
  [/^env CONDA_DEFAULT_ENV/, words(",base,/envs/lab")],
  [/^input used_percentage/, words(",10,30,67,95")],
  [/^input total_/, words(",0.5,2,7000")],
  [/^read go.mod/, words(",go 1.0,go 9.0")],
  [/^json node/, words(",>=1,>=99")],
  [/^manifest-version /, words(",1.2.3,0.0.0-development")],
  [/^tool-output /, words(",clang version 1.2.3,GNU 4.5.6 Free Software Foundation,Erlang/OTP 27\nBuilt on MoarVM")],
  [/-(?:version|release) /, words(",1.2.3,1.2.3,10.4")],
];
const BY_KIND = { [Kind.Truth]: [true, false], [Kind.Number]: COUNTS };

const asValue = (outcome) => ({ boolean, number, string: text })[typeof outcome](outcome);

/** The library's facts that take arguments. All its others are made up too. */
const FACTS_WITH_ARGUMENTS = `
def aws-has-credentials(a) = stdout("aws-has-credentials") def aws-seconds-left(a) = stdout("aws-seconds-left")
def aws-profile-among(a) = stdout("profile") def aws-region-of(a, with-credentials=1) = stdout("region")
def gcloud-setting(a, b) = stdout("gcloud-setting", b) def kube-setting(a) = stdout("kube-setting", a)
def memory-bytes(a) = stdout("memory-bytes", a) def memory-used(by-estimate=1) = stdout("memory-used")
def battery-percent(folder=1) = stdout("battery-percent") def battery-state(folder=1) = stdout("battery-state")
def wrapper-version(a) = stdout("wrapper-version", a)
def manifest-version(with-private=1) = stdout("manifest-version", if with-private "private")`;

function withMadeUpFacts(library) {
  const definitions = [...SEGMENTS.values()].join("").matchAll(/^(?:let ([\w-]+) |def ([\w-]+) [{=])/gm);
  const facts = [...definitions].map(([, a, b]) => `let ${a ?? b} = stdout("${a ?? b}")\n`).join("");
  return library.replace(/(?:^include .*\n)+/m, (includes) => `${includes}${facts}${FACTS_WITH_ARGUMENTS}\n`);
}

function madeUp(seed, builtin, args) {
  const texts = args.map((arg) => arg.text).filter(Boolean);
  const [name, ...rest] = builtin.name === "stdout" ? texts : [builtin.name, ...texts];
  if (name === "exit-codes") return listOf((seed % 2 === 0 ? [1] : [0, 130]).map(number));
  const outcomes = OUTCOMES.find(([pattern]) => pattern.test(`${name} ${rest.at(-1) ?? ""}`))?.[1] ??
    BY_KIND[builtin.gives.kind] ?? ["", "1", name, name];
  return asValue(outcomes[Number(Bun.hash(`${seed} ${name} ${rest}`) % 9973n) % outcomes.length]);
}

/** Gives a function from a seed to what the script shows, in the notation of `looks`. */
export function drawer(script) {
  const library = new Map([...LIBRARY, ["starship", withMadeUpFacts(LIBRARY.get("starship"))]]);
  const source = { name: "test", text: `include "starship"\n${script.replace(/^include .*/gm, "")}` };
  const program = compile(source, { library, open: () => "no files here" });
  const host = hostFor();
  return (seed, part = "left") => {
    const machine = new Machine(program, host, (builtin, args) => madeUp(seed, builtin, args));
    return withLooks(layOut(machine.run(part), () => 200));
  };
}
