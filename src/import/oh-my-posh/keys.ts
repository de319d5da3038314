// The keys of a theme that are understood, and notes on all the others.

import type { Notes } from "../notes";
import type { Table } from "./config";
import { KINDS } from "./segments";
import { LANGUAGES } from "./segments/languages";

// Each list has the keys that are followed. `key=value` is followed only with that value.

const THEME = `accent_color blocks console_title_template cursor_style extends final_space maps palette palettes
  secondary_prompt terminal_background tooltips tooltips_action transient_prompt var`;
const BLOCK =
  "alignment filler force index leading_diamond newline overflow segments trailing_diamond type restart_cycle=false";
const COLOURS = "background background_templates foreground foreground_templates";
const SEGMENT = `${COLOURS} alias exclude_folders fallback_template force include_folders index invert_powerline
  leading_diamond leading_powerline_symbol max_width min_width options powerline_symbol properties style template templates
  templates_logic tips toggled trailing_diamond type interactive=false`;

const THEME_TABLES: Readonly<Record<string, string>> = {
  maps: "host_name shell_name user_name",
  palettes: "list template",
  secondary_prompt: `${COLOURS} template multiline_keepprompt=false`,
  transient_prompt: `${COLOURS} filler newline right_template template`,
};

const LANGUAGE = "display_mode extensions fetch_version folders home_enabled";
const STATUS = "always_enabled status_separator status_template";
const GAUGE = "gauge_marked_char gauge_unmarked_char";

/** By the segment's type. A language has those of all languages too, and `os` takes the name of any system. */
const OPTIONS: Readonly<Record<string, string | undefined>> = {
  aws: "display_default",
  az: "source=cli source=cli|pwsh source=first_match",
  battery: "charged_icon charging_icon discharging_icon not_charging_icon display_error=false",
  cftarget: "display_mode",
  claude: GAUGE,
  copilot_cli: GAUGE,
  docker: "extensions display_mode=context display_mode=files fetch_context=true",
  dotnet: "fetch_sdk_version=false",
  executiontime: "always_enabled style threshold",
  exit: STATUS,
  git: `azure_devops_icon bitbucket_icon branch_ahead_icon branch_behind_icon branch_gone_icon branch_icon
    branch_identical_icon branch_template cherry_pick_icon codeberg_icon codecommit_icon commit_icon disable_with_jj
    fetch_bare_info fetch_push_status fetch_status fetch_upstream_icon fetch_user git_icon github_icon gitlab_icon
    ignore_status mapped_branches merge_icon no_commits_icon rebase_icon revert_icon status_formats tag_icon
    untracked_modes upstream_icons`,
  go: "parse_go_work_file=false parse_mod_file=false",
  haskell: "stack_ghc_mode=never",
  helm: "display_mode",
  jujutsu: "fetch_status=true fetch_ahead_counter=false ignore_working_copy=true",
  kubectl: "cluster_aliases context_aliases parse_kubeconfig display_error=false",
  mercurial: "fetch_status",
  node: "bun_icon fetch_package_manager npm_icon pnpm_icon yarn_icon",
  path: `cycle cycle_folder_separator dir_length display_root edge_format folder_format folder_icon folder_separator_icon
    folder_separator_template full_length_dirs gitdir_format hide_root_location home_icon left_format mapped_locations
    mapped_locations_enabled mapped_locations_regex_expand max_depth max_width mixed_threshold right_format style`,
  project: "always_enabled",
  pulumi: "fetch_about fetch_stack",
  python: "default_venv_names display_default fetch_virtual_env folder_name_fallback",
  shell: "mapped_shell_names",
  status: STATUS,
  sysinfo: "precision",
  terraform: "command fetch_version",
  time: "time_format",
};

// These change nothing that a prompt shows here. They say how oh-my-posh does its work, or are for Windows, or it has
// stopped reading them. subline sends prompt marks and the folder to the terminal by itself.

const IDLE_IN_THEME = `$schema async console_title console_title_style enable_cursor_positioning osc99 patch_pwsh_bleed pwd
  shell_integration streaming terminal_features upgrade version`;
const IDLE_IN_SEGMENT = "cache placeholder timeout";
const IDLE_OPTIONS = `cache_duration display_cygpath fetch_stash_count fetch_worktree_count native_fallback native_status
  root_icon windows_registry_icon`;

/** Oh-my-posh follows these, and subline has nothing like them. */
const LEFT_OUT = "cycle debug_prompt error_line iterm_features valid_line";

/** With its value, where a key is known but that value is not. */
function keysBesides(table: Table, known: string): string[] {
  const words = known.split(/\s+/);
  return table
    .keys()
    .filter((key) => table.raw(key) !== undefined)
    .map((key) => (words.some((word) => word.startsWith(`${key}=`)) ? `${key}=${table.text(key)}` : key))
    .filter((key) => !words.includes(key));
}

export function noteUnknownKeys(theme: Table, notes: Notes): void {
  const check = (table: Table, known: string, owner: string, noun = "key"): void => {
    for (const key of keysBesides(table, known))
      notes.add(`${table.place}: the ${noun} ${key} of ${owner} is not understood, and has no effect`);
  };
  for (const key of LEFT_OUT.split(" "))
    if (theme.raw(key) !== undefined) notes.add(`${theme.place}: ${key} is left out`);
  check(theme, `${THEME} ${IDLE_IN_THEME} ${LEFT_OUT}`, "the theme");
  for (const [key, known] of Object.entries(THEME_TABLES)) check(theme.table(key), known, key);
  const blocks = theme.tables("blocks");
  for (const [i, block] of blocks.entries()) check(block, BLOCK, `block ${i + 1}`);
  for (const segment of [...blocks.flatMap((block) => block.tables("segments")), ...theme.tables("tooltips")]) {
    const type = segment.text("type");
    // A segment of another type is named as a whole.
    if (!Object.hasOwn(KINDS, type)) continue;
    check(segment, `${SEGMENT} ${IDLE_IN_SEGMENT}`, `the segment ${type}`);
    const options = `${OPTIONS[type] ?? ""} ${Object.hasOwn(LANGUAGES, type) ? LANGUAGE : ""} ${IDLE_OPTIONS}`;
    if (type !== "os") check(segment.table("options"), options, `the segment ${type}`, "option");
  }
}
