# subline: draws a prompt while the rc file loads. It changes no descriptor, trap, option or terminal mode.

# Whether each file that the script is made from has the text that the helper last saw.
function _subline_is_same_script -a saved
    test -f $saved -a -O $saved; or return 1
    set -l fields (string split0 <$saved)
    set -l stamp $fields[1]
    test "$stamp" = @stamp@; or return 1
    set -e fields[1..2]
    while set -q fields[2]
        set -l file $fields[1]
        set -l text ''
        test -f $file; and set text =(string collect <$file; or echo)
        test "$text" = $fields[2]; or return 1
        set -e fields[1..2]
    end
    return 0
end

# Sets `picture` and `up` from this folder's file, if its stamp starts with `wanted` and all that it shows still holds.
function _subline_recall --no-scope-shadowing -a wanted
    set -l file $_subline_instant(string replace -a / % -- $here | string collect)
    test -f $file; or set file $_subline_instant
    test -f $file -a -O $file; and _subline_take_picture $wanted (string split0 <$file)
end

function _subline_take_picture --no-scope-shadowing -a wanted stamp place least_columns most_columns fill all_rows last_row \
    way_up head_file head_text
    set -l tests $argv[12..-1]
    # The tests end in the stamp again, so a file that is cut short fails.
    set -q tests[1]; and string match -q -- "$wanted*" $stamp; and test $tests[-1] = $stamp; or return 1
    test $place = $here; and test $least_columns -le $COLUMNS -a $COLUMNS -le $most_columns; and test $tests; or return 1
    if test -n $head_file
        test -f $head_file; and test =(string collect <$head_file; or echo) = =$head_text; or return 1
    end
    set picture $last_row
    if not test -e $folder/blind-$hostname
        set picture $all_rows
        set up $way_up
    end
    set picture (string replace -a -- \x1e (string repeat -n $COLUMNS -- $fill) $picture | string collect)
end

function _subline_remove -a file
    test -e "$file"; and command /bin/sh -c 'command -p rm -f -- "$0"' $file
end

function _subline_draw_early
    set -l binary @binary@
    set -l folder @folder@
    # Only as an interactive shell starts: not when the rc file is read again. Before 3.6, `test` cannot compare times.
    status is-interactive; and isatty 1; and test "$TERM" != dumb; or return
    string match -qr '^(2|3\.[0-5])\.' -- $version; and return
    test -z "$_subline_binary$_subline_instant$GIT_DIR$GIT_WORK_TREE" -a -O $folder; or return
    test -O /dev/fd/1 -o "$USER" = root; or return
    if not test -x $binary
        # The rc file's line then has subline make this script anew.
        _subline_remove $folder/fish
        return
    end
    set -l terminal $hostname "$TERM" "$COLORTERM" "$TERM_PROGRAM$COLORFGBG" '' '' ''
    test -n "$GNOME_TERMINAL_SCREEN"; and set terminal[4] $terminal[4]gnome
    test -n "$NO_COLOR"; and set terminal[5] plain
    test -n "$SSH_CONNECTION$SSH_CLIENT$SSH_TTY"; and set terminal[6] ssh
    set -g _subline_instant "$folder/fish "(string replace -a / % -- "$terminal")
    set -l words @options@ --binary $binary
    set -l here (string replace -r '(?<=.)/+$' '' -- $PWD | string collect)
    set -l picture ''
    set -l up ''
    begin
        _subline_is_same_script $folder/fish.sources; and _subline_recall @stamp@
        or $binary picture $words --instant $_subline_instant --cwd $here --columns $COLUMNS </dev/null >/dev/null
        and test -z "$picture"
        and _subline_recall @format@
    end 2>/dev/null
    if test -n "$picture"
        # After output with no final newline, a row's worth of spaces wraps onto a new row.
        printf '%*s\r\e[K%s' $COLUMNS '' $picture
        set -g _subline_drawn $folder
        set -g _subline_drawn_size "$LINES $COLUMNS"
        set -g _subline_drawn_up $up
        # What has become of it: `shown`, then `erased` or `stayed`.
        set -g _subline_early shown
    end

    # The system notes the time of each write to a terminal. So with a time from long ago, any output will show.
    set -g _subline_watch_output '[ -z "$0" ] || command -p touch -m -t 200001010000 /dev/fd/1 "$0/long-ago"'

    # The helper starts meanwhile, and `init` takes it on if it has the same options.
    set -l bases $XDG_RUNTIME_DIR $TMPDIR /tmp
    set -g _subline_coming $bases[1]/subline-$fish_pid-(random)(random)
    set -g _subline_coming_as "$words"
    command /bin/sh -c 'cd / || exit; "$@" >/dev/null & '$_subline_watch_output "$_subline_drawn" \
        $binary serve --pid $fish_pid $words --mailbox $_subline_coming --instant $_subline_instant --cwd $here </dev/null 2>/dev/null

    function _subline_is_unwritten
        set -l mark $_subline_drawn/long-ago
        test -e $mark -a ! /dev/fd/1 -nt $mark -a ! /dev/fd/1 -ot $mark 2>/dev/null
    end

    # Takes the prompt away, unless something has been printed since.
    function _subline_erase
        test "$_subline_early" = shown; and isatty 1; or return 0
        set -l codes (printf '%*s\r\e[K' $COLUMNS '')
        set -l blind $_subline_drawn/blind-$hostname
        set -g _subline_early stayed
        if _subline_is_unwritten
            # This tries out whether output would have shown. Linux before 6.5 misses that to /dev/tty.
            begin; printf '\e[m' >/dev/tty; end 2>/dev/null
            if not _subline_is_unwritten
                # The saved place also covers lines that were typed ahead, but a resize may have moved the rows.
                test $_subline_drawn_size = "$LINES $COLUMNS"; and set codes \e8; or set codes \r$_subline_drawn_up
                # tmux moves to its scrollback what is erased from the screen's first cell on.
                set codes $codes\e\[K\e\[C\e\[J\r
                set -g _subline_early erased
                _subline_remove $blind
            else
                test -w $_subline_drawn; and true >$blind
                printf '\e[m'
                if not _subline_is_unwritten
                    set codes \r\e\[K
                    test -n "$_subline_drawn_up"; or set -g _subline_early erased
                end
            end
        end
        printf %s $codes
    end

    # The init scripts of earlier releases call this. The event is for an rc file that never comes to `init`.
    function _subline_stop --on-event fish_prompt
        functions -e _subline_stop
        _subline_erase
    end

    # `init` calls this, to have the prompt stay until the first real one. But what prints after `init` would then leave it
    # on the screen. Where the last shell has seen that happen, it goes now.
    function _subline_hand_over
        functions -e _subline_hand_over
        # From 4.0, fish itself always prints then, to ask what terminal it is on.
        if not set -q _subline_drawn; or not _subline_is_unwritten; or not string match -q '3.*' -- $version
            _subline_erase
            functions -e _subline_take_back
            return
        end
        if test -e "$_subline_instant"prints-late
            _subline_erase
            command /bin/sh -c $_subline_watch_output $_subline_drawn 2>/dev/null
        end
        set -g _subline_is_handed_over
        # Hooks run in the order of their definition, and this one of fish's prints the greeting.
        functions -q __fish_on_interactive; and functions __fish_on_interactive | source
    end

    function _subline_take_back --on-event fish_prompt
        functions -e _subline_take_back
        set -q _subline_is_handed_over; or return 0
        if _subline_is_unwritten
            _subline_remove "$_subline_instant"prints-late
            _subline_erase
        else
            test -w $_subline_drawn; and true >"$_subline_instant"prints-late
            printf '%*s\r\e[K' $COLUMNS ''
        end
    end
end
_subline_draw_early
functions -e _subline_is_same_script _subline_recall _subline_take_picture _subline_draw_early
# end
