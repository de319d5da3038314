" Recognises subline scripts by their names.
autocmd BufNewFile,BufRead *.subline setfiletype subline
