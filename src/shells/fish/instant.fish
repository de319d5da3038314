if status is-interactive; and isatty 1; and isatty 2; and not set -q _subline_binary

# The process that draws this prompt is a helper, which `init` takes on if it has the same options.
set -g _subline_relay @relay@
set -g _subline_early (string split -m1 ' ' @address@)
set -g _subline_early_options @options@

# Takes the instant prompt away.
function _subline_hand_back
    printf '\e]subline;end\a' >$_subline_relay
    command /bin/sh -c 'read -r answer' <$_subline_relay
end

printf '\e]subline;start;%s\a' $fish_pid >$_subline_relay

end
