# Elvish asks for a prompt beside the editor, and repaints when it has come. It cannot list its variables, so sh
# passes each request on to the helper.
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
# The helper's id and folder, the number of the last request, and the error that has been shown.
var helper = []
var id failures reported = 0 0 ''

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

fn mailbox {|@words| /bin/sh -c @mailbox@ sh $@words </dev/null 2>/dev/null }

# Gives the answer, or only an outcome of `dead` or `hung`.
fn ask-helper {|kind facts|
  set id = (+ $id 1)
  try {
    mailbox ask $@helper $id --kind=$kind $@facts
    from-json <$helper[1]/$id
  } catch error {
    put [&outcome=(if (eq [(codes-of $error)] [2]) { put hung } else { put dead })]
  }
}

# Gives nothing if no helper answers.
fn from-helper {|facts|
  # One failure is forgiven every so many prompts, so that a helper gets another chance.
  if (and (> $failures 0) (== (% $count @forgiveness@) 0)) { set failures = (- $failures 1) }
  for try [first second] {
    if (eq $helper []) {
      if (>= $failures @failures@) { return }
      try { set helper = [(mailbox start subline-$pid'-'(randint 1000000000) @binary@ serve --pid $pid --binary @binary@ @options@)] } catch { }
      if (eq $helper []) { set failures = (+ $failures 1); return }
    }
    var reply = (ask-helper prompt $facts)
    if (has-value [drawn late] $reply[outcome]) { put $reply; return }
    if (eq $reply[outcome] restart) { nop (ask-helper quit []) } else { set failures = (+ $failures 1) }
    set helper = []
    if (eq $reply[outcome] hung) { return }
  }
}

# sh starts it from /, as it cannot start in a deleted folder.
fn from-one-shot {|facts|
  try {
    /bin/sh -c 'cd / && exec "$0" "$@"' @binary@ hook $@facts --count $count --pid $pid @options@ </dev/null 2>/dev/null | from-json
  } catch {
    put [&left='> ' &right='' &uses=$uses &preamble='' &error='']
  }
}

fn ask {
  var failed = [0 (each {|code| if (!= $code 0) { put $code } } $codes)]
  var here = (if (eq $pwd /unknown/pwd) { put $E:PWD } else { put $pwd })
  var facts = [--cwd=$here --exit-code=$failed[-1] --pipe-status=(str:join ' ' [(each $to-string~ $codes)])
    --duration=$duration --jobs=$num-bg-jobs --wait=$E:SUBLINE_TIMEOUT]
  var reply = (coalesce (from-helper $facts))
  if $reply { put $reply } else { from-one-shot $facts }
}

# A second init may name another script, so the first one's helper goes.
try { eval _subline-stop } catch { }
edit:add-var _subline-stop~ { if (not-eq $helper []) { nop (ask-helper quit []) } }

# Elvish may ask twice for one prompt.
set edit:prompt = {
  var this = [$count $pwd]
  if (not-eq $drawn-for $this) {
    var reply = (ask)
    set uses left right = $reply[uses] $reply[left] $reply[right]
    set drawn-for = $this
    if (not (has-value ['' $reported] $reply[error])) { edit:notify $reply[error] }
    set reported = $reply[error]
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
