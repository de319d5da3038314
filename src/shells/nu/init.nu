# Each prompt is a one-shot run. Where a fact is late and nu can repaint, a job asks again.
export-env {
  $env.SUBLINE_INIT = @script@
  # A record or a closure is not exported. As a string, PROMPT_COMMAND would be run by any bash started from here.
  let is_hooked = ($env._subline? != null)
  $env._subline = {
    count: 0, has_run: false, job: null, facts: []
    reply: {left: "> ", right: "", continuation: "", transient: "", uses: "", outcome: ""}
    ask: {|arguments|
      let plain = {left: "> ", right: "", continuation: "", transient: "", uses: "", switches: "", outcome: "", preamble: "", error: ""}
      let more = (if $env.config.edit_mode == vi { [--vi-mode insert --also-normal yes] } else { [] })
      let reply = (do {
        # It cannot start in a deleted folder.
        cd /
        try { ^@binary@ hook ...$arguments ...$more ...[@options@] | complete | get stdout | from json | default $plain } catch { $plain }
      })
      # nu draws only the indicator anew when the vi mode changes, so that holds the last line.
      let last = {|text| (ansi reset) + ($text | split row "\n" | last) }
      $reply | merge {
        above: ((ansi reset) + ($reply.left | str replace -r '[^\n]*\z' ''))
        insert: (do $last $reply.left)
        normal: (do $last ($reply.normal? | default $reply.left))
      }
    }
  }

  let before_prompt = {||
    let state = $env._subline
    let jobs = (if (which "job list" | is-empty) { 0 } else { job list | where id != $state.job | length })
    let facts = [
      --cwd $env.PWD --exit-code $env.LAST_EXIT_CODE --jobs $jobs --columns (term size).columns
      --duration (if $state.has_run { $env.CMD_DURATION_MS? | default "" } else { "" })
      --count ($state.count + 1) --pid $nu.pid
    ] | each { into string }
    let reply = (do $state.ask $facts)
    if $reply.error != "" { print -e $reply.error }
    print -n $reply.preamble
    $env._subline = ($state | merge {count: ($state.count + 1), has_run: false, facts: $facts, reply: $reply})
    $env.PROMPT_COMMAND = {|| $env._subline.reply.above }
    $env.PROMPT_INDICATOR = {|| $env._subline.reply.insert }
    $env.PROMPT_INDICATOR_VI_INSERT = {|| $env._subline.reply.insert }
    $env.PROMPT_INDICATOR_VI_NORMAL = {|| $env._subline.reply.normal }
    $env.PROMPT_COMMAND_RIGHT = {|| if $env._subline.reply.right != "" { (ansi reset) + $env._subline.reply.right } else { "" } }
    if $reply.uses =~ continuation { $env.PROMPT_MULTILINE_INDICATOR = {|| (ansi reset) + $env._subline.reply.continuation } }
    if $reply.uses =~ title { $env.config.shell_integration.osc2 = false }
    # An environment's name shows once: where the script has it, the tool's own prefix goes.
    $reply.switches | split row " " | parse "{name}={value}" | reduce -f {} {|it, all| $all | insert $it.name $it.value } | load-env
    if $reply.uses =~ transient {
      let collapsed = {|| (ansi reset) + $env._subline.reply.transient }
      load-env {
        TRANSIENT_PROMPT_COMMAND: {|| "" }, TRANSIENT_PROMPT_COMMAND_RIGHT: {|| "" }, TRANSIENT_PROMPT_INDICATOR: $collapsed
        TRANSIENT_PROMPT_INDICATOR_VI_INSERT: $collapsed, TRANSIENT_PROMPT_INDICATOR_VI_NORMAL: $collapsed
      }
    }
  }
  let before_command = {|| $env._subline.has_run = ((commandline | str trim) != "") }

  # These are text, which is parsed only when it runs, because an older nu lacks the commands.
  let stop_job = 'if $env._subline.job != null { try { job kill $env._subline.job }; $env._subline.job = null }'
  let repaint = 'if $env._subline.reply.outcome == late {
    $env._subline.job = (job spawn {
      let reply = (do $env._subline.ask ($env._subline.facts ++ [--wait "10000"]))
      (commandline set-prompt $reply.above --right ((ansi reset) + $reply.right) --indicator $reply.insert
        --vi-insert $reply.insert --vi-normal $reply.normal)
    })
  }'
  let can_repaint = (which "commandline set-prompt" | is-not-empty)

  if not $is_hooked {
    $env.config.render_right_prompt_on_last_line = true
    let before = ($env.config.hooks.pre_prompt? | default [])
    $env.config.hooks.pre_prompt = $before ++ (if $can_repaint { [$stop_job $before_prompt $repaint] } else { [$before_prompt] })
    let after = ($env.config.hooks.pre_execution? | default [])
    $env.config.hooks.pre_execution = $after ++ [$before_command] ++ (if $can_repaint { [$stop_job] } else { [] })
  }
}
