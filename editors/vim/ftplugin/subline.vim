" Settings for editing a subline script.
if exists("b:did_ftplugin") | finish | endif
let b:did_ftplugin = 1
setlocal iskeyword+=- commentstring=#\ %s comments=b:#
let b:undo_ftplugin = "setlocal iskeyword< commentstring< comments<"
