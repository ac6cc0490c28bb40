runtime! indent/tip.vim
