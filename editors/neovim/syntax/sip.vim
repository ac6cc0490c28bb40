if exists('b:current_syntax')
  finish
endif

runtime! syntax/tip.vim
let b:current_syntax = 'sip'
