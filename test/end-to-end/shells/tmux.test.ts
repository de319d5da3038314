// Shells inside tmux, which wraps its lines anew when its window changes.
import { expect } from "bun:test";
import { initLine } from "../../../scripts/support/shells";
import { kindOf } from "../../../src/shells";
import { needs, until, useWorld } from "../../support/world";

const world = useWorld();
// It is fish's own configuration that repaints on a resize.
const STARTS = { zsh: ["zsh -d", ".zshrc"], fish: ["fish", ".config/fish/config.fish"] };

for (const [shell, [start, rc]] of Object.entries(STARTS)) {
  needs(shell, "tmux")(`resizing leaves no debris and takes no output in ${shell}`, async () => {
    world.box.write("p.subline", '"top" fill("-") "end\\n> " right { "R" }');
    world.box.write(rc, `${initLine(shell, "-f ~/p.subline")}\nseq 30`);
    // Without these, fish first reads all manual pages.
    for (const folder of [".local/share", ".cache"]) world.box.folder(`${folder}/fish/generated_completions`);
    world.box.write(".config/fish/conf.d/quiet.fish", "set fish_greeting");
    const tmux = (...args) => world.box.exec(["tmux", "-S", world.box.path("socket"), ...args]).out;
    tmux("-f", "/dev/null", "new", "-d", "-x", "60", "-y", "20", start);
    try {
      for (const columns of [60, 50, 40, 70, 30]) {
        tmux("resize-window", "-x", String(columns));
        const wanted = new RegExp(`\n29\n30\ntop-{${columns - 6}}end\n> +R\n*$`);
        await until(
          () => wanted.test(tmux("capture-pane", "-p")),
          () => tmux("capture-pane", "-p"),
        );
      }
      expect(tmux("capture-pane", "-p", "-S", "-").match(/top/g)).toHaveLength(1);
    } finally {
      tmux("kill-server");
    }
  });
}

for (const [shell, [start, rc]] of Object.entries({ ...STARTS, bash: ["bash", ".bashrc"] })) {
  needs(shell, "tmux")(
    `a clock or an instant prompt in a pane's top row leaves no scrollback in ${shell}`,
    async () => {
      world.box.write("p.subline", '"top " time("%s") "\\n> " redraw-every(1)');
      const instant = kindOf(shell).instant.line("subline", `instant ${shell} -f ~/p.subline`);
      world.box.write(rc, `${instant}\nsleep 0.3\n${initLine(shell, "-f ~/p.subline")}`);
      for (const folder of [".local/share", ".cache"]) world.box.folder(`${folder}/fish/generated_completions`);
      world.box.write(".config/fish/conf.d/quiet.fish", "set fish_greeting");
      const tmux = (...args) => world.box.exec(["tmux", "-S", world.box.path("socket"), ...args]).out;
      const time = () => Number(/^top (\d+)\n>/.exec(tmux("capture-pane", "-p"))?.[1] ?? 0);
      tmux("-f", "/dev/null", "new", "-d", "-x", "60", "-y", "20", start);
      try {
        await until(time);
        await until(() => world.has(".cache/subline/instant"));
        tmux("new-window", start);
        const first = await until(time);
        if (shell !== "bash") await until(() => time() > first + 1);
        expect(tmux("display", "-p", "#{history_size}")).toBe("0\n");
      } finally {
        tmux("kill-server");
      }
    },
  );
}
