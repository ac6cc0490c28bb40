-- The plugin and the real server, used as a student would. Run it with scripts/test neovim.
package.path = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h") .. "/?.lua;" .. package.path

require("tipls").setup({ path = vim.env.TIPLS_BINARY })

require("editing")
require("commands")
require("starting")
require("harness").finish()
