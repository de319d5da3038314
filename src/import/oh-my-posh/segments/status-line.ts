// Oh-my-posh's segments for a status line, which read the JSON that is piped in.
import { fact, filledValue, type Text } from "../../evaluate/text";
import { all, call, type Expression, gt, provided } from "../../tree/build";
import type { Table } from "../config";
import type { Datum, Fields } from "../template/values";
import type { Kind } from "./kind";

const amount = (...keys: string[]): Expression => call("posh-amount", call("input", ...keys));
const usage = (key: string): Expression => amount("context_window", key);

const SPELLINGS = /^(?:id|url|cwd|usd|ms|api|pr)$/;
const fieldName = (key: string): string =>
  key
    .split("_")
    .map((word) => (SPELLINGS.test(word) ? word.toUpperCase() : word[0].toUpperCase() + word.slice(1)))
    .join("");

/** Each path leads to a field of the input. It is text, or with `#` a number, or with `?` a truth. */
function fieldsAt(paths: readonly string[], above: readonly string[] = []): Fields {
  const groups = Map.groupBy(paths, (path) => path.split(".")[0]);
  const datum = (key: string, below: string[]): Datum => {
    const keys = [...above, key.replace(/[#?]$/, "")];
    if (below[0] !== key)
      return {
        fields: fieldsAt(
          below.map((path) => path.slice(key.length + 1)),
          keys,
        ),
        present: call("has-input", ...keys),
      };
    return key.endsWith("#")
      ? { number: amount(...keys) }
      : key.endsWith("?")
        ? { test: call("input", ...keys) }
        : fact("input", ...keys);
  };
  return Object.fromEntries(
    [...groups].map(([key, below]) => [fieldName(key.replace(/[#?]$/, "")), datum(key, below)]),
  );
}

const under = (start: string, keys: string): string[] => keys.split(" ").map((key) => `${start}.${key}`);

const SHARED = [
  ..."session_id session_name transcript_path cwd version model.id model.display_name workspace.current_dir".split(" "),
  ...under("cost", "total_duration_ms# total_api_duration_ms# total_lines_added# total_lines_removed#"),
  ...under(
    "context_window",
    "used_percentage# remaining_percentage# total_input_tokens# total_output_tokens# context_window_size#",
  ),
];

const gauge = (percent: Expression, options?: Table): Text =>
  fact(
    "posh-gauge",
    percent,
    options?.text("gauge_marked_char", "▰") ?? "▰",
    options?.text("gauge_unmarked_char", "▱") ?? "▱",
  );
const left = (percent: Expression): Expression => call("sub", 100, percent);

/** A number, which also has gauges. */
const percentage = (value: Expression): Datum => ({
  number: value,
  fields: { Gauge: gauge(left(value)), GaugeUsed: gauge(value), String: filledValue(value) },
});

const bounded = (value: Expression): Expression => call("min", 100, call("max", 0, call("round", value)));

/** The tools' own figure, or else that of the tokens. */
function usageFields(tokens: Expression, isCounted: Expression, options: Table): Fields {
  const counted = provided(
    all(isCounted, usage("context_window_size")),
    call("div", call("mul", tokens, 100), usage("context_window_size")),
    0,
  );
  const used = bounded(
    provided(call("has-input", "context_window", "used_percentage"), usage("used_percentage"), counted),
  );
  return {
    TokenUsagePercent: percentage(used),
    TokenGauge: gauge(left(used), options),
    TokenGaugeUsed: gauge(used, options),
    FormattedTokens: fact("posh-tokens", tokens),
    FormattedDuration: fact("posh-minutes", amount("cost", "total_duration_ms")),
    FormattedAPIDuration: fact("posh-minutes", amount("cost", "total_api_duration_ms")),
  };
}

const claude: Kind = (options) => {
  const current = call(
    "add",
    ...["", "cache_creation_", "cache_read_"].map((kind) =>
      amount("context_window", "current_usage", `${kind}input_tokens`),
    ),
  );
  const tokens = provided(current, current, call("add", usage("total_input_tokens"), usage("total_output_tokens")));
  const dollars = amount("cost", "total_cost_usd");
  const [hours, days] = ["five_hour", "seven_day"].map((key) => bounded(amount("rate_limits", key, "used_percentage")));
  const paths = [
    ...SHARED,
    ..."cost.total_cost_usd# effort.level output_style.name vim.mode agent.name thinking.enabled? fast_mode?".split(
      " ",
    ),
    ...under("workspace", "project_dir git_worktree repo.host repo.owner repo.name"),
    ...under("worktree", "name path branch original_cwd original_branch"),
    ...under("pr", "number url review_state"),
    ...under(
      "context_window.current_usage",
      "input_tokens# output_tokens# cache_creation_input_tokens# cache_read_input_tokens#",
    ),
  ];
  return {
    enabled: call("has-input"),
    template: " \u{f0bc9} {{ .Model.DisplayName }} \uf2d0 {{ .TokenGauge }} ",
    fields: {
      ...fieldsAt(paths),
      ...usageFields(tokens, call("has-input", "context_window", "current_usage"), options),
      FormattedCost: fact("concat", "$", call("decimals", dollars, provided(gt(0.01, dollars), 4, 2))),
      FiveHourUsage: percentage(hours),
      FiveHourGauge: gauge(hours, options),
      SevenDayUsage: percentage(days),
      SevenDayGauge: gauge(days, options),
    },
  };
};

const copilot: Kind = (options) => ({
  enabled: call("has-input"),
  template: " \uec1e {{ .Model.DisplayName }} \uf2d0 {{ .TokenGauge }} ",
  fields: {
    ...fieldsAt([
      ...SHARED,
      "username",
      "remote.connected?",
      "cost.total_premium_requests#",
      ...under("context_window", "total_tokens# current_context_tokens#"),
    ]),
    ...usageFields(
      provided(usage("current_context_tokens"), usage("current_context_tokens"), usage("total_tokens")),
      call("true"),
      options,
    ),
  },
});

export const STATUS_LINES = { claude, copilot_cli: copilot };
