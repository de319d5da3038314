" Colours for subline scripts. Of two rules that match at one place, the later wins.
if exists("b:current_syntax") | finish | endif

syntax iskeyword @,48-57,_,-,192-255
syntax sync fromstart
syntax match sublineOperator /[=!<>]=\|&&\|||\|[<>+*/%!]\|\<-\>/
syntax match sublineCall /\<\k\+\ze(/
syntax match sublineKey /\<\k\+\ze\s*==\@!/
syntax match sublineNumber /\k\@1<!-\=\%(\d\+\.\=\d*\|\.\d\+\)/
syntax match sublineVariable /\$\%(\%([!<>]=\)\@![^][[:space:](){},="]\)\+/
syntax match sublineComment /#.*/ contains=@Spell
syntax match sublineError /#[[:alnum:]]\w*/
syntax match sublineColour /#\%(\x\{6}\|\x\{3}\)\>/
syntax match sublineColour /\<\%(default\|transparent\|\%(previous\|\%(last-\)\=segment\)-\%(text\|bg\)\|\%(bright-\)\=\%(black\|red\|green\|yellow\|blue\|magenta\|cyan\|white\)\)\>/
syntax match sublineBlock /\<\%(group\|segment\|edge\|where\|optional\|instead\|link\|right\|continuation\|title\|transient-right\|transient\|palette\|icons\|part\)\>\%(\s*=\)\@!/
syntax match sublineKeyword /\<in\>\%(\s*=\)\@!/
syntax keyword sublineKeyword if else for include
syntax keyword sublineDefine def let nextgroup=sublineName skipwhite
syntax keyword sublineConstant true false _
syntax match sublineName /\k\+/ contained
syntax match sublineBadEscape /\\./ contained
syntax match sublineEscape /\\\%([abefnrtv\\'"?]\|u\x\{4}\|U\x\{8}\)/ contained
syntax region sublineString start=/"/ end=/"/ contains=sublineEscape,sublineBadEscape,sublineValue
syntax region sublineBrackets start=/(/ end=/)/ contained contains=@sublineCode
syntax region sublineValue matchgroup=sublineEscape start=/\\(/ end=/)/ contained contains=@sublineCode
syntax cluster sublineCode contains=sublineOperator,sublineCall,sublineKey,sublineNumber,sublineVariable,sublineColour
syntax cluster sublineCode add=sublineKeyword,sublineConstant,sublineString,sublineBrackets

highlight default link sublineOperator Operator
highlight default link sublineCall Function
highlight default link sublineName Function
highlight default link sublineKey Identifier
highlight default link sublineNumber Number
highlight default link sublineVariable PreProc
highlight default link sublineComment Comment
highlight default link sublineError Error
highlight default link sublineBadEscape Error
highlight default link sublineColour Constant
highlight default link sublineConstant Constant
highlight default link sublineBlock Structure
highlight default link sublineKeyword Keyword
highlight default link sublineDefine Keyword
highlight default link sublineEscape SpecialChar
highlight default link sublineString String

let b:current_syntax = "subline"
