// A prompt that redraws itself, a finished prompt's right side, and facts that change between prompts.
import { expect } from "bun:test";
import { initLine, LAUNCHES, SHELLS } from "../../../scripts/support/shells";
import { kindOf, SHELL_NAMES } from "../../../src/shells";
import { needs, until, useWorld } from "../../support/world";

const world = useWorld();
const CLOCK = 'redraw-every(1) time("%s") "> "';
const having = (feature) => SHELL_NAMES.filter((shell) => kindOf(shell).features.includes(feature));
const secondsOn = (screen) => Number([...screen.text().matchAll(/(\d{10})>/g)].at(-1)?.[1]);

async function start(shell, script, before = "") {
  const screen = world.screen(shell, `${before}\n${initLine(shell, `-f ${world.box.write("p.subline", script)}`)}`);
  await screen.sees(/>/);
  return screen;
}

async function ticks(screen, count = 2) {
  const first = secondsOn(screen);
  await until(
    () => secondsOn(screen) >= first + count,
    () => screen.text(),
  );
}

for (const shell of having("timer")) {
  needs(LAUNCHES[shell].program)(
    `in ${shell}, the clock ticks, stands still while a line is edited, and goes on after a command`,
    async () => {
      const screen = await start(shell, CLOCK);
      await screen.sees(/\d{10}>/);
      await ticks(screen);
      screen.type("/bin/sleep 1.2 ");
      await screen.sees("1.2");
      await Bun.sleep(1300);
      const stopped = secondsOn(screen);
      await Bun.sleep(1200);
      // Those that ask the terminal may take a key for its answer. Their editors lose nothing by a repaint.
      if (!kindOf(shell).asksTerminal) expect(secondsOn(screen)).toBe(stopped);
      expect(screen.text()).toMatch(/\d{10}> \/bin\/sleep 1.2$/);
      screen.type("\r");
      await screen.sees(/1.2\n\d{10}>$/);
      await ticks(screen);
      expect(screen.text().match(/\d{10}>/g)).toHaveLength(2);
    },
  );
}

for (const env of [{}, { SUBLINE_PORTABLE: "1" }]) {
  for (const shell of ["zsh", "fish"]) {
    needs(shell)(`in ${shell}, a job's output stays${env.SUBLINE_PORTABLE ? ", portably" : ""}`, async () => {
      const screen = await world.start(shell, `"top\\n" ${CLOCK}`, { env });
      await ticks(screen, 1);
      await screen.run("sh -c 'sleep 0.5; echo; echo one; echo two; sleep 3' &");
      await screen.sees("one\ntwo");
      await Bun.sleep(2200);
      expect(screen.text()).toEndWith("one\ntwo");
    });
  }
}

needs("zsh")("in zsh, the clock ticks beside a quiet job, and stops for a message from another terminal", async () => {
  const screen = await start("zsh", `"top\\n" ${CLOCK}`);
  await screen.run("tty >~/tty; sleep 9 &");
  await ticks(screen);
  await Bun.sleep(300);
  world.box.sh("printf '\\none\\ntwo\\n' >$(cat tty)");
  await Bun.sleep(2200);
  expect(screen.text()).toEndWith("one\ntwo");
});

needs("fish")("in fish, the timer does not end a wait", async () => {
  const screen = await start("fish", CLOCK);
  expect(await screen.run("sh -c 'sleep 2.2; echo first' &; wait; echo second")).toMatch(/first.*second/s);
});

needs("zsh")("a kept command is run again by the timer, and a script without one has no timer", async () => {
  const screen = await start("zsh", 'redraw-every(1) stdout("date", "+%s", every=1) "> "');
  await screen.sees(/\d{10}>/);
  await ticks(screen);
  const still = await start("zsh", 'if $WANTED redraw-every(1) time("%s") "> "');
  const before = secondsOn(still);
  await Bun.sleep(2200);
  expect(secondsOn(still)).toBe(before);
});

// Nushell draws none.
for (const shell of having("transient").filter((name) => name !== "nu")) {
  needs(LAUNCHES[shell].program)(`in ${shell}, a finished prompt has a right side`, async () => {
    const screen = await start(shell, '"long> " transient { "$ " } transient-right { "at " time("%s") }');
    await screen.sees("long>");
    await Bun.sleep(1100);
    const now = Math.floor(Date.now() / 1000);
    screen.type("/bin/true\r");
    const [, time] = /\$ \/bin\/true +at (\d+)\nlong>$/.exec(await screen.sees(/at \d+\nlong>$/));
    expect(Number(time)).toBeGreaterThanOrEqual(now);
  });
}

for (const shell of SHELLS) {
  needs(shell)(`in ${shell}, a new local file and a new background show at the next prompt`, async () => {
    const screen = await world.start(shell, 'include? "./local.subline" if is-light "light" "> "');
    world.box.write("local.subline", '"local "');
    expect(await screen.run("export SUBLINE_BACKGROUND=light")).toBe("local light>");
  });
}

needs("fish")("fish's own word on the background counts", async () => {
  const screen = world.screen("fish", initLine("fish", `-e 'if is-light "light" "> "'`));
  // A newer fish asks the terminal, and keeps the variable to itself. In an older one, it is set by hand.
  screen.terminal.parser.registerOscHandler(11, () => {
    screen.type("\x1b]11;rgb:ffff/ffff/ffff\x1b\\");
    return true;
  });
  await screen.sees(/>$/);
  expect(await screen.run("set -g fish_terminal_color_theme light 2>/dev/null; true")).toBe("light>");
});
