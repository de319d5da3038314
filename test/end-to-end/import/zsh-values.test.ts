// Imported zsh code gives what zsh gives, for values that the import has not seen.
import { expect } from "bun:test";
import { HARD_VALUES } from "../../support/hard-values";
import { needs, useWorld } from "../../support/world";

const world = useWorld();
const test = needs("zsh");
/** One function body to a line. `$\{` stands for `${`. */
const bodies = (text) =>
  text
    .trim()
    .replaceAll("$\\{", "${")
    .split(/\s*\n\s*/);

function imported(rc) {
  world.box.write(".zshrc", `setopt prompt_subst\n${rc}\n`);
  const { out, err } = world.box.run(["import", "zsh"], { env: { V: "other", W: "other" } });
  world.box.write("p.subline", out);
  return err;
}

const importedBodies = (list) =>
  imported(
    `${list.map((body, i) => `f${i}() { ${body} }`).join("\n")}\nPROMPT='${list.map((_, i) => `$(f${i})¦`).join("")}'`,
  );
const ours = (options) => world.box.run(["--shell", "plain", "-f", world.box.path("p.subline")], options).out;
const theirs = (options) =>
  world.box.exec(
    ["zsh", "-fc", '. ~/.zshrc; for f in $precmd_functions; do $f; done; print -rnP -- "$PROMPT"'],
    options,
  ).out;

function expectAlike(list, options) {
  const [a, b] = [ours, theirs].map((draw) => draw(options).split("¦"));
  const differences = list.flatMap((body, i) => (a[i] === b[i] ? [] : [`${body} gives ${a[i]}, not ${b[i]}`]));
  expect([options, differences]).toEqual([options, []]);
}

test("what is translated is right for any value of a variable", () => {
  const list = bodies(String.raw`
    [[ $V == 1.1 ]] && echo same || echo differs
    [[ $V == $W ]] && echo 1; [[ $V == $W* ]] && echo 2; [[ $V == *$W?* ]] && echo 3
    [[ $V == ? ]] && echo 1; [[ $V == ?? ]] && echo 2; [[ $V == [^a]* ]] && echo 3; [[ $V == t* ]] && echo 4
    [[ $V == [[:alpha:]]* ]] && echo 1; [[ $V == *[[:space:]]* ]] && echo 2; [[ $V == *[[:upper:]]* ]] && echo 3
    [[ $V == <-> ]] && echo 1; [[ $V == *[]*]* ]] && echo 2; [[ $V == (0|*e) ]] && echo 3
    setopt extendedglob; [[ $V == [0-9]## ]] && echo yes
    [[ $V =~ ^.$ ]] && echo 1; [[ $V =~ 'e$' ]] && echo 2; [[ $V =~ '^(t|-)' ]] && echo 3
    [ "$V" = 0 ] && echo 1; [ -n "$V" ] && echo 2; [ -z $V ] && echo 3; [ "$V" != "$W" ] && echo 4
    case $V in 0) echo zero;; "") echo none;; *.*|-*) echo sign;; *) echo other;; esac
    echo "$#V $(( $#V / 2 )) $(( -$#V / 2 )) $(( ($#V - 4) % 3 )) $(( $#V > 2 ? 1 : 07 )) $(( 007 ))"
    echo "<$V[1]|$V[2,3]|$V[-1]|$V[-5,-2]|$V[0]|$\{V:1}|$\{V:1:2}|$\{V: -2}>"
    echo "<$\{V:u}|$\{V:l}|$\{V:t}|$\{V:h}|$\{V:s/o/0/}|$\{V:gs/o/&&/}>"
    echo "<$\{V#?}|$\{V%?}|$\{V##*o}|$\{V%%o*}|$\{V%o*}|$\{V#*o}|$\{V#$W}|$\{V%$W}|$\{V#t}>"
    echo "<$\{V//?/x}|$\{V/#t/x}|$\{V/%e/x}|$\{V//./$W}|$\{V/$W/x}|$\{V//[^a-z]/}>"
    echo "<$\{V:-none}|$\{V:+some}|$\{V-unset}|$\{V:#0}|$\{(M)V:#*o*}|$\{(l:4::.:)V}|$\{(r:4:)V}>"
    printf '<%5s|%-5s|%05s|%03d|%3d>' "$V" "$V" "$V" $(( $#V - 4 )) $#V
    printf '<%s|%s>' $V end
    g() { echo "$#:$1:$2" }; g $V end
    a=($V end); echo "$#a $\{(j:,:)a}"
    echo "<$(echo "$V")>" $(echo "x $V")
    echo "<$(basename "x/$V")>"
    echo -- '\q\x41\0101'; print '\101\"'; printf '\101\q'`);
  expect(importedBodies(list)).toBe("");
  for (const [i, V] of HARD_VALUES.entries())
    for (const W of [V, HARD_VALUES.at(i - 1), ""]) expectAlike(list, { env: { V, W } });
});

test("and for any name of a folder", () => {
  const list = bodies(String.raw`
    pwd | sed 's/.$/<&1>/'
    pwd | sed -E 's|.*/(.)|\11$|'
    pwd | sed "s|^$HOME|~|"
    echo "$\{PWD/#$HOME/~}"
    pwd | cut -d. -f2 | tr -d ' *'
    pwd | grep -c '/.$'
    pwd | grep '[[:alpha:]]$' | wc -l
    pwd | head -1 | tail -n 1
    print -P '%6<..<%~%<< %5>..>%1~%>> %1<..<%1~'`);
  expect(importedBodies(list)).toBe("");
  for (const name of HARD_VALUES.filter((value) => /^[^\n/]+$/.test(value))) {
    world.box.folder(`in/${name}`);
    expectAlike(list, { cwd: `in/${name}` });
  }
  expectAlike(list, { cwd: "in", env: { HOME: world.box.path("."), ZDOTDIR: world.box.path(".") } });
});

test("what would be right for only some values stays a command", () => {
  const list = bodies(String.raw`
    echo $(( V / 2 ))
    [[ $V -gt 1 ]] && echo more
    local i=1; echo $(( i++ )) $i
    (( n = 2 )); n+=1; echo $n
    echo $(( 1.50 )) $(( 99999999999 * 99999999 ))
    echo $(( 6 / $#V ))
    echo "$V" | wc -l
    echo "$V" | head -1
    echo "$V" | cut -d. -f1
    echo "$V" | sed 's/o/0/'
    echo "$V" | grep -c o
    printf %d "$V"
    [[ $V == $\{~W} ]] && echo fits
    [[ $V == [$W]* ]] && echo fits
    [[ $V == [0-9]#* ]] && echo fits
    setopt extendedglob; [[ $V == ^o* ]] && echo fits
    [[ $PWD == ~ ]] && echo home
    [[ $V =~ '\d' ]] && echo fits
    local match; [[ $V =~ '(.)' ]] && echo $match[1]
    echo "$\{V/(o|on)/x}"
    echo "$\{V//*/x}"
    echo "$\{V//$W/x}"
    echo $\{NOTHING:-~}
    a=("$V" end); echo $#a
    a=($V end); echo $a[1]
    g() { echo "$*" }; g "$V" end
    echo '\"\101'
    print '\q'
    setopt promptsubst; print -P '$V'`);
  const notes = importedBodies(list);
  expect(list.filter((_, i) => !notes.includes(`$(f${i}), for`))).toEqual([]);
  expectAlike(list, { env: { V: "2.5", W: "2*" } });
});

test("vcs_info names the branch and the action as zsh does", () => {
  const notes = imported(`autoload -Uz vcs_info; zstyle ':vcs_info:*' enable git; precmd_functions=(vcs_info)
    zstyle ':vcs_info:*' formats '%b%m' '%m'; zstyle ':vcs_info:git*+set-message:*' hooks mark fail never
    +vi-mark() { hook_com[misc]+=$1 }; +vi-fail() { return 1 }; +vi-never() { hook_com[misc]=never }
    PROMPT='$vcs_info_msg_0_ $vcs_info_msg_1_ $(git rev-parse --short HEAD)'`);
  expect(notes).not.toContain("stays a command");
  world.box.repository(
    "r",
    "git config core.abbrev 9; git branch side; echo 1 > a; git commit -qam 1; git switch -q side; echo 2 > a; git commit -qam 2",
  );
  for (const commands of [
    "git checkout -q --detach",
    "git commit -q --allow-empty -m loose",
    "git merge main",
    "git merge --abort; git rebase main",
    "git rebase --abort; git rebase --apply main",
    "git rebase --abort; git tag v1",
    "git switch -q side; git rebase main",
    "git rebase --abort; git cherry-pick main",
    "git cherry-pick --abort; git cherry-pick main v1",
    "git cherry-pick --abort; git revert --no-edit main",
    "git revert --abort; git bisect start main main~",
  ]) {
    world.box.exec(["sh", "-c", commands], { cwd: "r" });
    expect([commands, ours({ cwd: "r" })]).toEqual([commands, theirs({ cwd: "r" })]);
  }
});
