// Maps starship's modules for a status line, which read the JSON that is piped in, to the library's definitions.
import { all, any, atLeast, call, concat, type Expression, lookup, not, type Test } from "../tree/build";
import { type Behaviour, type Describe, described, type Modules } from "./module";
import type { Options } from "./options";

/** The profile that `starship statusline` draws, unless the config has one of that name. */
export const STATUS_LINE = { name: "claude-code", format: "$claude_model$git_branch$claude_context$claude_cost" };

const field = (...keys: string[]): Expression => call("input", ...keys);
const amount = (...keys: string[]): Expression => call("starship-amount", field(...keys));
const counted = (...keys: string[]): Expression => call("starship-count", amount(...keys));

/** A threshold, and the style from there up. Null hides the module. */
type Level = readonly [number, string | null];

/** The style of the highest level that the value has reached. */
function byLevel(
  value: Expression,
  options: Options,
  usual: readonly Level[],
): Pick<Behaviour, "looks"> & { shows: Test } {
  const userLevels = options
    .rows("display")
    .map(
      (row): Level => [row.number("threshold"), row.flag("hidden") ? null : (row.optional("style") ?? "bold green")],
    );
  const levels = (options.isSet("display") ? userLevels : usual).toSorted(([a], [b]) => a - b);
  const reaches = (i: number): Test => i < levels.length && atLeast(value, levels[i][0]);
  const shown = levels.flatMap(([, style], i) => (style === null ? [] : [{ i, style }]));
  return {
    shows: any(...shown.map(({ i }) => all(reaches(i), not(reaches(i + 1))))),
    looks: shown.toReversed().map(({ i, style }) => [reaches(i), { styles: { style } }] as const),
  };
}

const model: Describe = (options) => {
  const id = field("model", "id");
  const name = field("model", "display_name");
  const aliases = options.pairs("model_aliases");
  return {
    when: call("has-input"),
    variables: {
      model: lookup(id, aliases, lookup(name, aliases, name)),
      model_id: id,
      effort: field("effort", "level"),
    },
  };
};

const context: Describe = (options) => {
  const used = call("starship-claude-context-used");
  const percent = call("round", used);
  const { shows, looks } = byLevel(used, options, [
    [0, null],
    [30, "bold green"],
    [60, "bold yellow"],
    [80, "bold red"],
  ]);
  const signs = ["full", "partial", "empty"].map((kind) => options.text(`gauge_${kind}_symbol`));
  const total = (key: string): Expression => counted("context_window", key);
  const current = (key: string): Expression => counted("context_window", "current_usage", key);
  return {
    when: all(call("has-input"), shows),
    looks,
    variables: {
      gauge: call("starship-gauge", percent, options.number("gauge_width"), ...signs),
      percentage: concat(percent, "%"),
      input_tokens: total("total_input_tokens"),
      output_tokens: total("total_output_tokens"),
      total_tokens: total("context_window_size"),
      curr_input_tokens: current("input_tokens"),
      curr_output_tokens: current("output_tokens"),
      curr_cache_creation_tokens: current("cache_creation_input_tokens"),
      curr_cache_read_tokens: current("cache_read_input_tokens"),
    },
  };
};

const cost: Describe = (options) => {
  const dollars = call("starship-claude-dollars");
  const { shows, looks } = byLevel(dollars, options, [
    [0, null],
    [1, "bold yellow"],
    [5, "bold red"],
  ]);
  return {
    when: all(call("has-input", "cost"), shows),
    looks,
    variables: {
      cost: call("decimals", dollars, 2),
      duration: call("starship-duration", amount("cost", "total_duration_ms")),
      api_duration: call("starship-duration", amount("cost", "total_api_duration_ms")),
      lines_added: counted("cost", "total_lines_added"),
      lines_removed: counted("cost", "total_lines_removed"),
    },
  };
};

export const STATUS_MODULES: Modules = {
  claude_model: described(call("starship-claude-model"), model),
  claude_context: described(call("starship-claude-context"), context),
  claude_cost: described(call("starship-claude-cost"), cost),
};
