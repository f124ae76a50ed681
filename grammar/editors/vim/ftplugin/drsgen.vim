runtime! ftplugin/drs.vim
