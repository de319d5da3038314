// A machine on which every segment of the other tools has something to show, and shows the same on every run.
import { oneShotHost } from "../../src/host/one-shot";
import { namedPlace } from "../../src/host/place";
import { freshReport } from "../../src/host/report";
import { layOut } from "../../src/render/render";
import { Environment } from "../../src/system/environment";
import { Machine } from "../../vm/machine";
import { compileText, withLooks } from "./scripts";

const MANAGERS = {
  py: "python",
  go: "go",
  nod: "node",
  rb: "ruby",
  lua: "lua",
  j: "java",
  pl: "perl",
  php: "php",
  scala: "scala",
};
const PACKAGES = ["@angular/core", "aurelia", "nx", "react", "svelte", "@tauri-apps/api"];
const MARKS =
  `host.json BUILD buf.yaml bun.lock a.cds manifest.yml deps.edn CMakeLists.txt shard.yml a.dart a.cs a.ex a.f90 go.mod
  pom.xml a.jl a.kt a.lua a.mojo a.nim a.ml a.pl a.php a.py a.R a.rb a.rs Package.swift a.v a.vala xmake.lua a.zig a.ts global.json .fslckout
  angular.json nx.json svelte.config.js tauri.conf.json artisan Cargo.toml .terraform/plugins`.split(/\s+/);

const FILES = {
  ...Object.fromEntries(MARKS.map((name) => [`code/shop/${name}`, ""])),
  ...Object.fromEntries(
    PACKAGES.map((name) => [`code/shop/node_modules/${name}/package.json`, '{"version": "4.5.6"}']),
  ),
  ...Object.fromEntries(
    Object.entries(MANAGERS).flatMap(([start, language]) => [
      [`.${start}env/versions/2.0/bin`, ""],
      [`code/shop/.${language}-version`, "2.0"],
    ]),
  ),
  "code/shop/package.json": '{"name": "shop", "version": "0.3.0", "dependencies": {"react": "1", "aurelia": "1"}}',
  "code/shop/.tool-versions": "ruby 3.3.0\nzig 0.13.0",
  "code/shop/stack.yaml": "resolver: lts-22.0",
  "code/shop/Pulumi.yaml": "name: site",
  "code/shop/.terraform/environment": "staging",
  "code/shop/.azure/config.json": '{"defaultEnvironment": "dev"}',
  "code/shop/.hg/branch": "feature",
  "code/shop/vendor/laravel/framework/src/Illuminate/Foundation/Application.php": "const VERSION = '11.0.1';",
  ".asdf/plugins/ruby/bin": "",
  ".asdf/plugins/zig/bin": "",
  ".fvm/versions/3.22.0/bin": "",
  ".kube/config":
    "current-context: prod\ncontexts:\n- name: prod\n  context: {cluster: gke_p_eu_main, namespace: web, user: me}",
  ".aws/config": "[profile work]\nregion = eu-west-1",
  ".azure/azureProfile.json": '{"subscriptions": [{"name": "Team", "isDefault": true}]}',
  ".config/gcloud/active_config": "usual",
  ".config/gcloud/configurations/config_usual": "[core]\naccount = me@example.invalid\nproject = site",
  ".talos/config": "context: lab",
  ".cf/config.json": '{"OrganizationFields": {"Name": "org"}, "SpaceFields": {"Name": "dev"}}',
  ".timewarrior/data/2026-01.data": "inc 20260101T090000Z # writing",
  ".taskrc": "",
  "key.json": '{"type": "service_account", "project_id": "site", "client_email": "robot@example.invalid"}',
  "root/etc/os-release": "ID=debian",
  "root/proc/meminfo": "MemTotal: 8388608 kB\nMemAvailable: 2097152 kB\nSwapTotal: 2048 kB\nSwapFree: 1024 kB",
  "root/proc/loadavg": "0.50 1.25 2.00 1/1 1",
  "root/proc/cpuinfo": "processor : 0\nprocessor : 1",
  "root/sys/devices/system/cpu/online": "0-1",
  "root/proc/sys/kernel/arch": "x86_64",
  "root/run/.toolboxenv": "",
  "root/run/.containerenv": 'name="box"',
  "root/sys/class/power_supply/BAT0/capacity": "42",
  "root/sys/class/power_supply/BAT0/status": "Discharging",
};

const VARIABLES = Object.fromEntries(
  `RANGER_LEVEL=2 YAZI_LEVEL=1 NNNLVL=3 LF_LEVEL=1 XPLR_PID=9 VIMRUNTIME=/v MC_TMPDIR=/m CHEZMOI=1 DIRENV_DIR=-/d IN_NIX_SHELL=pure
  DOCKER_MACHINE_NAME=whale https_proxy=http://proxy.invalid:8080 VIRTUAL_ENV=/envs/snake CONDA_PREFIX=/envs/lab
  NODE_VIRTUAL_ENV=/envs/web NVM_DIR=/nvm NVM_BIN=/nvm/versions/node/v20.1.0/bin GEM_HOME=/.rvm/gems/ruby-3.1.0@app RUBY_ENGINE=ruby
  RUBY_VERSION=3.2.0 PERLBREW_PERL=perl-5.38 AWS_PROFILE=work SSH_CONNECTION=a`
    .split(/\s+/)
    .map((pair) => pair.split("=")),
);

/** What a coding assistant pipes to its status line. */
const INPUT = { model: { display_name: "Big" }, context_window: { used_percentage: 67 } };

const PRINTED = {
  df: "Filesystem 1024-blocks Used Available Capacity Mounted on\n/dev/a 100 92 8 92% /",
  "todo.sh": "TODO: 2 of 5 tasks shown",
  task: "3",
  fossil: "trunk",
  swift: "Swift version 1.2.3",
  swiftc: "Swift version 1.2.3",
  uname: "x86_64",
};

/** The colour of a space does not show, so each takes that of the text beside it. */
function asSeen(runs) {
  const pieces = runs.flatMap((run) =>
    run.text
      .split(/( +)/)
      .filter(Boolean)
      .map((text) => ({ ...run, text })),
  );
  return pieces.map((piece, i) => {
    const ink = [pieces[i + 1], pieces[i - 1]].find((other) => other?.style.bg === piece.style.bg && other.text.trim());
    return piece.text.trim() === "" ? { ...piece, style: { ...piece.style, text: ink?.style.text ?? -1 } } : piece;
  });
}

/** Gives a function that draws a script there, in the notation of `looks`. The options add variables, and say what programs print. */
export function furnish(box, { variables = {}, printed = {}, jujutsu = "kxqz" } = {}) {
  box.repository("code/shop", "git remote add origin https://github.com/a/b; echo x > a; echo y > src/b; git add src");
  for (const [path, text] of Object.entries(FILES)) box.write(path, text);
  box.write(
    ".config/configstore/firebase-tools.json",
    JSON.stringify({ activeProjects: { [box.path("code/shop")]: "fire" } }),
  );
  const project = Bun.SHA1.hash(box.path("code/shop/Pulumi.yaml"), "hex");
  box.write(`.pulumi/workspaces/site-${project}-workspace.json`, '{"stack": "live"}');
  box.sh(
    "mkdir code/shop/.fvm; ln -s ~/.fvm/versions/3.22.0 code/shop/.fvm/flutter_sdk; echo '*' > code/shop/.git/info/exclude",
  );
  const environment = Environment.of({
    ...box.env,
    ...VARIABLES,
    ...variables,
    SUBLINE_WATCHER: "0",
    GOOGLE_APPLICATION_CREDENTIALS: box.path("key.json"),
  });
  const shell = { ...freshReport("zsh"), exitCode: 2, pipeStatus: [0, 2], duration: 65_400, jobs: 2, history: 7 };
  const real = oneShotHost(
    { environment, place: namedPlace(box.path("code/shop"), environment), shell, columns: 200 },
    60_000,
  );
  const host = Object.assign(Object.create(real), {
    locate: (path) => (/^\/(?:etc|proc|sys|run)\//.test(path) ? box.path(`root${path}`) : real.locate(path)),
    user: () => "you",
    hostname: () => "laptop.invalid",
    os: () => "linux",
    isRoot: () => true,
    isReadOnly: () => true,
    clock: () => ({ epoch: 1_767_260_460, offset: 0, zone: "UTC" }),
    localAddress: () => "192.0.2.2",
    isInstalled: () => true,
    isTrusted: () => true,
    input: (keys) => keys.reduce((value, key) => value?.[key], INPUT)?.toString() ?? null,
    jujutsu: () => jujutsu,
    versionManager: () => "",
    toolOutput: ([program]) => PRINTED[program] ?? `${program} 1.2.3`,
    run: ({ argv }) => printed[argv[0]] ?? PRINTED[argv[0]] ?? null,
  });
  return (script) => withLooks(asSeen(layOut(new Machine(compileText(script), host).run("left"), () => 200)));
}

/** One line of a table, with glyphs spelt out. */
export const row = (name, shown) =>
  `${name}: ${shown.replace(/[\ue000-\uf8ff\ufd03\u{f0000}-\u{fffff}]/gu, (glyph) => `{${glyph.codePointAt(0).toString(16)}}`)}|`;
