# Takes a trial's steps, once fish has read its config: see `TrialKit`.

function _subline_step --on-signal URG
    test -e @folder@/done; and return
    source @folder@/step
    true >@folder@/done
end

# A transient prompt moves the rows, so this says where the next one starts.
function _subline_mark --on-event fish_prompt
    printf '\e]%s;\a' @mark@
end

# fish lets no handler leave exit codes behind, so each prompt function gets them from a wrapper.
function _subline_end_with -a command
    for name in fish_prompt fish_right_prompt
        if functions -q _subline_real_$name
            functions -e $name
            functions -c _subline_real_$name $name
            functions -e _subline_real_$name
        end
        test -n "$command"; and functions -q $name; or continue
        functions -c $name _subline_real_$name
        eval "function $name; $command; _subline_real_$name \$argv; end"
    end
end

function _subline_go -a place scene
    set -g _subline_shown 0
    set -q _subline_opened_in; or set -g _subline_opened_in $PWD
    test -n "$place"; or set place $_subline_opened_in
    test $PWD = $place; or builtin cd $place
    # hydro's job sets a universal variable twice in a row, and fish may notice the second only seconds later.
    if functions -q _hydro_prompt
        _hydro_prompt
        wait $_hydro_last_pid 2>/dev/null
    end
    set -q _subline_usual_timeout; or set -g _subline_usual_timeout "$SUBLINE_TIMEOUT"
    set -g SUBLINE_TIMEOUT 2000
    test $scene = timing; and set -g SUBLINE_TIMEOUT $_subline_usual_timeout
    if set -q _subline_job[1]
        disown $_subline_job
        command kill $_subline_job
        set -e _subline_job
    end
    # subline notes the codes as a command ends, and here none does.
    switch $scene
        case pipeline
            _subline_end_with 'false | true'
            set -g _subline_codes 0 1 0
        case failure
            _subline_end_with false
            set -g _subline_codes 1 1
        case '*'
            _subline_end_with ''
            set -g _subline_codes 0 0
    end
    if test $scene = job
        command sleep 60 </dev/null >/dev/null &
        set -g _subline_job $last_pid
    end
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
        _subline_tell shown $_subline_shown
        _subline_tell left $_subline_left
        _subline_tell uses $_subline_uses
        contains -- "$fish_key_bindings" fish_vi_key_bindings fish_hybrid_key_bindings; and _subline_tell keys vi
        string match -q '*_subline_*' -- (functions fish_prompt); or _subline_tell prompt-function $file
        for name in (functions --handlers | string replace -rf '^(?!Event )\S+ (\S+)$' '$1')
            printf 'hook\0%s\t%s\0' $name (functions --details $name)
        end
        _subline_tell end ''
    end >@folder@/answers 2>/dev/null
end

test -z @code@; or eval @code@ >@folder@/output 2>&1
true >@folder@/done
