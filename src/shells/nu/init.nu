# nu can keep no descriptor, so it talks to its helper through files. Where a fact is late, a job waits for it.
export-env {
  $env.SUBLINE_INIT = @script@
  let is_hooked = ($env._subline?.before_prompt? != null)
  # A second init may name another script, so the first one's helper goes.
  if $env._subline?.helper? != null { do $env._subline.send $env._subline.helper [--id=1 --kind=quit] [] }

  let plain = {left: "> ", right: "", continuation: "", transient: "", uses: "", switches: "", outcome: "", preamble: "", error: ""}
  let mailbox = {|words| ^/bin/sh -c @mailbox@ sh ...$words | complete }
  let owner_of = {|folder| try { ls --long --directory $folder | get 0.user } }

  let send = {|helper, words, variables|
    # After a cleaner of /tmp has been here, someone else may have made the folder anew.
    if (do $owner_of $helper.folder) != $helper.owner { return false }
    let request = ["" "\u{1}" ...$words "--" ...$variables "" "\u{2}" ""] | str join "\u{0}"
    try { $request | save --force --raw $"($helper.folder)/request"; true } catch { false }
  }

  # As a program would get them. The helper names those that the script reads, and then gets only those, and git's.
  let exported = {|names|
    let all = ($env | columns)
    let wanted = (if $names == "" { $all } else { $all | where $it =~ $"^\(?:GIT_.*|($names | str replace --all ' ' '|')\)$" })
    $wanted | each {|name|
      let value = ($env | get $name)
      let type = ($value | describe --no-collect)
      if $type in [string int float bool] { $"($name)=($value)" } else if $name == PATH { $"PATH=($value | str join ':')" } else {
        let convert = ($env.ENV_CONVERSIONS? | default {} | transpose name ways | where name == $name | get ways.to_string?.0?)
        if $convert != null { $"($name)=(do $convert $value)" }
      }
    }
  }

  # Gives the answer, or only an outcome of `dead` or `hung`.
  let ask = {|helper, id, names, facts|
    let answer = $"($helper.folder)/($id)"
    if not (do $send $helper [$"--id=($id)" --kind=prompt $"--names=($names)" ...$facts] (do $exported $names)) { return {outcome: dead} }
    # The answer is due sooner than a program could start.
    mut looks = 0
    while $looks < 300 and not ($answer | path exists) { $looks += 1 }
    let code = (if $looks < 300 { 0 } else { do $mailbox [await $helper.pid $helper.folder $id] | get exit_code })
    if $code == 2 { return {outcome: hung} }
    try { open --raw $answer | from json } catch { {outcome: dead} }
  }

  let start = {||
    let words = [start $"subline-($nu.pid)-(random chars --length 12)" @binary@ serve --pid $nu.pid --binary @binary@ @options@]
    let lines = (do { cd /; do $mailbox $words } | get stdout | lines)
    if ($lines | length) == 2 { {pid: $lines.0, folder: $lines.1, owner: (do $owner_of $lines.1)} }
  }

  # It cannot start in a deleted folder.
  let one_shot = {|facts|
    cd /
    try { ^@binary@ hook ...$facts --pid $nu.pid ...[@options@] | complete | get stdout | from json | default $plain } catch { $plain }
  }

  # Gives the state with an answer in it: from the helper, from a new one, or else from a one-shot run.
  let answered = {|old, facts|
    mut state = $old
    # One failure is forgiven every so many prompts, so that a helper gets another chance.
    if $state.failures > 0 and $state.count mod 16 == 0 { $state.failures -= 1 }
    for try in 1..4 {
      if $state.helper == null {
        if $state.failures >= 3 { break }
        $state = ($state | merge {helper: (do $start), names: ""})
        if $state.helper == null { $state.failures += 1; break }
      }
      $state.id += 1
      let reply = (do $ask $state.helper $state.id $state.names $facts)
      if $reply.outcome in [drawn late] { return ($state | merge {reply: $reply, names: $reply.names, is_helped: true}) }
      if $reply.outcome == send-all { $state.names = ""; continue }
      if $reply.outcome == restart { do $send $state.helper [--id=1 --kind=quit] [] } else { $state.failures += 1 }
      $state.helper = null
      if $reply.outcome == hung { break }
    }
    $state | merge {reply: (do $one_shot [...$facts $"--count=($state.count)"]), is_helped: false}
  }

  # nu draws only the indicator anew when the vi mode changes, so that holds the last line.
  let pieces = {|reply|
    let last = {|text| "\e[0m" + ($text | split row "\n" | last) }
    {
      above: ("\e[0m" + ($reply.left | str replace --regex '[^\n]*\z' ''))
      insert: (do $last $reply.left)
      normal: (do $last ($reply.normal? | default $reply.left))
      right: (if $reply.right == "" { "" } else { "\e[0m" + $reply.right })
    }
  }

  # A record or a closure is not exported. As a string, PROMPT_COMMAND would be run by any bash started from here.
  $env._subline = {
    helper: null, is_helped: false, id: 0, names: "", failures: 0, count: 0, has_run: false, job: null, facts: []
    reply: $plain, reported: "", adapted_to: null, send: $send, answered: $answered, one_shot: $one_shot, pieces: $pieces
  }

  $env._subline.before_prompt = {||
    let old = $env._subline
    let jobs = (if $old.can_list_jobs { job list | where id != $old.job | length } else { 0 })
    let facts = [
      $"--cwd=($env.PWD)" $"--exit-code=($env.LAST_EXIT_CODE)" $"--jobs=($jobs)" $"--columns=(term size | get columns)"
      $"--duration=(if $old.has_run { $env.CMD_DURATION_MS? })" $"--wait=($env.SUBLINE_TIMEOUT?)"
      ...(if $env.config.edit_mode == vi { [--vi-mode=insert --also-normal=yes] } else { [] })
    ]
    let state = (do $old.answered ($old | merge {count: ($old.count + 1), has_run: false, facts: $facts}) $facts)
    let reply = $state.reply
    if $reply.error not-in ["" $state.reported] { print --stderr $reply.error }
    print --no-newline $reply.preamble
    $env._subline = ($state | merge {reported: $reply.error, adapted_to: [$reply.uses $reply.switches], shown: (do $state.pieces $reply)})
    $env.PROMPT_COMMAND = {|| $env._subline.shown.above }
    $env.PROMPT_INDICATOR = {|| $env._subline.shown.insert }
    $env.PROMPT_INDICATOR_VI_INSERT = {|| $env._subline.shown.insert }
    $env.PROMPT_INDICATOR_VI_NORMAL = {|| $env._subline.shown.normal }
    $env.PROMPT_COMMAND_RIGHT = {|| $env._subline.shown.right }
    if $state.adapted_to != [$reply.uses $reply.switches] {
      if $reply.uses =~ continuation { $env.PROMPT_MULTILINE_INDICATOR = {|| "\e[0m" + $env._subline.reply.continuation } }
      if $reply.uses =~ title { $env.config.shell_integration.osc2 = false }
      # An environment's name shows once: where the script has it, the tool's own prefix goes.
      $reply.switches | split row " " | parse "{name}={value}" | reduce -f {} {|it, all| $all | insert $it.name $it.value } | load-env
      if $reply.uses =~ transient {
        let collapsed = {|| "\e[0m" + $env._subline.reply.transient }
        load-env {
          TRANSIENT_PROMPT_COMMAND: {|| "" }, TRANSIENT_PROMPT_COMMAND_RIGHT: {|| "" }, TRANSIENT_PROMPT_INDICATOR: $collapsed
          TRANSIENT_PROMPT_INDICATOR_VI_INSERT: $collapsed, TRANSIENT_PROMPT_INDICATOR_VI_NORMAL: $collapsed
        }
      }
    }
  }
  let before_command = {|| $env._subline.has_run = ((commandline | str trim) != "") }
  $env._subline.can_list_jobs = (which "job list" | is-not-empty)

  # These are text, which is parsed only when it runs, because an older nu lacks the commands.
  let stop_job = {condition: {|| $env._subline.job != null }, code: 'try { job kill $env._subline.job }; $env._subline.job = null'}
  let repaint = {condition: {|| $env._subline.reply.outcome == late }, code: '$env._subline.job = (job spawn {
    let state = $env._subline
    mut reply = $state.reply
    for look in 1..3000 {
      let old = $reply
      # The helper writes its answer anew as facts arrive.
      $reply = (if $state.is_helped { sleep 20ms; open --raw $"($state.helper.folder)/($state.id)" | from json } else {
        do $state.one_shot [...$state.facts $"--count=($state.count)" --wait=10000]
      })
      if $reply.outcome not-in [drawn late] { break }
      let shown = (do $state.pieces $reply)
      if $shown != (do $state.pieces $old) {
        commandline set-prompt $shown.above --right $shown.right --indicator $shown.insert --vi-insert $shown.insert --vi-normal $shown.normal
      }
      if $reply.outcome == drawn or not $state.is_helped { break }
    }
  })'}
  # A second init brings a hook of its own, which takes the first one's place.
  let before_prompt = {|| do --env $env._subline.before_prompt }
  let can_repaint = (which "commandline set-prompt" | is-not-empty)

  if not $is_hooked {
    $env.config.render_right_prompt_on_last_line = true
    let before = ($env.config.hooks.pre_prompt? | default [])
    $env.config.hooks.pre_prompt = $before ++ (if $can_repaint { [$stop_job $before_prompt $repaint] } else { [$before_prompt] })
    let after = ($env.config.hooks.pre_execution? | default [])
    $env.config.hooks.pre_execution = $after ++ [$before_command] ++ (if $can_repaint { [$stop_job] } else { [] })
  }
}
