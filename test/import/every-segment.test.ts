// The whole output of each segment of powerlevel10k and oh-my-posh, with its own defaults.
import { expect, test } from "bun:test";
import { KINDS } from "../../src/import/oh-my-posh/segments";
import { MAKERS } from "../../src/import/powerlevel10k/elements";
import { furnish, row } from "../support/furnished";
import { needs, useWorld } from "../support/world";

const world = useWorld();

/** A line for each segment. One that shows nothing would pin nothing, so it fails. */
function table(names, lines) {
  expect(names.filter((_, i) => !lines[i])).toEqual([]);
  return lines.map((line, i) => row(names[i], line)).join("\n");
}

needs("zsh")("powerlevel10k", () => {
  const draw = furnish(world.box);
  const names = [...MAKERS.keys()].sort();
  const settings = `MODE=nerdfont-v3 ICON_PADDING=none RIGHT_PROMPT_ELEMENTS=() LEFT_SEGMENT_END_SEPARATOR=
    LEFT_PROMPT_ELEMENTS=(${names.join(" newline ")}) NVM_PROMPT_ALWAYS_SHOW=true VIRTUALENV_SHOW_WITH_PYENV=true`;
  world.box.write(".p10k.zsh", settings.replace(/\w+=/g, "POWERLEVEL9K_$&"));
  const lines = draw(world.box.run(["import", "powerlevel10k"]).out).split("\n");
  expect(table(names, lines)).toMatchInlineSnapshot(`
    "anaconda: <black/blue> {e73c} 1.2.3 (lab) <blue/->{e0b0}|
    asdf: <black/green> {f219} 3.3.0 {e0b1} zig 0.13.0 <green/->{e0b0}|
    aws: <white/red> {f270} work <red/->{e0b0}|
    azure: <white/blue> {ebd8} Team <blue/->{e0b0}|
    background_jobs: <cyan/black> {f013} 2 <black/->{e0b0}|
    battery: <white/black> {f240} 42% <black/->{e0b0}|
    chezmoi_shell: <black/blue> {f015} <blue/->{e0b0}|
    chruby: <black/red> {f219} ruby 3.2.0 <red/->{e0b0}|
    command_execution_time: <226/red> {f252} 01:05 <red/->{e0b0}|
    context: <yellow/black> you@laptop <black/->{e0b0}|
    cpu_arch: <black/yellow> {e266} x86_64 <yellow/->{e0b0}|
    date: <black/white> {f073} 01.01.26 <white/->{e0b0}|
    dir: <black/blue> {f07c} ~/code/shop <blue/->{e0b0}|
    dir_writable: <226/red> {f023} <red/->{e0b0}|
    direnv: <yellow/black> ▼ <black/->{e0b0}|
    disk_usage: <black/yellow> {f0a0} 92% <yellow/->{e0b0}|
    docker_machine: <black/magenta> whale <magenta/->{e0b0}|
    dotnet_version: <white/magenta> {e77f} 1.2.3 <magenta/->{e0b0}|
    fvm: <black/blue> F 3.22.0 <blue/->{e0b0}|
    gcloud: <white/blue> {f02ad} me@example.invalid:site <blue/->{e0b0}|
    go_version: <255/green> {e626} 1.2.3 <green/->{e0b0}|
    goenv: <black/blue> {e626} 2.0 <blue/->{e0b0}|
    google_app_cred: <white/blue> {f02ad} service_account:site:robot@example.invalid <blue/->{e0b0}|
    haskell_stack: <black/yellow> {e61f} lts-22.0 <yellow/->{e0b0}|
    history: <black/244> 7 <244/->{e0b0}|
    host: <yellow/black> {f489} laptop <black/->{e0b0}|
    ip: <black/cyan> {f0378} 192.0.2.2 <cyan/->{e0b0}|
    java_version: <white/red> {e738} 1.2.3 <red/->{e0b0}|
    jenv: <red/white> {e738} 2.0 <white/->{e0b0}|
    kubecontext: <white/magenta> {f10fe} prod/web <magenta/->{e0b0}|
    laravel_version: <white/bright-red> {e73f} 11.0.1 <bright-red/->{e0b0}|
    lf: <black/cyan> lf 1 <cyan/->{e0b0}|
    load: <black/green> {f080} 1.25 <green/->{e0b0}|
    luaenv: <black/blue> {e620} 2.0 <blue/->{e0b0}|
    midnight_commander: <yellow/black> mc <black/->{e0b0}|
    nix_shell: <black/blue> {f313} pure <blue/->{e0b0}|
    nnn: <black/cyan> nnn 3 <cyan/->{e0b0}|
    node_version: <white/green> {e617} 1.2.3 <green/->{e0b0}|
    nodeenv: <green/black> {e617} v1.2.3 [web] <black/->{e0b0}|
    nodenv: <green/black> {e617} 2.0 <black/->{e0b0}|
    nvm: <black/magenta> {e617} 20.1.0 <magenta/->{e0b0}|
    os_icon: <white/black> {f306} <black/->{e0b0}|
    package: <black/cyan> {f03d7} 0.3.0 <cyan/->{e0b0}|
    perlbrew: <black/blue> {e769} 5.38 <blue/->{e0b0}|
    php_version: <255/bright-magenta> {e608} 1.2.3 <bright-magenta/->{e0b0}|
    phpenv: <black/magenta> {e608} 2.0 <magenta/->{e0b0}|
    plenv: <black/blue> {e769} 2.0 <blue/->{e0b0}|
    prompt_char: <196/black> ❯ <black/->{e0b0}|
    proxy: <blue/black> ↔ proxy.invalid:8080 <black/->{e0b0}|
    pyenv: <black/blue> {e73c} 2.0 <blue/->{e0b0}|
    ram: <black/yellow> {f0e4} 2G <yellow/->{e0b0}|
    ranger: <yellow/black> {f00b} 2 <black/->{e0b0}|
    rbenv: <black/red> {f219} 2.0 <red/->{e0b0}|
    root_indicator: <yellow/black> {e614} <black/->{e0b0}|
    rust_version: <black/208> {e7a8} 1.2.3 <208/->{e0b0}|
    rvm: <black/240> {f219} 3.1.0 <240/->{e0b0}|
    scalaenv: <black/red> {e737} 2.0 <red/->{e0b0}|
    ssh: <yellow/black> {f489} <black/->{e0b0}|
    status: <226/red> ↵ 0|2 <red/->{e0b0}|
    swap: <black/yellow> {f464} 1M <yellow/->{e0b0}|
    swift_version: <white/magenta> {e755} 1.2.3 <magenta/->{e0b0}|
    taskwarrior: <black/cyan> {f4a0} !3/3 <cyan/->{e0b0}|
    terraform: <blue/black> {f1bb} staging <black/->{e0b0}|
    terraform_version: <blue/black> {f1bb} 1.2.3 <black/->{e0b0}|
    time: <black/white> {f017} 09:41:00 <white/->{e0b0}|
    timewarrior: <255/bright-black> {f49b} writing <bright-black/->{e0b0}|
    todo: <black/244> ☑ 2/5 <244/->{e0b0}|
    toolbox: <yellow/black> {e20f} box <black/->{e0b0}|
    user: <yellow/black> {e614} you <black/->{e0b0}|
    vcs: <black/yellow> {f1d3} {f126} main {f055} {f06a} <yellow/->{e0b0}|
    vi_mode: <blue/black> INSERT <black/->{e0b0}|
    vim_shell: <black/green> {e62b} <green/->{e0b0}|
    virtualenv: <black/blue> {e73c} 1.2.3 (snake) <blue/->{e0b0}|
    xplr: <black/cyan> xplr <cyan/->{e0b0}|
    yazi: <yellow/black> {f00b} 1 <black/->{e0b0}|"
  `);
});

test("oh-my-posh", () => {
  const draw = furnish(world.box);
  const options = {
    fetch_status: true,
    fetch_upstream_icon: true,
    fetch_version: true,
    fetch_package_manager: true,
    fetch_stack: true,
  };
  const names = Object.keys(KINDS).sort();
  const blocks = names.map((type) => ({
    type: "prompt",
    alignment: "left",
    newline: true,
    force: true,
    segments: [
      {
        type,
        style: "powerline",
        powerline_symbol: ">",
        foreground: "red",
        background: "blue",
        options,
        ...(type === "text" && { template: "hi" }),
      },
    ],
  }));
  const theme = world.box.write(
    "theme.json",
    JSON.stringify({ blocks: blocks.map((block, i) => ({ ...block, newline: i > 0 })) }),
  );
  const lines = draw(world.box.run(["import", "oh-my-posh", "--config", theme]).out).split("\n");
  expect(table(names, lines)).toMatchInlineSnapshot(`
    "angular: <blue/- reverse>><red/blue> 4.5.6 <blue/->>|
    aurelia: <blue/- reverse>><red/blue> 4.5.6 <blue/->>|
    aws: <blue/- reverse>><red/blue> work@eu-west-1 <blue/->>|
    az: <blue/- reverse>><red/blue> Team <blue/->>|
    azd: <blue/- reverse>><red/blue> {ebd8} dev <blue/->>|
    azfunc: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    battery: <blue/- reverse>><red/blue> 42 <blue/->>|
    bazel: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    buf: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    bun: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    cds: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    cf: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    cftarget: <blue/- reverse>><red/blue>org/dev<blue/->>|
    claude: <blue/- reverse>><red/blue> {f0bc9} Big {f2d0} ▰▱▱▱▱ <blue/->>|
    clojure: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    cmake: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    copilot_cli: <blue/- reverse>><red/blue> {ec1e} Big {f2d0} ▰▱▱▱▱ <blue/->>|
    crystal: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    dart: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    deno: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    docker: <blue/- reverse>><red/blue> {f308} whale <blue/->>|
    dotnet: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    elixir: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    executiontime: <blue/- reverse>><red/blue> 1m 5.4s <blue/->>|
    exit: <blue/- reverse>><red/blue> 0|2 <blue/->>|
    firebase: <blue/- reverse>><red/blue> fire <blue/->>|
    flutter: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    fortran: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    fossil: <blue/- reverse>><red/blue> {e725} trunk <blue/->>|
    gcp: <blue/- reverse>><red/blue> site <blue/->>|
    git: <blue/- reverse>><red/blue> {e0a0}main ≢ {f044} ~1 | {f046} ~1 <blue/->>|
    go: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    haskell: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    helm: <blue/- reverse>><red/blue> Helm 1.2.3<blue/->>|
    java: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    jujutsu: <blue/- reverse>><red/blue> {f1fa}kxqz <blue/->>|
    julia: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    kotlin: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    kubectl: <blue/- reverse>><red/blue> prod :: web <blue/->>|
    lua: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    mercurial: <blue/- reverse>><red/blue>hg feature <blue/->>|
    mojo: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    mvn: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    nim: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    nix-shell: <blue/- reverse>><red/blue>via pure-shell<blue/->>|
    node: <blue/- reverse>><red/blue> {e76f} 1.2.3 <blue/->>|
    npm: <blue/- reverse>><red/blue> {e71e} 1.2.3 <blue/->>|
    nx: <blue/- reverse>><red/blue> 4.5.6 <blue/->>|
    ocaml: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    os: <blue/- reverse>><red/blue> {f306} <blue/->>|
    path: <blue/- reverse>><red/blue> ~/../shop <blue/->>|
    perl: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    php: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    pnpm: <blue/- reverse>><red/blue> {e865} 1.2.3 <blue/->>|
    project: <blue/- reverse>><red/blue> {f487} 0.3.0 shop <blue/->>|
    pulumi: <blue/- reverse>><red/blue>{e873} live<blue/->>|
    python: <blue/- reverse>><red/blue> snake 1.2.3 <blue/->>|
    r: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    react: <blue/- reverse>><red/blue> 4.5.6 <blue/->>|
    root: <blue/- reverse>><red/blue> {f0e7} <blue/->>|
    ruby: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    rust: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    session: <blue/- reverse>><red/blue> {eba9} you@laptop <blue/->>|
    shell: <blue/- reverse>><red/blue> zsh <blue/->>|
    status: <blue/- reverse>><red/blue> 0|2 <blue/->>|
    svelte: <blue/- reverse>><red/blue> 4.5.6 <blue/->>|
    swift: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    sysinfo: <blue/- reverse>><red/blue> 75 <blue/->>|
    talosctl: <blue/- reverse>><red/blue> lab <blue/->>|
    tauri: <blue/- reverse>><red/blue> 4.5.6 <blue/->>|
    terraform: <blue/- reverse>><red/blue> staging <blue/->>|
    text: <blue/- reverse>><red/blue>hi<blue/->>|
    time: <blue/- reverse>><red/blue> 09:41:00 <blue/->>|
    v: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    vala: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    vimode: <blue/- reverse>><red/blue> insert <blue/->>|
    xmake: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|
    yarn: <blue/- reverse>><red/blue> {e6a7} 1.2.3 <blue/->>|
    zig: <blue/- reverse>><red/blue> 1.2.3 <blue/->>|"
  `);
});
