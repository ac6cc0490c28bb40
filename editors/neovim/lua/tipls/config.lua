-- What Neovim's LSP client needs to know about the server.
local course_status = require("tipls.course_status")
local inlay_hints = require("tipls.inlay_hints")
local names = require("tipls.names")
local options = require("tipls.options")
local program = require("tipls.program")
local score = require("tipls.score")

local M = {}

---@type string[][]
local commands_made = {}

---@return string[]
local function server_command()
  local found = program.find()
  local command = vim.list_extend(found and found.command or { "tipls" }, { "--stdio" })
  table.insert(commands_made, command)
  return command
end

---Whether a command is the plugin's own, and not one that the user has configured.
---@param command any
---@return boolean
function M.has_made(command)
  return #vim.tbl_filter(function(made)
    return vim.deep_equal(made, command)
  end, commands_made) > 0
end

---There is no root folder: one server takes all files, and finds each one's .tipls.json itself.
---@return table
function M.make()
  return {
    name = "tipls",
    cmd = server_command(),
    filetypes = vim.list_extend({ names.sheet_filetype }, names.filetypes),
    settings = { tipls = options.current.settings },
    capabilities = vim.tbl_deep_extend(
      "force",
      vim.lsp.protocol.make_client_capabilities(),
      inlay_hints.capabilities,
      course_status.capabilities,
      score.capabilities,
      options.current.capabilities or {}
    ),
    handlers = vim.tbl_extend("error", inlay_hints.handlers, course_status.handlers, score.handlers),
    -- The server is fast enough to analyse every keystroke, so changes are sent at once.
    flags = { debounce_text_changes = 0 },
    on_exit = vim.schedule_wrap(score.clear),
    on_attach = function(client, buffer)
      inlay_hints.attach(client, buffer)
      if options.current.on_attach then
        options.current.on_attach(client, buffer)
      end
    end,
  }
end

return M
