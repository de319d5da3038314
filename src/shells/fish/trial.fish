# Loads the rc file for a trial, and says what it has made of the prompt. With a binary named, no instant prompt is drawn.
set -g _subline_binary none
set -g _subline_stage @folder@
test -r @rc@; and source @rc@
status is-interactive; or exit
set -g fish_history ''

function _subline_scene
    set -l places @places@
    builtin cd $places[$argv[1]]
end

function _subline_tell
    printf '%s\0' $argv[1] "$argv[2..-1]"
end

function _subline_report
    begin
        for name in @variables@
            _subline_tell $name "$$name"
        end
        for name in @functions@
            _subline_tell $name (functions --no-details $name | string collect)
        end
        set -l file (functions --details fish_prompt)
        _subline_tell prompt (functions --no-details fish_prompt | string collect)
        _subline_tell right (functions --no-details fish_right_prompt | string collect)
        if string match -q 'embedded:*' -- $file; or test "$file" = "$__fish_data_dir/functions/fish_prompt.fish"
            _subline_tell stock (functions --no-details fish_prompt | string collect)
        end
        _subline_tell shown $SUBLINE_SHOWN
        _subline_tell left $_subline_left
        _subline_tell uses $_subline_uses
        string match -q '*_subline_*' -- (functions fish_prompt); or printf 'hook\0fish_prompt\t%s\t\x1f\0' $file
        for name in (functions --handlers | string replace -rf '^(?!Event )\S+ (\S+)$' '$1')
            printf 'hook\0%s\t%s\t\0' $name (functions --details $name)
        end
        _subline_tell end ''
    end >@folder@/answers 2>/dev/null
end

true >@folder@/loaded
