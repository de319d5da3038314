// Prompts built at random from what people write look the same, imported, as in the real zsh and bash.
import { expect } from "bun:test";
import fc from "fast-check";
import { cellsOf } from "../../support/cells";
import { HARD_VALUES } from "../../support/hard-values";
import { expectProperty, waveThrough } from "../../support/property";
import { needs, runs, useWorld } from "../../support/world";

const world = useWorld();
const oneOf = (...texts) => fc.constantFrom(...texts);
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));
const lines = (text) => oneOf(...text.trim().split(/\s*[\n;]\s*/));

function places() {
  const { box } = world;
  box.repository("dirty", "git branch other; echo x > a; echo y > src/b; git add src; touch new 'two words'");
  box.repository("tagged", "git tag v1; git checkout -q --detach");
  box.sh(`git clone -q tagged -b main ahead; cd ahead; echo 1 > a; git commit -qam 'one more'; echo 2 > a; git stash -q
    git init -q ../empty`);
  return [".", "dirty", "dirty/src", "tagged", "ahead", "empty"];
}

const program =
  lines(`git branch; git branch --show-current; git branch -a; git symbolic-ref --short HEAD; git symbolic-ref -q HEAD
  git rev-parse --abbrev-ref HEAD; git rev-parse --short HEAD; git rev-parse --show-toplevel; git rev-parse --git-dir
  git rev-parse --is-inside-work-tree; git rev-parse --show-prefix; git status --porcelain; git status -s; git status -sb
  git status --porcelain -uno; git diff --name-only; git diff --cached --name-only; git diff --quiet; git diff --shortstat
  git describe --tags --exact-match; git describe --always; git stash list; git log -1 --format=%s; git config user.name
  git rev-list --count @{u}..HEAD; git rev-list --count HEAD; git log --oneline @{u}..; git remote; git ls-files -o
  whoami; id -u; id -g; hostname; hostname -s; uname -s; uname -n; pwd; date +%Y; ls; basename "$PWD"; echo "$PWD"
  echo a b; printf '%s-%s' a b; false`);
const filter =
  lines(String.raw`wc -l; wc -c; head -1; head -n 2; tail -1; tail -n +2; grep -c .; grep main; grep '^??'; grep -v main
  grep -c '^ M'; grep -q .; grep '^\*'; sed 's/a/b/'; sed -e 's/^..//'; sed 's|/|:|g'; cut -d/ -f2; cut -c3-; cut -d' ' -f1
  tr -d ' '; tr a-z A-Z; sort; cat`);
const pipeline = fc
  .tuple(program, fc.array(filter, { maxLength: 2 }))
  .map(([first, rest]) => [`${first} 2>/dev/null`, ...rest].join(" | "));
const variable = oneOf("PWD", "HOME", "UNSET", "WORD");
const operation = oneOf("", ":-none", ":+set", "##*/", "%/*", "#/", "//o/0", "/e/E", ":1:3");
const command = fc.oneof(
  pipeline,
  joined(pipeline, oneOf(" >/dev/null && echo yes", " || echo no", " >/dev/null && echo yes || echo no")),
  joined('[ -n "$(', pipeline, ')" ] && echo some'),
  joined(
    "v=$(",
    pipeline,
    ")",
    oneOf("; ", " && "),
    oneOf('echo "<$v>"', "echo ${#v}", 'echo "${v:-none}"', 'echo "${v##*/}"'),
  ),
  joined("if ", pipeline, " >/dev/null; then echo yes; else echo $?; fi"),
);
const shellPrompt = (escapes) =>
  fc
    .array(
      fc.oneof(
        { weight: 4, arbitrary: joined("$(", command, ")") },
        joined("${", variable, operation, "}"),
        oneOf("$?", ...escapes),
      ),
      { minLength: 2, maxLength: 4 },
    )
    .map((parts) => `${parts.join("|")}|`);

/** A piece that stays a command must be right too. Only a difference that the import names is let pass. */
async function expectAlike(where, { out, err, code }, theirs, env) {
  expect([code, code === 0 ? "" : err]).toEqual([0, ""]);
  if (err.split("\n").some((note) => note !== "" && !note.includes("stays a command")))
    return waveThrough("the import names a difference");
  const script = world.box.write("p.subline", out);
  for (const cwd of where) {
    const ours = world.box.run(["--shell", "raw", "-f", script, "--exit-code", "0"], { cwd, env }).out;
    const real = world.box.exec(theirs, { cwd, env }).out;
    const [a, b] = [await cellsOf(ours), await cellsOf(real)];
    expect([cwd, a.cells.map((cell) => cell.split(" ")[1]).join("")]).toEqual([
      cwd,
      b.cells.map((cell) => cell.split(" ")[1]).join(""),
    ]);
    expect(a).toEqual(b);
  }
}

const onWord = fc.oneof(
  joined("${WORD", operation, "}"),
  joined(
    "${WORD",
    oneOf(":u", ":l", ":t", ":h", "[2,-2]", "#?", "%%[^a-z]*", "//?/.", "#$OTHER", "/$OTHER/x", ":#<->"),
    "}",
  ),
  joined(
    "$([[ $WORD ",
    oneOf("== 1.1", "== $OTHER", "== $OTHER*", "== ?", "== [[:alpha:]]*", "=~ ^t", "-gt 0"),
    " ]] 2>/dev/null && echo yes)",
  ),
  joined('$(echo "x$WORD" | ', filter, ")"),
  joined("$(printf ", oneOf("%4s", "%-4s:", "%s:%s"), oneOf(" $WORD", ' "$WORD"', " $#WORD"), ")"),
  joined("$(( ", oneOf("$#WORD", "-$#WORD", "$#OTHER - 3"), oneOf(" / 2", " % 3", " * 1.5", " > 1"), " ))"),
);

needs("zsh")("zsh", async () => {
  const where = places();
  const holds = async (prompt, values) => {
    world.box.write(".zshrc", `setopt prompt_subst; PROMPT='${prompt.replaceAll("'", "'\\''")}'\n`);
    const theirs = ["zsh", "-fc", '. ~/.zshrc; print -rnP -- "$PROMPT"'];
    const imported = world.box.run(["import", "zsh"], { env: { WORD: "one more", OTHER: "2" } });
    for (const [i, cwd] of where.entries()) await expectAlike([cwd], imported, theirs, values[i]);
  };
  const escapes = ["%~", "%F{red}%n%f", "%1~", "${PWD:t}", "${(U)WORD}", "${#WORD}", "$((1 + 2))"];
  const prompt = joined(shellPrompt(escapes), onWord, "|", onWord, "|");
  const values = fc.record({ WORD: oneOf(...HARD_VALUES), OTHER: oneOf(...HARD_VALUES) });
  const forEachPlace = fc.array(values, { minLength: where.length, maxLength: where.length });
  await expectProperty(fc.asyncProperty(prompt, forEachPlace, holds), { ...runs(30), mostWaved: 0.2 });
});

needs("bash")("bash", async () => {
  const where = places();
  const holds = (prompt) => {
    const env = { WORD: "one more", P: prompt };
    const imported = world.box.run(["import", "ps1"], { env: { ...env, PS1: prompt } });
    return expectAlike(where, imported, ["bash", "-c", 'printf %s "${P@P}"'], env);
  };
  await expectProperty(
    fc.asyncProperty(shellPrompt(["\\w", "\\W", "\\[\\e[31m\\]\\u\\[\\e[0m\\]", "\\$", "$((1 + 2))"]), holds),
    { ...runs(15), mostWaved: 0.2 },
  );
});
