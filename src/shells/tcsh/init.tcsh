# Each prompt is a one-shot run, which prints the left, right and continuation prompts on a line each.
# Every line here ends in a semicolon, and must mean the same once its words are joined by single spaces.
set _subline_binary = @binary@;
set _subline_options = (@options@);
setenv SUBLINE_INIT @script@;
set _subline_uses = @uses@;
set _subline_count = 0 _subline_started = '' _subline_letter = é;
# It runs in a subshell, and from /, as it cannot start in a deleted folder.
alias _subline_run 'unalias cwdcmd; chdir /; if (-x $_subline_binary:q) $_subline_binary:q';
alias _subline_ask '_subline_run hook --exit-code $_subline_code --cwd $_subline_cwd:q --started=$_subline_started:q --count $_subline_count --pid $$ --letter-length $%_subline_letter $_subline_options:q';
alias _subline_take 'set _subline_cwd = $cwd:q; set _subline_reply = ("`_subline_ask`" "> " "" ""); set prompt = $_subline_reply[1]:q _subline_started = ""';
alias _subline_right 'if ($_subline_uses:q =~ *right*) set rprompt = $_subline_reply[2]:q';
alias _subline_more 'if ($_subline_uses:q =~ *continuation*) set prompt2 = $_subline_reply[3]:q';
# The user's own hooks stay, and a second init does not wrap its own.
if (! $?_subline_hooked) alias _subline_precmd "`alias precmd`;";
if (! $?_subline_hooked) alias _subline_postcmd "`alias postcmd`;";
set _subline_hooked;
alias precmd 'set _subline_code = $status; _subline_precmd; @ _subline_count++; _subline_take; _subline_right; _subline_more';
alias postcmd '_subline_postcmd; set _subline_started = "`unalias cwdcmd; chdir /; \date +%s%N`"';
# An environment's name shows once: where the script has it, the tool's own prefix goes.
set _subline_switches = @switches@;
if ($_subline_switches:q =~ *VIRTUAL_ENV*) setenv VIRTUAL_ENV_DISABLE_PROMPT 1;
if ($_subline_switches:q =~ *CONDA*) setenv CONDA_CHANGEPS1 false;
if ($_subline_switches:q =~ *MAMBA*) setenv MAMBA_CHANGEPS1 false;
