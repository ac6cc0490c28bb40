-- What `vim.lsp.config.tipls` and `vim.lsp.enable("tipls")` read, from Neovim 0.11 on.
return require("tipls.config").make()
