// The table of tide's items: when each shows, in which colours, and what it says.
import { type Style, styleCalls, styleWords } from "../fish/colours";
import { drawn, type Variables } from "../fish/variables";
import { Effect } from "../notes";
import {
  all,
  atLeast,
  type Body,
  branches,
  call,
  choice,
  colour,
  differing,
  env,
  eq,
  gt,
  localTime,
  not,
  styled,
  type Test,
  type Value,
  when,
  withNamed,
} from "../tree/build";

export interface Config {
  /** As the user's shell has them. It draws the frame and the path. */
  readonly shell: Variables;
  /** tide makes its items in another fish, which lacks what only an interactive one sets and does not export. */
  readonly job: Variables;
  readonly hasCharacter: boolean;
  /** The vi mode, as tide sees it. */
  readonly mode: Value;
}

/** An item in one state. Of an item's looks, the first whose test holds shows. */
export interface Look {
  /** Without one, it shows if its body holds data. */
  readonly test?: Test;
  readonly bg: Value;
  readonly style: Style;
  readonly body: Body;
}

type Item = (config: Config) => Look[];

const background = (job: Variables, name: string): Value => colour(job.style(name).text ?? "default");

/** `state` ends the names of the variables, as in `tide_status_color_failure`. */
const colours = (job: Variables, item: string, state = ""): Pick<Look, "bg" | "style"> => ({
  bg: background(job, `${item}_bg_color${state}`),
  style: job.style(`${item}_color${state}`),
});

const sign = (variables: Variables, name: string): Body => drawn(variables.list(name).join(""));

/** An empty text gets its space too, but an empty list does not. */
const icon = (variables: Variables, name: string): Body =>
  drawn(
    variables
      .list(name)
      .map((word) => `${word} `)
      .join(""),
  );

/** An icon, and then the text of a definition in the library. */
const withIcon =
  (item: string, definition: string): Item =>
  ({ job }) => [{ ...colours(job, item), body: [icon(job, `${item}_icon`), call(definition)] }];

const USUAL_MARKERS =
  ".bzr .citc .git .hg .node-version .python-version .ruby-version .shorten_folder_marker .svn .terraform bun.lock Cargo.toml composer.json CVS go.mod package.json build.zig";

const pwd: Item = ({ shell, job }) => {
  shell.notes.add(
    "at home, tide may let the path's bold run on into what follows, which the script does only for the sign",
    Effect.StrayBold,
  );
  const isIn = (place: string): Test => eq(call("tide-place"), place);
  const icons = branches(
    [isIn("home"), icon(shell, "pwd_icon_home")],
    [isIn("unwritable"), icon(shell, "pwd_icon_unwritable")],
    [true, icon(shell, "pwd_icon")],
  );
  const markers = shell.text("pwd_markers");
  const path = withNamed(call("tide-path"), {
    anchors: markers === USUAL_MARKERS ? undefined : call("tide-marked", markers),
    anchor: styleWords(shell.style("pwd_color_anchors")),
    cut: styleWords(shell.style("pwd_color_truncated_dirs")) || colour("default"),
  });
  return [{ bg: background(job, "pwd_bg_color"), style: shell.style("pwd_color_dirs"), body: [icons, path] }];
};

const COUNTS = ["upstream", "stash", "conflicted", "staged", "dirty", "untracked"];

const git: Item = ({ shell, job }) => {
  job.notes.add("of several tags on a detached HEAD, another may show", Effect.DetachedName);
  const shortening = {
    most: job.number("git_truncation_length", 24),
    "cuts-start": job.text("git_truncation_strategy") === "l",
  };
  const countStyles = COUNTS.map((name) => [name, styleWords(job.style(`git_color_${name}`))]);
  const body = [
    icon(job, "git_icon"),
    withNamed(call("tide-git-head"), differing(shortening, { most: 24 })),
    styled(styleCalls(job.style("git_color_operation")), call("tide-git-operation")),
    withNamed(call("tide-git-counts"), Object.fromEntries(countStyles)),
  ];
  const bg = choice(
    [call("tide-git-is-urgent"), background(job, "git_bg_color_urgent")],
    [call("git-dirty"), background(job, "git_bg_color_unstable")],
    [true, background(job, "git_bg_color")],
  );
  return [{ test: call("in-git-repo"), bg, style: shell.style("git_color_branch"), body }];
};

const status: Item = ({ job, hasCharacter }) => {
  const showsCodes = hasCharacter ? call("tide-has-odd-failure") : call("tide-has-failure");
  const codes = call("tide-codes");
  return [
    {
      test: all(showsCodes, call("exit-code")),
      ...colours(job, "status", "_failure"),
      body: [icon(job, "status_icon_failure"), codes],
    },
    { test: call("pipe-status"), ...colours(job, "status"), body: [icon(job, "status_icon"), codes] },
    { test: !hasCharacter, ...colours(job, "status"), body: sign(job, "status_icon") },
  ];
};

const duration: Item = ({ job }) => {
  const digits = job.number("cmd_duration_decimals", 0);
  const time = withNamed(call("tide-duration"), differing({ digits }, { digits: 0 }));
  const test = gt(call("duration"), job.number("cmd_duration_threshold", 3000));
  return [{ test, ...colours(job, "cmd_duration"), body: [icon(job, "cmd_duration_icon"), time] }];
};

const context: Item = ({ job }) => {
  const parts = job.number("context_hostname_parts", 1);
  const body = withNamed(call("tide-context"), differing({ parts }, { parts: 1 }));
  const states = { ssh: call("is-set", "SSH_TTY"), root: call("is-root"), default: job.isOn("context_always_display") };
  const bg = background(job, "context_bg_color");
  return Object.entries(states).map(([state, test]) => ({
    test,
    bg,
    style: job.style(`context_color_${state}`),
    body,
  }));
};

const jobs: Item = ({ job }) => {
  const showsCount = atLeast(call("jobs"), job.number("jobs_number_threshold", 1000));
  const body = when(showsCount, [icon(job, "jobs_icon"), call("jobs")], sign(job, "jobs_icon"));
  return [{ test: call("jobs"), ...colours(job, "jobs"), body }];
};

const direnv: Item = ({ job }) => {
  const body = sign(job, "direnv_icon");
  const test = call("tide-in-direnv");
  return [
    { test: all(test, not(call("direnv-is-allowed"))), ...colours(job, "direnv", "_denied"), body },
    { test, ...colours(job, "direnv"), body },
  ];
};

const docker: Item = ({ job }) => {
  const usual = job.text("docker_default_contexts");
  const name = withNamed(call("tide-docker"), differing({ usual }, { usual: "default colima" }));
  return [{ ...colours(job, "docker"), body: [icon(job, "docker_icon"), name] }];
};

const shellLevel: Item = ({ job }) => {
  const test = gt(env("SHLVL"), job.number("shlvl_threshold", 1));
  return [{ test, ...colours(job, "shlvl"), body: [icon(job, "shlvl_icon"), env("SHLVL")] }];
};

/** subline's names for the modes, by tide's. */
const VI_MODES = Object.entries({ default: "normal", insert: "insert", replace: "replace", visual: "visual" });

const viMode: Item = ({ job, mode }) =>
  VI_MODES.map(([name, ownName]) => ({
    test: eq(mode, ownName),
    ...colours(job, "vi_mode", `_${name}`),
    body: sign(job, `vi_mode_icon_${name}`),
  }));

const privateMode: Item = ({ job }) => {
  const test = call("shell-var", "fish_private_mode");
  return [{ test, ...colours(job, "private_mode"), body: sign(job, "private_mode_icon") }];
};

export const ITEMS: ReadonlyMap<string, Item> = new Map(
  Object.entries<Item>({
    aws: withIcon("aws", "tide-aws"),
    bun: withIcon("bun", "tide-bun"),
    cmd_duration: duration,
    context,
    crystal: withIcon("crystal", "tide-crystal"),
    direnv,
    distrobox: withIcon("distrobox", "tide-distrobox"),
    docker,
    elixir: withIcon("elixir", "tide-elixir"),
    gcloud: withIcon("gcloud", "tide-gcloud"),
    git,
    go: withIcon("go", "tide-go"),
    java: withIcon("java", "tide-java"),
    jobs,
    kubectl: withIcon("kubectl", "tide-kubectl"),
    nix_shell: withIcon("nix_shell", "tide-nix-shell"),
    node: withIcon("node", "tide-node"),
    os: ({ job }) => [{ test: true, ...colours(job, "os"), body: sign(job, "os_icon") }],
    php: withIcon("php", "tide-php"),
    private_mode: privateMode,
    pulumi: withIcon("pulumi", "tide-pulumi"),
    pwd,
    python: withIcon("python", "tide-python"),
    ruby: withIcon("ruby", "tide-ruby"),
    rustc: withIcon("rustc", "tide-rustc"),
    shlvl: shellLevel,
    status,
    terraform: withIcon("terraform", "tide-terraform"),
    time: ({ job }) => [{ test: true, ...colours(job, "time"), body: localTime(job.text("time_format")) }],
    toolbox: withIcon("toolbox", "tide-toolbox"),
    vi_mode: viMode,
    zig: withIcon("zig", "tide-zig"),
  }),
);

/** The sign before the cursor. It is no segment: it has no background, and no separators. */
export function character({ job, mode }: Config): Body {
  const turned = VI_MODES.filter(([name]) => name !== "insert").map(
    ([name, ownName]) => [eq(mode, ownName), sign(job, `character_vi_icon_${name}`)] as const,
  );
  const words = (name: string): Value => styleWords(job.style(name));
  const style = choice([call("exit-code"), words("character_color_failure")], [true, words("character_color")]);
  return styled([call("styles", style)], branches(...turned, [true, sign(job, "character_icon")]));
}

const OF_ANY_ITEM = new RegExp(`^(?:${[...ITEMS.keys()].join("|")})_(?:bg_color|color|icon)$`);
const OTHER_SETTINGS = new RegExp(
  `^(?:${[
    "character_(?:color|color_failure|icon|vi_icon_(?:default|replace|visual))",
    "cmd_duration_(?:decimals|threshold)",
    "context_(?:always_display|color_(?:default|root|ssh)|hostname_parts)",
    "direnv_(?:bg_)?color_denied",
    "docker_default_contexts|jobs_number_threshold|shlvl_threshold|time_format",
    `git_(?:bg_color_(?:unstable|urgent)|color_(?:branch|operation|${COUNTS.join("|")})|truncation_(?:length|strategy))`,
    "pwd_(?:color_(?:anchors|dirs|truncated_dirs)|icon_(?:home|unwritable)|markers)",
    "status_(?:bg_color|color|icon)_failure",
    "vi_mode_(?:bg_color|color|icon)_(?:default|insert|replace|visual)",
  ].join("|")})$`,
);

export const isItemSetting = (name: string): boolean => OF_ANY_ITEM.test(name) || OTHER_SETTINGS.test(name);
