// The lines that `setup` writes, in rc files of many shapes.
import { expect, test } from "bun:test";
import { reverted } from "../../src/setup/edits";
import { planFor } from "../../src/setup/plan";
import { rivalsIn, sublineLineIn } from "../../src/setup/rc-file";
import { SHELL_NAMES } from "../../src/shells";
import { Environment } from "../../src/system/environment";
import { useWorld } from "../support/world";

const world = useWorld();
const FOLLOW = { kind: "follow", format: "starship", file: "", notes: [] };
const OLD = 'eval "$(starship init bash)"';

function planned(text, shell = "bash", wish = FOLLOW, binary = "own/subline") {
  const environment = Environment.of({ HOME: world.box.home });
  const target = { shell, path: world.box.write("rc", text), text, binary: world.box.path(binary), environment };
  return { ...planFor(wish, target).changes.at(-1), target };
}

/** Which of the two prompts the file sets up, with subline installed and without. */
function outcomes(text, variables = "") {
  const { after, edits, target } = planned(text);
  expect(rivalsIn({ ...target, text: after })).toEqual([]);
  expect(reverted(text, edits, `${after}# more\n`)).toMatchObject({ text: `${text}# more\n`, changed: [], lost: [] });
  world.box.write("rc", after);
  const run = () => world.box.exec(["bash", "-c", `starship() { echo echo old; }; ${variables} . ~/rc`]);
  world.box.sh("mkdir -p own; printf '#!/bin/sh\\necho echo new' >own/subline; chmod +x own/subline");
  const installed = run();
  world.box.sh("rm own/subline");
  return [installed, run()].map(({ out, err }) => (out + err).trim());
}

test("where subline is missing, the file does what it did", () => {
  const shapes = [
    OLD,
    `${OLD} # why; not`,
    `command -v starship >/dev/null && ${OLD}`,
    `if type starship >/dev/null; then\n  ${OLD}\nfi`,
    `true && { ${OLD}; }`,
    `if false; then\n${OLD}\nfi\n${OLD}`,
    `x='a;b' ; ${OLD}; y="c && d"`,
  ];
  for (const shape of shapes) expect([shape, outcomes(`${shape}\n`)]).toEqual([shape, ["new", "old"]]);
});

test("subline's line stays inside the user's own condition", () => {
  const shapes = [
    `if [ "$A" ]; then\n  ${OLD}\nfi`,
    `[[ $A && $A ]] && ${OLD}`,
    `case $A in\n  1) ${OLD} ;;\nesac`,
    `if [ -z "$A" ]; then :; else ${OLD}; fi`,
  ];
  for (const shape of shapes)
    expect([shape, outcomes(`${shape}\n`, "A=1;"), outcomes(`${shape}\n`)]).toEqual([shape, ["new", "old"], ["", ""]]);
});

test("a command over several lines is left whole", () => {
  const text = 'eval "$(oh-my-posh init bash \\\n  --config x)"\n';
  expect(planned(text).after).toStartWith(text);
});

test("text that only looks like a command is passed over, and the same line after it is not", () => {
  const OWN = 'eval "$(subline init bash)"';
  const texts = {
    bash: [
      `cat <<'END'\n${OLD}\n${OWN}\nEND`,
      `cat <<-A <<"B c"\n\t${OLD}\n\tA\nit's\n${OLD}\nB c`,
      `x="$(cat <<END\n${OLD}\nEND\n)"`,
      `x='\n${OLD}\n' y="a\\"\nstarship init bash\n"`,
      `x=$'it\\'s\n${OLD}\n'`,
      `echo '${OLD}'; alias s="starship init bash"; echo 'run subline init'`,
      `x=$((1 << 2)) # don't\ny="$(echo "it's")"; cat <<<a`,
    ],
    fish: ["echo 'it\\'s\nstarship init fish | source\n'"],
    powershell: [
      `<# it's\n${OLD}\n#>`,
      `$x = @'\nit's\n${OLD}\n'@`,
      `$x = "a\\"; $y = "\`"\nstarship init powershell\n"`,
    ],
    xonsh: [`x = """ "\n${OLD}\n"""`],
  };
  for (const [shell, all] of Object.entries(texts))
    for (const text of all) {
      const { after, edits } = planned(`${text}\n${OLD}\n`, shell);
      expect(after).toStartWith(`${text}\n`);
      expect([text, edits.map(({ old }) => old)]).toEqual([text, [OLD, null]]);
    }
});

test("each shell's line spells no home folder, and is read back", () => {
  for (const shell of SHELL_NAMES) {
    const { after, target } = planned("", shell, { ...FOLLOW, file: "~/a.toml" });
    expect([after.includes(world.box.home), sublineLineIn({ ...target, text: after })?.script]).toEqual([
      false,
      `--from=starship:${world.box.home}/a.toml`,
    ]);
    expect(planned("", shell, FOLLOW, "my bin/subline").after).not.toContain(world.box.home);
  }
});

test("a line that is there keeps its place and its other options", () => {
  const line = (options) => `[ -t 1 ] && eval "$(subline init bash${options} --no-marks)"\nlast\n`;
  expect(planned(line(" --from starship --config '~/a b'"), "bash", { kind: "saved" }).after).toBe(line(""));
});
