runtime! ftplugin/tip.vim
