# subline: draws a prompt while the rc file loads. It changes no descriptor, trap, option or terminal mode.

# Sets `picture` and `up` from this folder's file, if that starts with $argv[1] and all that it shows still holds.
function _subline_recall --no-scope-shadowing
    set -l file $_subline_instant(string replace -a / % -- $PWD | string collect)
    test -f $file; or set file $_subline_instant
    test -f $file -a -O $file; or return 1
    # A stamp, the folder, the least width, a fill's glyph, all rows, the last row, the way up, HEAD's path and its text.
    # The rest is a test, which ends in the stamp again.
    set -l fields (string split0 <$file)
    set -q fields[11]; and string match -q -- "$argv[1]*" $fields[1]; or return 1
    test $fields[-1] = $fields[1]; and test $fields[2] = $PWD; and test $COLUMNS -ge $fields[3]; or return 1
    test $fields[10..-1]; or return 1
    set -l branch ''
    if test -n $fields[8]
        test -f $fields[8]; and read -lz -n 4000 text <$fields[8]; or return 1
        if test -n $fields[9]
            test $text = $fields[9]; or return 1
        else
            # With no text to compare, any plain name will do.
            set branch (string match -r '\Aref: refs/heads/([A-Za-z0-9/._+@-]{1,64})\n?\z' -- $text)[-1]
            set -q branch[1]; or return 1
        end
    end
    set picture $fields[6]
    if not test -e $folder/blind-$hostname
        set picture $fields[5]
        set up $fields[7]
    end
    set -l back (string repeat -n (string length -- $branch) \b)
    set -l fill (string repeat -n $COLUMNS -- $fields[4])
    set picture (string replace -a -- \x1c $branch $picture | string replace -a \x1d "$back" | string replace -a -- \x1e $fill | string collect)
end

function _subline_draw_early
    set -l binary @binary@
    set -l folder @folder@
    # Only as an interactive shell starts: not when the rc file is read again.
    status is-interactive; and isatty 1; and test "$TERM" != dumb; or return
    test -z "$_subline_binary$_subline_instant$GIT_DIR$GIT_WORK_TREE" -a -x $binary -a -O $folder; or return
    test -O /dev/fd/1 -o "$USER" = root; or return
    set -l terminal $hostname "$TERM" "$COLORTERM" "$TERM_PROGRAM" '' '' ''
    test -n "$NO_COLOR"; and set terminal[5] plain
    test -n "$SSH_CONNECTION$SSH_CLIENT$SSH_TTY"; and set terminal[6] ssh
    set -g _subline_instant "$folder/fish "(string replace -a / % -- "$terminal")
    set -l words @options@ --binary $binary
    set -l picture ''
    set -l up ''
    if not _subline_recall @stamp@ 2>/dev/null
        $binary picture $words --instant $_subline_instant --cwd $PWD --columns $COLUMNS </dev/null >/dev/null 2>&1
        _subline_recall @format@ 2>/dev/null
    end
    if test -n "$picture"
        # After output with no final newline, a row's worth of spaces wraps onto a new row.
        printf '%*s\r\e[K%s' $COLUMNS '' $picture
        set -g _subline_drawn $folder
        set -g _subline_drawn_size "$LINES $COLUMNS"
        set -g _subline_drawn_up $up
    end

    # The helper starts meanwhile, and `init` takes it on if it has the same options.
    set -l bases $XDG_RUNTIME_DIR $TMPDIR /tmp
    set -g _subline_coming $bases[1]/subline-$fish_pid-(random)(random)
    set -g _subline_coming_as "$words"
    # The system notes the time of each write to a terminal. So with a time from long ago, any output will show.
    command /bin/sh -c 'cd / || exit; drawn=$1; shift; "$@" >/dev/null &
        [ -z "$drawn" ] || command -p touch -m -t 200001010000 /dev/fd/1 "$drawn/long-ago"' sh "$_subline_drawn" \
        $binary serve --pid $fish_pid $words --mailbox $_subline_coming --instant $_subline_instant --cwd $PWD </dev/null 2>/dev/null

    function _subline_is_unwritten
        set -l mark $_subline_drawn/long-ago
        test -e $mark -a ! /dev/fd/1 -nt $mark -a ! /dev/fd/1 -ot $mark 2>/dev/null
    end

    # Every init script starts by calling this. It takes the prompt away, unless something has been printed since.
    function _subline_stop --on-event fish_prompt
        functions -e _subline_stop
        set -q _subline_drawn; and isatty 1; or return 0
        set -l codes (printf '%*s\r\e[K' $COLUMNS '')
        if _subline_is_unwritten
            # Each write here tries out whether such output would have shown. Linux before 6.5 misses that to /dev/tty.
            begin; printf '\e[m' >/dev/tty; end 2>/dev/null
            if not _subline_is_unwritten
                # The saved place also covers lines that were typed ahead, but a resize may have moved the rows.
                test $_subline_drawn_size = "$LINES $COLUMNS"; and set codes \e8\e\[J; or set codes \r$_subline_drawn_up\e\[J
            else
                test -w $_subline_drawn; and true >$_subline_drawn/blind-$hostname
                printf '\e[m'
                _subline_is_unwritten; or set codes \r\e\[K
            end
        end
        printf %s $codes
    end
end
_subline_draw_early
functions -e _subline_recall _subline_draw_early
# end
