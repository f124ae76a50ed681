autocmd BufRead,BufNewFile *.drs set filetype=drs
autocmd BufRead,BufNewFile *.drsgen set filetype=drsgen
