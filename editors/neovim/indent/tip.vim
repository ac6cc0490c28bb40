if exists('b:did_indent')
  finish
endif
let b:did_indent = 1

" `#` takes an array's length, so it is no reason to move a line to the margin.
setlocal cindent cinkeys-=0# cinoptions=#1,L0
let b:undo_indent = 'setlocal cindent< cinkeys< cinoptions<'
