if status is-interactive

# --- Set-up

# An instant prompt stays until the first real one. The helper of an earlier init ends, as that may have named another script.
if functions -q _subline_hand_over
    _subline_hand_over
else if functions -q _subline_stop
    _subline_stop
end
set -g _subline_binary @binary@
set -g _subline_options @options@
set -gx SUBLINE_INIT @script@
# fish 4 sends prompt marks and the directory itself.
set -g _subline_marks ''
string match -q '3.*' $version; or set -g _subline_marks own
# For `subline doctor`: whether the last prompt was subline's, and what runs before each prompt.
set -gx SUBLINE_PID $fish_pid
set -gx SUBLINE_SHOWN 0
set -gx SUBLINE_HOOKS ''
set -g _subline_helper
# `init` may have started one already, unless this script is read from a file.
if test $fish_pid = @parent@ -a -z "$_subline_coming"
    set -g _subline_coming @coming@
    set -g _subline_coming_as "$_subline_options --binary $_subline_binary"
end
set -g _subline_id 0
set -g _subline_failures 0
set -g _subline_prompts 0
set -g _subline_kind prompt
set -g _subline_codes 0 0
set -g _subline_shown 0
set -g _subline_collapsed
set -g _subline_typed -
for _subline_name in duration elapsed reported used exported names commands cleared line taken called questions followed
    set -g _subline_$_subline_name ''
end
# An answer is a file of commands that set these, and _subline_left, _subline_right and the like.
set -g _subline_uses @uses@
set -g _subline_switches @switches@

function _subline_measure_letter --on-variable LANG --on-variable LC_ALL --on-variable LC_CTYPE
    set -g _subline_letter_length (string length -- (string unescape --style=url %C3%A9))
end
_subline_measure_letter

# --- Asking the helper

function _subline_stop
    set -q _subline_helper[1]; or return 0
    set -g _subline_helper
    test -O $_subline_folder/request; and printf '%s\0' '' \x01 --id=1 --kind=quit \x02 >$_subline_folder/request
end

function _subline_mailbox
    SUBLINE_TIMEOUT="$SUBLINE_TIMEOUT" command /bin/sh -c @mailbox@ sh $argv 2>/dev/null
end

# The status is 1 if the helper is dead, and 2 if it hangs. The answer is due sooner than a program could start.
function _subline_await
    set -l looks 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24
    for round in $looks
        for look in $looks
            test -e $_subline_folder/$_subline_id; and return 0
        end
    end
    _subline_mailbox await $_subline_helper $_subline_folder $_subline_id
end

function _subline_start
    set -l found
    # One may be on its way already.
    if test -n "$_subline_coming" -a "$_subline_coming_as" = "$_subline_options --binary $_subline_binary"
        set found (_subline_mailbox adopt $_subline_coming)
    end
    set -g _subline_coming
    set -q found[2]; or set found (_subline_mailbox start subline-$fish_pid-(random)(random) $_subline_binary serve \
        --pid $fish_pid --binary $_subline_binary --instant="$_subline_instant" $_subline_options)
    set -q found[2]; or return 1
    set -g _subline_helper $found[1]
    set -g _subline_folder $found[2]
    set -g _subline_names ''
end

# The helper names the variables that the script reads, and from then on gets only those, and git's.
function _subline_ask
    test -O $_subline_folder/request; or return 1
    set -g _subline_id (math $_subline_id + 1)
    set -l _subline_wanted (set --export --names)
    if test -n "$_subline_names"
        set _subline_wanted (string match -r "^(?:GIT_.*|$_subline_pattern)\$" -- $_subline_wanted)
    end
    set -l _subline_variables
    for _subline_name in $_subline_wanted
        set -a _subline_variables "$_subline_name=$$_subline_name"
    end
    printf '%s\0' '' \x01 --id=$_subline_id --kind=$_subline_kind --taken=$_subline_taken --names=$_subline_names \
        $argv -- $_subline_variables '' \x02 >>$_subline_folder/request
    _subline_await; or return
    source $_subline_folder/$_subline_id; or return 1
    set -g _subline_taken $_subline_id
    test $_subline_outcome != send-all; or _subline_ask $argv
end

function _subline_make_pattern --on-variable _subline_names
    set -g _subline_pattern (string replace -a ' ' '|' -- $_subline_names)
end

function _subline_give_up
    set -g _subline_helper
    set -g _subline_failures (math $_subline_failures + 1)
end

function _subline_from_helper
    for try in 1 2
        if not set -q _subline_helper[1]
            test $_subline_failures -lt @failures@; or return 1
            _subline_start; or begin
                _subline_give_up
                return 1
            end
        end
        _subline_ask $argv
        set -l outcome $status
        if test $outcome != 0
            _subline_give_up
            test $outcome = 1; or return 1
        else if test $_subline_outcome = restart
            _subline_stop
        else
            return 0
        end
    end
    return 1
end

# --- Falling back

function _subline_from_one_shot
    set -g _subline_outcome ''
    command /bin/sh -c 'cd / && exec "$@"' sh $_subline_binary hook $argv $_subline_options </dev/null 2>/dev/null | source
    test -n "$_subline_outcome"
end

function _subline_plain
    set -g _subline_left (string replace -ra '[[:cntrl:]]' '?' -- $PWD | string collect)' $ '
    for name in right transient_right title preamble error uses questions
        set -g _subline_$name ''
    end
end

# --- The user's own variables and functions

# Sets `_subline_entry` to an answer that has these items, of which the first is its key.
function _subline_make_entry
    set -l entry \x1e$argv[1]
    for item in $argv[2..-1]
        set entry $entry\x1f(string replace -ra '[\x1e\x1f]' '' -- $item | string collect; or echo '')
    end
    string match -qr '(?s)^(?<entry>.{0,16384})' -- $entry
    set -g _subline_entry $entry
end

# A key, and a variable's name.
function _subline_read
    _subline_make_entry $argv[1] $$argv[2][1..-1]
    set -g _subline_values $_subline_values$_subline_entry
end

function _subline_return
    return $argv[1]
end

# A key, and a command.
function _subline_call
    set -l lines
    set -l code 127
    if type -q -- $argv[2]
        # The status differs from the pipeline's last code only after `not`.
        set -l ending (string join ' | ' -- '_subline_return '$_subline_codes[2..-1])
        test $_subline_codes[1] = $_subline_codes[-1]; or set ending "not $ending"
        set lines (eval $ending'; $argv[2..-1] </dev/null')
        set code $status
    end
    _subline_make_entry $argv[1] $code (string join \n -- $lines '' | string collect; or echo '')
    set -g _subline_called "$_subline_called$_subline_entry"
end

# --- Drawing

# Follows a change in what the script uses.
function _subline_adapt
    # An environment's name shows once: where the script has it, the tool's own prefix goes.
    for switch in (string split -n ' ' -- $_subline_exported)
        set -e (string split -f1 = -- $switch)
    end
    for switch in (string split -n ' ' -- $_subline_switches)
        set -gx (string split = -- $switch)
    end
    set -g _subline_used $_subline_uses
    set -g _subline_exported $_subline_switches
    set -l uses (string split ' ' -- $_subline_uses)
    if contains right $uses
        function fish_right_prompt
            if set -q _subline_collapsed[1]
                printf %s $_subline_transient_right
            else
                printf %s $_subline_right
            end
        end
    end
    if contains title $uses
        function fish_title
            printf %s $_subline_title
        end
    end
    if contains vi-mode $uses
        function fish_mode_prompt
        end
    end
    if contains is-cleared $uses; and not bind --user \cl >/dev/null 2>&1
        for mode in default insert
            bind --user -M $mode \cl _subline_clear
        end
    end
    contains transient $uses; or return
    # From 4.0, Ctrl-C only empties the line.
    if string match -q '3.*' -- $version
        for mode in default insert
            bind --user -M $mode \cc >/dev/null 2>&1; or bind --user -M $mode \cc _subline_cancel
        end
    end
    # From 4.1, fish collapses a prompt itself. There, keys that are typed ahead would overtake a bound Enter.
    if not string match -qr '^(3|4\.0)\.' -- $version
        set -g fish_transient_prompt 1
        return
    end
    # An Enter that is typed while a command runs arrives as a line feed.
    for mode in default insert
        for key in \r \n
            bind --user -M $mode $key >/dev/null 2>&1; or bind --user -M $mode $key _subline_enter
        end
    end
end

# Gets a prompt, and again for as long as it comes with questions.
function _subline_fetch
    set -l _subline_rounds
    # subline's own redraws read variables anew, but call functions again only in another folder.
    test "$PWD" = "$_subline_called_in"; or set -g _subline_called ''
    set -g _subline_values ''
    while not set -q _subline_rounds[50]
        set -l _subline_facts $argv "--answers=-$_subline_called$_subline_values"
        _subline_from_helper $_subline_facts; or _subline_from_one_shot $_subline_facts; or _subline_plain
        test -n "$_subline_questions"; or return 0
        eval $_subline_questions
        set -g _subline_called_in $PWD
        set -a _subline_rounds again
    end
end

function _subline_draw
    set -l _subline_mode ''
    contains -- "$fish_key_bindings" fish_vi_key_bindings fish_hybrid_key_bindings; and set _subline_mode $fish_bind_mode
    set -l _subline_jobs 0
    jobs -q; and set _subline_jobs (count (jobs -g 2>/dev/null))
    set -l _subline_facts --exit-code=$_subline_codes[1] --pipe-status="$_subline_codes[2..-1]" \
        --duration="$_subline_duration" --jobs=$_subline_jobs --columns="$COLUMNS" --cwd=$PWD --vi-mode="$_subline_mode" \
        --wait="$SUBLINE_TIMEOUT" --reflow="$SUBLINE_REFLOW" --letter-length=$_subline_letter_length --hooks="$SUBLINE_HOOKS" \
        --cleared="$_subline_cleared" --typed="$_subline_typed" --marks="$_subline_marks" \
        --background="$fish_terminal_color_theme"
    set -g _subline_rows ''
    set -g _subline_drawn_for "$PWD $fish_bind_mode"
    _subline_fetch $_subline_facts
    test "$_subline_uses/$_subline_switches" = "$_subline_used/$_subline_exported"; or _subline_adapt
end

function fish_prompt
    set -g _subline_shown 1
    if test "$argv[1]" = --final-rendering; and string match -q '*transient*' -- $_subline_uses
        set -g _subline_collapsed 1
    end
    if set -q _subline_collapsed[1]
        string match -q '*clock*' -- $_subline_uses; and _subline_draw
        # Before 4.1, fish would leave the rest of a taller prompt on the screen.
        test "$argv[1]" = --final-rendering; or printf '\e[J'
        printf %s $_subline_transient
        return
    end
    set -l _subline_typed_before $_subline_typed
    if test -n "$_subline_commands"; and _subline_is_same_command
        printf %s $_subline_left
        return
    end
    # fish would call a prompt function of the user's for each repaint, but for those that subline itself asks for.
    test -z "$_subline_drawn_for" -o "$_subline_typed" != "$_subline_typed_before"; or set -g _subline_called ''
    _subline_draw
    test "$_subline_commands" = "$_subline_followed"; or _subline_follow_keys
    if test $_subline_kind = prompt
        set -g _subline_kind redraw
        test -z "$_subline_error" -o "$_subline_error" = "$_subline_reported"; or printf '%s\n' $_subline_error >&2
        set -g _subline_reported $_subline_error
        printf %s $_subline_preamble >&2
    else if test -n "$_subline_rows"
        # A terminal that wraps its lines anew has pushed the top of a full-width prompt above where fish clears.
        printf '\e[%sA' $_subline_rows >&2
        # Rows that are only written over would still count as one wrapped line at the next narrowing.
        printf '\e[J'
    end
    printf %s $_subline_left
end

# Those of the script's commands that are on the line. It only splits the text, and runs none of it.
function _subline_commands_in -a line depth
    for part in (string replace -ra '\d*&?[<>]+[&?]? *[^\s|;(]*' '' -- $line | string replace -ra '[|;&(]+' \n | string replace -a ')' ' ')
        set -l words (string split -n ' ' -- (string replace -r -- $_subline_lead '' $part))
        set -l name (string replace -r '.*/' '' -- $words[1])
        contains -- "$name" (string split ' ' -- $_subline_commands); and echo $name
        set -q name[1]; and test $depth -lt 4; and functions -q -- $name; or continue
        set -l meaning (functions --details --verbose -- $name | string replace -rf '^alias \S+?[ =]' '')
        set -q meaning[1]; and _subline_commands_in $meaning (math $depth + 1)
    end
end
# What may stand before a command: assignments, keywords, and wrappers such as sudo with their options.
set -g _subline_lead '^\s*(?:(?:\w+=\S*|and|or|not|if|while|(?:sudo|doas|env|command|exec|time|nice|nohup|watch|xargs)(?:\s+(?:-[CDghpRTuUn]\s+\S+|-\S+))*)\s+)*'

# Whether this repaint comes only from an edit that left the commands as they were.
function _subline_is_same_command
    set -l line (commandline | string join ';' | string sub -l 2000)
    test "$line" != "$_subline_line"; or return 1
    set -g _subline_line "$line"
    set -l found (_subline_commands_in "$line" 0)
    set -q found[1]; or set found -
    test "$found" = "$_subline_typed" -a $_subline_kind = redraw -a "$_subline_drawn_for" = "$PWD $fish_bind_mode"; and return 0
    set -g _subline_typed "$found"
    return 1
end

# fish has no hook for each key. So the keys that end a word, delete or recall also repaint, unless they are the user's own.
# A repaint would break a chain of kills. It would also erase a job's output, so while one may print, there are no commands.
function _subline_follow_keys
    set -g _subline_followed $_subline_commands
    for key in $_subline_bound
        eval "bind --user $key" 2>/dev/null | string match -q '* repaint*'; and eval "bind --erase $key"
    end
    set -g _subline_bound
    test -n "$_subline_commands"; or return
    set -l edits '(?:self-insert expand-abbr|backward-delete-char|(?:up|down)-or-search)'
    for binding in (bind --preset | string match -r -- "^bind --preset .* $edits\$")
        set -l key (string replace -r -- "^bind --preset (.*?) $edits\$" '$1' $binding)
        eval "bind --user $key" >/dev/null 2>&1; and continue
        set -l repaint repaint
        switch $version:$binding
            case '3.*-or-search'
                continue
            case '*-or-search'
                set repaint "'commandline -f repaint'"
        end
        eval (string replace -- --preset --user $binding) $repaint
        set -a _subline_bound $key
    end
end

# A virtualenv that is active already has saved the prompt from before, and `deactivate` puts that back.
if functions -q _old_fish_prompt
    functions -e _old_fish_prompt
    functions -c fish_prompt _old_fish_prompt
end

# --- The hooks

function _subline_new_prompt --on-event fish_prompt
    set -g _subline_kind prompt
    set -g _subline_called ''
    set -g _subline_duration $_subline_elapsed
    set -g _subline_elapsed ''
    set -g _subline_collapsed
    set -g _subline_typed -
    set -g _subline_line ''
    test -n "$_subline_duration"; or set -g _subline_cleared ''
    test -n "$SUBLINE_HOOKS"; or set -gx SUBLINE_HOOKS (functions --handlers | string match -r '\S+$' | string join ' ')
    # pixi has no switch for its prefix.
    if set -q PIXI_PROMPT SUBLINE_SHOWS_PIXI
        function __pixi_add_prompt
        end
    end
    # One failure is forgiven every so many prompts, so that a helper gets another chance.
    if test $_subline_failures -gt 0
        set -g _subline_prompts (math $_subline_prompts + 1)
        test (math $_subline_prompts % @forgiveness@) = 0; and set -g _subline_failures (math $_subline_failures - 1)
    end
end

function _subline_preexec --on-event fish_preexec
    test $_subline_shown = $SUBLINE_SHOWN; or set -gx SUBLINE_SHOWN $_subline_shown
    test $_subline_shown = 1; or set -gx SUBLINE_HOOKS "fish_prompt in "(functions --details fish_prompt)
    set -g _subline_shown 0
    string match -q '*marks*' -- $_subline_uses; and printf '\e]133;C\a'
    # Any request stops the timer, whose signal would disturb the command.
    if string match -q '*timer*' -- $_subline_uses; and test -O "$_subline_folder/request"
        set -g _subline_id (math $_subline_id + 1)
        printf '%s\0' '' \x01 --id=$_subline_id --kind=ping \x02 >>$_subline_folder/request
    end
    # Only Linux lets the helper see an `exec` for itself.
    string match -qr '^\s*exec\s' -- $argv[1]; and _subline_stop
end

function _subline_postexec --on-event fish_postexec
    set -g _subline_codes $status $pipestatus
    set -g _subline_elapsed $CMD_DURATION
    set -g _subline_cleared (string match -r '^\s*(?:tput )?(?:clear|reset)(?: -x)?\s*$' -- $argv[1])
end

function _subline_repaint --on-signal URG
    set -g _subline_drawn_for ''
    commandline --paging-mode; or commandline --search-mode; or commandline -f repaint 2>/dev/null
end

function _subline_clear
    set -g _subline_cleared yes
    printf '\e[H\e[2J'
    commandline -f repaint
end

function _subline_cancel
    if string match -q '*transient*' -- $_subline_uses; and commandline | string length -q
        set -g _subline_collapsed 1
        commandline -f repaint cancel-commandline repaint
    else
        commandline -f cancel-commandline
    end
end

function _subline_cancelled --on-event fish_cancel
    set -g _subline_collapsed
end

function _subline_enter
    if string match -q '*transient*' -- $_subline_uses; and not commandline --paging-mode
        set -l line (commandline)
        if commandline --is-valid; or test -z "$line"
            set -g _subline_collapsed 1
            commandline -f repaint
        end
    end
    # As fish's own Enter does.
    contains -- "$fish_key_bindings" fish_vi_key_bindings fish_hybrid_key_bindings; and set fish_bind_mode insert
    commandline -f execute
end

# fish draws its mode before the prompt, and its `activate` wraps the prompt function for good.
_subline_adapt
# This may be the end of the config, and so give its status.
true

end
