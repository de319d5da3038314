# Lists what this shell knows of its prompt. Each record is a name, a count and that many values, with a NUL after each.
function _subline_list -a pattern
    printf '\0subline: the records follow\0'
    for _subline_name in (set --names | string match -r -- $pattern)
        printf '%s\0' $_subline_name (count $$_subline_name) $$_subline_name
        for _subline_word in (string match -ri -- '^#?(?:[0-9a-f]{3}){1,2}$' $$_subline_name '')
            printf '%s\0' "colour $_subline_word" 1 (set_color $_subline_word | string collect; or echo)
        end
    end
    for _subline_name in $argv[2..-1]
        functions -q $_subline_name; or continue
        printf '%s\0' "function $_subline_name" 1 (functions --no-details $_subline_name | string collect)
    end
    printf '%s\0' '' 0
end
