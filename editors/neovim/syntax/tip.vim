if exists('b:current_syntax')
  finish
endif

syntax keyword tipConditional if else
syntax keyword tipRepeat while
syntax keyword tipStatement return output error
syntax keyword tipKeyword input alloc
syntax keyword tipDeclaration var
syntax keyword tipConstant null true false
syntax keyword tipOperator not and or
syntax match tipNumber '\<\d\+\>'
syntax match tipFunction '\<\h\w*\ze\s*('

" These words are not reserved, so they are keywords only where a name could not stand.
syntax match tipRepeat '\<for\ze\s*('
syntax match tipRepeat '\<do\ze\s*\%({\|\w\|$\)'
syntax match tipStatement '\<goto\ze\s\+\h'
syntax match tipStatement '\<assert\>\ze\s*[-!*#([:alnum:]_]'
syntax match tipKeyword '\%([=(,:]\s*\)\@9<=malloc\ze\s*[;,)}]'
syntax match tipKeyword '\%([])[:alnum:]_]\s\+\)\@9<=\%(of\|by\)\ze\s\+[-(#[:alnum:]_[{&]'
syntax match tipDeclaration '\%()\s*\)\@9<=poly\ze\s*\%({\|$\)'

syntax keyword tipTodo TODO FIXME contained
syntax match tipDirective '\<tipls:\s*\%(ignore\|live-at-exit\)\>' contained
syntax region tipComment start='//' end='$' contains=tipTodo,tipDirective,@Spell
syntax region tipComment start='/\*' end='\*/' contains=tipTodo,tipDirective,@Spell
syntax sync ccomment tipComment

highlight default link tipConditional Conditional
highlight default link tipRepeat Repeat
highlight default link tipStatement Statement
highlight default link tipKeyword Keyword
highlight default link tipDeclaration Type
highlight default link tipConstant Constant
highlight default link tipOperator Operator
highlight default link tipNumber Number
highlight default link tipFunction Function
highlight default link tipTodo Todo
highlight default link tipDirective SpecialComment
highlight default link tipComment Comment

let b:current_syntax = 'tip'
