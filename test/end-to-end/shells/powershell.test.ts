// What is particular to PowerShell under `subline init`.
import { expect } from "bun:test";
import { needs, until, useWorld } from "../../support/world";

const world = useWorld();
const test = needs("pwsh");

test("a cmdlet's failure and a program's code are told apart, and both variables stay", async () => {
  const screen = await world.start("powershell", 'exit-code "> "', {
    before: "Set-StrictMode -Version Latest",
    columns: 200,
  });
  expect(await screen.run("sh -c 'exit 7'")).toBe("7>");
  expect(await screen.run('"$? $LASTEXITCODE"')).toBe("False 7\n0>");
  expect(await screen.run("Get-Item /none")).toEndWith("\n1>");
  expect(await screen.run('"$? $LASTEXITCODE $($Error.Count)"')).toBe("False 7 1\n0>");
});

test("outside the file system it shows the location and no repository, also with no helper", async () => {
  world.box.repository("r");
  const screen = await world.start("powershell", 'dir _ git-branch "> "', { cwd: "r" });
  expect(screen.text()).toBe("~/r main>");
  expect(await screen.run("cd Env:")).toBe("Env:/ >");
  for (let i = 0; i < 4; i++) {
    for (const pid of screen.helpers()) process.kill(pid, "SIGKILL");
    await until(() => screen.helpers().length === 0);
    expect(await screen.run("$Error.Count")).toBe("0\nEnv:/ >");
  }
});

test("it also goes by pwsh, and has completions", () => {
  expect(world.box.run(["init", "pwsh"])).toEqual(world.box.run(["init", "powershell"]));
  const script =
    "subline completions pwsh | Out-String | iex; (TabExpansion2 'subline --theme ra').CompletionMatches.CompletionText";
  expect(world.box.exec(["pwsh", "-NoProfile", "-Command", script]).out).toBe("rainbow\n");
});
