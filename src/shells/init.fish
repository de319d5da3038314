if status is-interactive

# A second init may name another script, so the first one's helper goes.
functions -q _subline_stop; and _subline_stop
set -g _subline_binary @binary@
set -g _subline_options @options@
set -gx SUBLINE_INIT @script@
# fish 4 sends prompt marks and the directory itself.
string match -qv '3.*' $version; and set -a _subline_options --no-marks
set -g _subline_helper
set -g _subline_id 0
set -g _subline_failures 0
set -g _subline_kind prompt
set -g _subline_codes 0 0
set -g _subline_duration ''
set -g _subline_elapsed ''
set -g _subline_error ''
set -g _subline_flags ''
set -g _subline_collapsed
set -g _subline_list ''

# Gives the fields of an answer their names. fish has no continuation prompt, and clears up after a resize itself.
function _subline_take -a flags left continuation preamble error right transient title rows list words
    set -g _subline_new_flags $flags
    set -g _subline_left $left
    set -g _subline_preamble $preamble
    set -g _subline_new_error $error
    set -g _subline_right $right
    set -g _subline_transient $transient
    set -g _subline_title $title
    set -g _subline_list "$list"
    # The helper names the variables that the script reads, and from now on gets only those.
    test -z "$words"; or eval "function _subline_send_listed
        $words
    end"
    set -q argv[8]
end

function _subline_stop
    set -q _subline_helper[1]; or return 0
    set -g _subline_helper
    test -O $_subline_folder/request; and printf '\0\1\0%s\0quit\0\2\0' 1 >$_subline_folder/request
end

# Waits for the helper to write file $argv[1]. The status is 1 if it is dead, and 2 if it hangs.
# The answer is due sooner than `sleep` could start, so it first looks again and again.
function _subline_await
    set -l looks 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24
    for round in $looks
        for look in $looks
            test -e $argv[1]; and return 0
        end
    end
    set -l naps 45
    string match -qr '^\d+$' -- "$SUBLINE_TIMEOUT"; and set naps (math --scale 0 45 + $SUBLINE_TIMEOUT / 25)
    command /bin/sh -c 'naps=$3
        until [ -e "$1" ]; do
            if [ -d /proc/self ]; then [ -e "/proc/$2/cwd" ]; else kill -0 "$2"; fi || exit 1
            [ $((naps -= 1)) -gt 0 ] || exit 2
            if [ $(($3 - naps)) -le 8 ]; then command -p sleep 0.001; else command -p sleep 0.025; fi
        done' sh $argv[1] $_subline_helper $naps 2>/dev/null
end

function _subline_start
    test -x $_subline_binary; or return 1
    set -g _subline_list ''
    for base in $XDG_RUNTIME_DIR $TMPDIR /tmp
        set -g _subline_folder $base/subline-$fish_pid-(random)(random)
        test -d $base -a -w $base; and break
    end
    # sh starts it from /, as it cannot start in a deleted folder, and keeps it out of the job table.
    set -g _subline_helper (command /bin/sh -c 'cd / || exit; "$@" >/dev/null & echo $!' sh $_subline_binary serve \
        --pid $fish_pid --binary $_subline_binary --mailbox $_subline_folder $_subline_options 2>/dev/null)
    set -q _subline_helper[1]; and _subline_await $_subline_folder/ready; and test -O $_subline_folder
end

function _subline_ask -a keymap
    test -O $_subline_folder/request; or return 1
    set -g _subline_id (math $_subline_id + 1)
    set -l _subline_jobs 0
    jobs -q; and set _subline_jobs (count (jobs -g 2>/dev/null))
    set -l fields '' \x01 $_subline_id $_subline_kind $_subline_codes[1] "$_subline_codes[2..-1]" "$_subline_duration" \
        $_subline_jobs "$COLUMNS" "$SUBLINE_TIMEOUT" $PWD "$keymap" $_subline_letter_length $_subline_list
    if test -n "$_subline_list"
        _subline_send_listed $fields
    else
        printf '%s\0' $fields
        # `set --export` does not quote its values reliably, and a loop takes several times as long.
        eval "printf '%s\\0'" (set --export --names | string replace -rf '^\w+$' '"$0=$$$0"')
        printf '\0\2\0'
    end >$_subline_folder/request
    _subline_await $_subline_folder/$_subline_id; or return
    _subline_take (string split0 <$_subline_folder/$_subline_id)
    if string match -q 'e*' -- $_subline_new_flags
        _subline_ask $keymap
    end
end

function _subline_measure_letter --on-variable LANG --on-variable LC_ALL --on-variable LC_CTYPE
    set -g _subline_letter_length (string length -- (string unescape --style=url %C3%A9))
end
_subline_measure_letter

function _subline_give_up -a how
    test $how = 2; and command kill -KILL $_subline_helper 2>/dev/null
    set -g _subline_helper
    set -g _subline_failures (math $_subline_failures + 1)
    test -O $_subline_folder; and command rm -rf -- $_subline_folder
end

function _subline_from_helper
    for try in 1 2
        if not set -q _subline_helper[1]
            test $_subline_failures -lt 3; or return 1
            _subline_start; or begin
                set -q _subline_folder; and _subline_give_up $status
                return 1
            end
        end
        _subline_ask $argv
        set -l outcome $status
        if test $outcome != 0
            _subline_give_up $outcome
            test $outcome = 1; or return 1
        else if string match -q 'x*' -- $_subline_new_flags
            _subline_stop
        else
            return 0
        end
    end
    return 1
end

function _subline_from_one_shot -a keymap
    set -lx SUBLINE_TIMEOUT "$SUBLINE_TIMEOUT"
    _subline_take (command /bin/sh -c 'cd / && exec "$@"' sh $_subline_binary hook --cwd=$PWD \
        --exit-code=$_subline_codes[1] --pipe-status="$_subline_codes[2..-1]" --duration="$_subline_duration" \
        --jobs=(count (jobs -g 2>/dev/null)) --columns="$COLUMNS" --vi-mode="$keymap" \
        --letter-length=$_subline_letter_length $_subline_options </dev/null 2>/dev/null | string split0)
end

function _subline_adapt -a flags
    set -g _subline_flags $flags
    # An environment's name shows once: where the script has it, the tool's own prefix goes.
    string match -q '*v*' -- $flags; and set -g VIRTUAL_ENV_DISABLE_PROMPT 1
    string match -q '*a*' -- $flags; and set -gx CONDA_CHANGEPS1 false
    if string match -q '*r*' -- $flags
        function fish_right_prompt
            set -q _subline_collapsed[1]; or printf %s $_subline_right
        end
    end
    if string match -q '*w*' -- $flags
        function fish_title
            printf %s $_subline_title
        end
    end
    if string match -q '*m*' -- $flags
        function fish_mode_prompt
        end
    end
    # From 4.1, fish collapses a prompt itself. There, keys that are typed ahead would overtake a bound Enter.
    if not string match -qr '^(3|4\.0)\.' -- $version
        if string match -q '*t*' -- $flags
            set -g fish_transient_prompt 1
        end
    else if string match -q '*t*' -- $flags
        for mode in default insert
            # An Enter that is typed while a command runs arrives as a line feed.
            for key in \r \n
                bind --user -M $mode $key >/dev/null 2>&1; or bind --user -M $mode $key _subline_enter
            end
        end
    end
end

function _subline_draw
    set -l keymap
    contains -- "$fish_key_bindings" fish_vi_key_bindings fish_hybrid_key_bindings; and set keymap $fish_bind_mode
    _subline_from_helper $keymap; or _subline_from_one_shot $keymap
    or _subline_take '' (string replace -ra '[[:cntrl:]]' '?' -- $PWD | string collect)' $ '
    test "$_subline_new_flags" = "$_subline_flags"; or _subline_adapt $_subline_new_flags
end

function fish_prompt
    if test "$argv[1]" = --final-rendering; and string match -q '*t*' -- $_subline_flags
        set -g _subline_collapsed 1
    end
    if set -q _subline_collapsed[1]
        # fish would leave the rest of a taller prompt on the screen.
        printf '\e[J%s' $_subline_transient
        return
    end
    _subline_draw
    if test $_subline_kind = prompt
        set -g _subline_kind redraw
        if test "$_subline_new_error" != "$_subline_error"
            set -g _subline_error $_subline_new_error
            test -z "$_subline_error"; or printf '%s\n' $_subline_error >&2
        end
        printf %s $_subline_preamble >&2
    end
    printf %s $_subline_left
end

# A virtualenv that is active already has saved the prompt from before, and `deactivate` puts that back.
if functions -q _old_fish_prompt
    functions -e _old_fish_prompt
    functions -c fish_prompt _old_fish_prompt
end

function _subline_new_prompt --on-event fish_prompt
    set -g _subline_kind prompt
    set -g _subline_duration $_subline_elapsed
    set -g _subline_elapsed ''
    set -g _subline_collapsed
    # Old failures are forgiven, so a helper gets another chance.
    if test $_subline_failures -gt 0
        set -g _subline_id (math $_subline_id + 1)
        test (math $_subline_id % 32) -lt 2; and set -g _subline_failures (math $_subline_failures - 1)
    end
end

function _subline_preexec --on-event fish_preexec
    string match -q '*o*' -- $_subline_flags; and printf '\e]133;C\a'
    # Only Linux lets the helper see an `exec` for itself.
    string match -qr '^\s*exec\s' -- $argv[1]; and _subline_stop
end

function _subline_postexec --on-event fish_postexec
    set -g _subline_codes $status $pipestatus
    set -g _subline_elapsed $CMD_DURATION
end

function _subline_repaint --on-signal URG
    commandline -f repaint 2>/dev/null
end

function _subline_enter
    if string match -q '*t*' -- $_subline_flags; and not commandline --paging-mode
        set -l line (commandline)
        if commandline --is-valid; or test -z "$line"
            set -g _subline_collapsed 1
            commandline -f repaint
        end
    end
    commandline -f execute
end

# fish draws its mode before the prompt, and its `activate` wraps the prompt function for good.
_subline_adapt @flags@

end
