# nu can keep no descriptor, so it talks to its helper through files. Where a fact is late, a job waits for it.
# The module keeps these names out of the session.
module subline-prompt {

const binary = @binary@
const options = [@options@]
const plain = {left: "> ", right: "", continuation: "", transient: "", uses: "", switches: "", outcome: "", preamble: "", error: ""}

# --- Asking the helper

def mailbox [words] { ^/bin/sh -c @mailbox@ sh ...$words | complete }

def start-helper [] {
  cd /
  let words = [start $"subline-($nu.pid)-(random chars --length 12)" $binary serve --pid $nu.pid --binary $binary ...$options]
  let lines = ((mailbox $words).stdout | lines)
  if ($lines | length) != 2 { return }
  # After a cleaner of /tmp has been here, someone else may make the folder anew. They cannot guess this name.
  let seal = $"($lines.1)/(random chars)"
  try { "" | save $seal; {pid: $lines.0, folder: $lines.1, seal: $seal} }
}

def send [helper, words, variables] {
  if not ($helper.seal | path exists) { return false }
  let request = (["" "\u{1}" ...$words "--" ...$variables "" "\u{2}" ""] | str join "\u{0}")
  try { $request | save --append --raw $"($helper.folder)/request"; true } catch { false }
}

def stop-helper [helper] { send $helper ["--id=1" "--kind=quit"] [] | ignore }

# A variable as a program would get it. Empty if it has no text.
def exported [name, value] {
  if ($value | describe --no-collect) in [string int float bool] { return $"($name)=($value)" }
  if $name == PATH { return $"PATH=($value | str join ':')" }
  let convert = ($env.ENV_CONVERSIONS? | default {} | transpose name ways | where name == $name).ways.to_string?.0?
  if $convert == null { "" } else { $"($name)=(do $convert $value)" }
}

# The helper names the variables that the script reads, and then gets only those, and git's.
# Here and below, `for` is much quicker than `each` and `where`.
def variables [names] {
  let all = $env
  let present = ($all | columns | str join " ")
  let gits = (if $present =~ GIT_ { $all | columns | where $it starts-with GIT_ } else { [] })
  let wanted = (if $names == "" { $all | reject _subline config } else { $all | select --optional ...($names | split row " ") ...$gits })
  mut entries = []
  for it in ($wanted | transpose name value) {
    if $it.value != null { $entries ++= [(exported $it.name $it.value)] }
  }
  $entries
}

# Gives the answer, or only an outcome of `dead` or `hung`.
def ask [helper, id, names, facts] {
  let answer = $"($helper.folder)/($id)"
  if not (send $helper [$"--id=($id)" "--kind=prompt" $"--names=($names)" ...$facts] (variables $names)) { return {outcome: dead} }
  # The answer is due sooner than a program could start.
  mut looks = 0
  while $looks < 500 and not ($answer | path exists) { $looks += 1 }
  if $looks == 500 and (mailbox [await $helper.pid $helper.folder $id]).exit_code == 2 { return {outcome: hung} }
  try { open --raw $answer | from json --strict } catch { {outcome: dead} }
}

# It cannot start in a deleted folder.
def one-shot [facts] {
  cd /
  try { (^$binary hook ...$facts --pid $nu.pid ...$options | complete).stdout | from json | default $plain } catch { $plain }
}

# Gives the state with an answer in it: from the helper, from a new one, or else from a one-shot run.
def answered [old] {
  mut state = $old
  # One failure is forgiven every so many prompts, so that a helper gets another chance.
  if $state.failures > 0 and $state.count mod @forgiveness@ == 0 { $state.failures -= 1 }
  for try in [1 2 3 4] {
    if $state.helper == null {
      if $state.failures >= @failures@ { break }
      $state = ($state | merge {helper: (start-helper), names: ""})
      if $state.helper == null { $state.failures += 1; break }
    }
    $state.id += 1
    let reply = (ask $state.helper $state.id $state.names $state.facts)
    if $reply.outcome in [drawn late] { return ($state | merge {reply: $reply, names: $reply.names}) }
    if $reply.outcome == send-all { $state.names = ""; continue }
    if $reply.outcome == restart { stop-helper $state.helper } else { $state.failures += 1 }
    $state.helper = null
    if $reply.outcome == hung { break }
  }
  $state | merge {reply: (one-shot [...$state.facts $"--count=($state.count)"])}
}

# --- Drawing

def last-line [text] { "\e[0m" + ($text | split row "\n" | last) }

# nu draws only the indicator anew when the vi mode changes, so that holds the last line.
def pieces [reply] {
  let insert = (last-line $reply.left)
  {
    above: ("\e[0m" + ($reply.left | split row "\n" | drop | append "" | str join "\n"))
    insert: $insert
    normal: (if $reply.normal? == null { $insert } else { last-line $reply.normal })
    right: (if $reply.right == "" { "" } else { "\e[0m" + $reply.right })
  }
}

# Follows a change in what the script uses.
def --env adapt [reply] {
  if $reply.uses =~ continuation { $env.PROMPT_MULTILINE_INDICATOR = {|| "\e[0m" + $env._subline.reply.continuation } }
  if $reply.uses =~ title { $env.config.shell_integration.osc2 = false }
  # An environment's name shows once: where the script has it, the tool's own prefix goes.
  $reply.switches | split row " " | parse "{name}={value}" | reduce -f {} {|it, all| $all | insert $it.name $it.value } | load-env
  if $reply.uses !~ transient { return }
  let collapsed = {|| "\e[0m" + $env._subline.reply.transient }
  load-env {
    TRANSIENT_PROMPT_COMMAND: {|| "" }, TRANSIENT_PROMPT_COMMAND_RIGHT: {|| "" }, TRANSIENT_PROMPT_INDICATOR: $collapsed
    TRANSIENT_PROMPT_INDICATOR_VI_INSERT: $collapsed, TRANSIENT_PROMPT_INDICATOR_VI_NORMAL: $collapsed
  }
}

def --env draw [] {
  let old = $env._subline
  mut jobs = 0
  if $old.has_jobs { for job in (job list) { if $job.id != $old.job { $jobs += 1 } } }
  let facts = [
    $"--cwd=($env.PWD)" $"--exit-code=($env.LAST_EXIT_CODE)" $"--jobs=($jobs)" $"--columns=((term size).columns)"
    $"--duration=(if $old.has_run { $env.CMD_DURATION_MS? })" $"--wait=($env.SUBLINE_TIMEOUT?)"
    ...(if $env.config.edit_mode == vi { ["--vi-mode=insert" "--also-normal=yes"] } else { [] })
  ]
  let state = (answered ($old | merge {count: ($old.count + 1), has_run: false, facts: $facts}))
  let reply = $state.reply
  if $reply.error not-in ["" $old.reply.error] { print --stderr $reply.error }
  print --no-newline $reply.preamble
  $env._subline = ($state | merge (pieces $reply))
  # A closure is not exported. As a string, PROMPT_COMMAND would be run by any bash started from here.
  load-env {
    PROMPT_COMMAND: {|| $env._subline.above }, PROMPT_COMMAND_RIGHT: {|| $env._subline.right }
    PROMPT_INDICATOR: {|| $env._subline.insert }, PROMPT_INDICATOR_VI_INSERT: {|| $env._subline.insert }
    PROMPT_INDICATOR_VI_NORMAL: {|| $env._subline.normal }
  }
  if [$reply.uses $reply.switches] != [$old.reply.uses $old.reply.switches] { adapt $reply }
}

# Calls `paint` with the prompt's pieces each time that a late fact or the timer changes them.
def follow [paint] {
  let state = $env._subline
  mut reply = $state.reply
  for look in 1.. {
    let old = $reply
    let has_timer = ($reply.uses =~ timer)
    if $look > 3000 and not $has_timer { break }
    # The helper writes its answer anew as facts arrive.
    $reply = (if $state.helper == null { one-shot [...$state.facts $"--count=($state.count)" "--wait=10000"] } else {
      sleep (if $has_timer and $look > 50 { 100ms } else { 20ms })
      open --raw $"($state.helper.folder)/($state.id)" | from json
    })
    if $reply.outcome not-in [drawn late] { break }
    if (pieces $reply) != (pieces $old) { do $paint (pieces $reply) }
    if $reply.outcome == drawn or $state.helper == null { break }
  }
}

# --- Set-up

export-env {
  $env.SUBLINE_INIT = @script@
  let is_hooked = ($env._subline?.draw? != null)
  # A second init may name another script, so the first one's helper goes, and the hooks call this one's code.
  if $env._subline?.helper? != null { stop-helper $env._subline.helper }
  $env._subline = {
    helper: null, id: 0, names: "", failures: 0, count: 0, has_run: false, job: null, facts: [], reply: $plain
    has_jobs: (which "job list" | is-not-empty), draw: {|| draw }, follow: {|paint| follow $paint }
  }

  # These are text, which is parsed only when it runs, because an older nu lacks the commands.
  let stop_job = {condition: {|| $env._subline.job != null }, code: 'try { job kill $env._subline.job }; $env._subline.job = null'}
  let repaint = {condition: {|| $env._subline.reply.outcome == late }, code: '$env._subline.job = (job spawn {
    do $env._subline.follow {|it|
      commandline set-prompt $it.above --right $it.right --indicator $it.insert --vi-insert $it.insert --vi-normal $it.normal
    }
  })'}
  let before_prompt = {|| do --env $env._subline.draw }
  let before_command = {|| $env._subline.has_run = ((commandline | str trim) != "") }
  let can_repaint = (which "commandline set-prompt" | is-not-empty)
  if not $is_hooked {
    $env.config.render_right_prompt_on_last_line = true
    let before = ($env.config.hooks.pre_prompt? | default [])
    $env.config.hooks.pre_prompt = $before ++ (if $can_repaint { [$stop_job $before_prompt $repaint] } else { [$before_prompt] })
    let after = ($env.config.hooks.pre_execution? | default [])
    $env.config.hooks.pre_execution = $after ++ [$before_command] ++ (if $can_repaint { [$stop_job] } else { [] })
  }
}

}
use subline-prompt
