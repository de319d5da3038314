# Each prompt is a one-shot run. Elvish runs it beside the editor, and repaints when it is done.
use str

set-env SUBLINE_INIT @script@
var uses = @uses@
# An environment's name shows once: where the script has it, the tool's own prefix goes.
for switch [(str:split ' ' @switches@)] { if (!=s $switch '') { set-env (str:split = $switch) } }
var codes = [0]
var duration = ''
var count = 0
# The last answer, and the count and folder that it was for.
var left right = '' ''
var drawn-for = []

fn codes-of {|error|
  if (or (eq $error $nil) (eq $error $ok)) {
    put 0
  } elif (not (has-key $error[reason] type)) {
    put 1
  } elif (eq $error[reason][type] pipeline) {
    all $error[reason][exceptions] | each {|part| codes-of $part }
  } elif (has-key $error[reason] exit-status) {
    put $error[reason][exit-status]
  } elif (has-key $error[reason] signal-number) {
    + 128 $error[reason][signal-number]
  } else {
    put 1
  }
}

# sh starts it from /, as it cannot start in a deleted folder. The terminal tells it the width.
fn ask {
  var failed = [0 (each {|code| if (!= $code 0) { put $code } } $codes)]
  var here = (if (eq $pwd /unknown/pwd) { put $E:PWD } else { put $pwd })
  try {
    /bin/sh -c 'cd / && exec "$0" "$@" </dev/null 2>/dev/tty' @binary@ hook --cwd $here --exit-code $failed[-1] ^
      --pipe-status (str:join ' ' [(each $to-string~ $codes)]) --duration $duration --jobs $num-bg-jobs ^
      --count $count --pid $pid @options@ 2>/dev/null | from-json
  } catch {
    put [&left='> ' &right='' &uses=$uses &preamble='' &error='']
  }
}

# Elvish may ask twice for one prompt.
set edit:prompt = {
  var this = [$count $pwd]
  if (not-eq $drawn-for $this) {
    var reply = (ask)
    set uses left right = $reply[uses] $reply[left] $reply[right]
    set drawn-for = $this
    if (!=s $reply[error] '') { edit:notify $reply[error] }
    print $reply[preamble] >/dev/tty
  }
  print $left
}
# It runs beside the left prompt, whose answer holds both.
set edit:rprompt = {
  var naps = 0
  while (and (str:contains $uses right) (not-eq $drawn-for [$count $pwd]) (< $naps 10000)) {
    sleep 1ms
    set naps = (+ $naps 1)
  }
  print $right
}
set edit:prompt-stale-transform = {|text| styled $text dim }
set edit:after-command = [$@edit:after-command {|command|
  set codes = [(try { codes-of $command[error] } catch { put 1 })]
  # The rc file counts as a command too.
  if (> $count 0) { set duration = (* $command[duration] 1000) }
}]
set edit:before-readline = [$@edit:before-readline { set count = (+ $count 1) }]
set edit:after-readline = [$@edit:after-readline {|_| set duration = '' }]
