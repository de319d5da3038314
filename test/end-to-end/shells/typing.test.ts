// Prompts that follow the line: what is typed, a cleared screen, and notifications.
import { expect } from "bun:test";
import { BINARY } from "../../../scripts/support/sandbox";
import { SHELLS } from "../../../scripts/support/shells";
import { needs, useWorld } from "../../support/world";

const world = useWorld();
const CLUSTER = 'if typing("kubectl", "helm") "k8s" "> "';
const ALIASES = {
  zsh: "alias k='sudo kubectl' ls='ls -F' helm=other",
  fish: "alias k 'sudo kubectl'; alias helm other",
  xonsh: "aliases['k'] = 'kubectl get'; aliases['helm'] = 'other'",
};

for (const [shell, before] of Object.entries(ALIASES)) {
  needs(shell)(`${shell} shows a segment while its command is typed`, async () => {
    const screen = await world.start(shell, CLUSTER, { before });
    const lines = {
      "kubectl get ": "k8s",
      "ls kubectl ": "",
      "k x ": "k8s",
      "sudo -u me env A=1 /bin/helm x ": "k8s",
      "ls | helm x ": "k8s",
      "echo $(touch ran) ": "",
      "echo $(kubectl) ": "k8s",
      'echo "a$(ls | kubectl x)" ': "k8s",
      "2>/dev/null kubectl x ": "k8s",
      "ls > kubectl ": "",
    };
    for (const [line, shown] of Object.entries(lines)) {
      screen.type(line);
      await screen.sees(new RegExp(`^${shown}> ${RegExp.escape(line.trim())}$`));
      // In fish, a kill does not repaint.
      screen.type("\x15 \x7f");
      await screen.sees(/^>$/);
    }
    expect(world.has("ran")).toBe(false);
  });
}

for (const shell of Object.keys(ALIASES)) {
  needs(shell)(`in ${shell}, the segment shows throughout while a job may print`, async () => {
    const screen = await world.start(shell, CLUSTER);
    await screen.run("sh -c 'sleep 60 & echo $! >~/pid'");
    expect(await screen.run("cd .")).toBe("k8s>");
    world.box.sh("kill $(cat pid)");
    expect(await screen.run("cd .")).toBe(">");
  });
}

needs("zsh")("in zsh, a hook's short errand and a single completion do not keep the segment away", async () => {
  world.box.program("kubectl", ":");
  const screen = await world.start("zsh", CLUSTER, { before: "precmd() { (sleep 0.02 &) }" });
  await Bun.sleep(500);
  screen.type("kubec\t");
  await screen.sees("k8s> kubectl");
});

needs("bash")("where the shell cannot tell, such a segment shows", async () => {
  expect((await world.start("bash", CLUSTER)).text()).toBe("k8s>");
  expect([world.show(CLUSTER), world.show(CLUSTER, {}, "--typed", "ls")]).toEqual(["k8s> ", "> "]);
});

for (const shell of SHELLS) {
  needs(shell)(`${shell} knows that the screen has been cleared`, async () => {
    const screen = await world.start(shell, 'if is-cleared "top" "> "');
    screen.type("clear\r");
    await screen.sees(/^top>$/);
    screen.type("echo clear\r");
    await screen.sees("\nclear\n>");
    screen.type("\x0c");
    if (shell !== "bash") await screen.sees("top>");
  });

  needs(shell)(`${shell} sends a notification once, as text`, async () => {
    const screen = await world.start(shell, 'if exit-code notify($N, title="Done") vi-mode "> "', {
      env: { N: "a\x07\x1b;b" },
    });
    await screen.run("false");
    screen.type("\x0cx");
    await screen.sees("> x");
    expect(screen.raw.match(/\x1b\]777;[^\x07]*/g)).toEqual(["\x1b]777;notify;Done;a␇␛,b"]);
  });
}

for (const [shell, before] of [
  ["elvish", ""],
  ["nu", "$env.config.edit_mode = 'vi'"],
]) {
  needs(shell)(`${shell} starts no subline for a prompt`, async () => {
    world.box.sh(`rm bin/subline; cp ${BINARY} bin/subline`);
    const screen = await world.start(shell, 'vi-mode "> " right { "right" }', { before });
    await screen.sees(/right$/);
    // A running helper carries on.
    world.box.sh("rm bin/subline");
    screen.type("echo a\r");
    await screen.sees(/\na\n.*right$/);
  });
}
