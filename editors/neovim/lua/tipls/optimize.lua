-- Previews the optimised file as a diff, or applies it.
local compat = require("tipls.compat")
local server = require("tipls.server")
local ui = require("tipls.ui")

local M = {}

---@param edit table A WorkspaceEdit of one file
---@return table[] text_edits
local function text_edits_of(edit)
  if edit.documentChanges then
    return edit.documentChanges[1] and edit.documentChanges[1].edits or {}
  end
  return select(2, next(edit.changes or {})) or {}
end

---Calls `use` with the optimiser's edits, unless there are none or the buffer has changed since.
---@param client table
---@param buffer integer
---@param use fun(edits: table[])
local function with_edits(client, buffer, use)
  local tick = vim.api.nvim_buf_get_changedtick(buffer)
  local function request(method, params, on_result)
    compat.call(client, "request", method, params, function(failure, result)
      if not vim.api.nvim_buf_is_loaded(buffer) or vim.api.nvim_buf_get_changedtick(buffer) ~= tick then
        ui.warn("the file changed while it was being optimised")
      elseif failure then
        ui.warn(failure.message)
      else
        on_result(result)
      end
    end, buffer)
  end
  local function finish(action)
    local edits = text_edits_of(action and action.edit or {})
    if #edits > 0 then
      use(edits)
    elseif #vim.diagnostic.get(buffer, { severity = vim.diagnostic.severity.ERROR }) > 0 then
      ui.warn("fix the errors in this file first")
    else
      ui.inform("there is nothing to optimise")
    end
  end

  local start = { line = 0, character = 0 }
  request("textDocument/codeAction", {
    textDocument = { uri = vim.uri_from_bufnr(buffer) },
    range = { start = start, ["end"] = start },
    context = { diagnostics = {}, only = { "source.optimize.tipls" } },
  }, function(actions)
    local action = actions and actions[1]
    if action and not action.edit and not action.disabled then
      request("codeAction/resolve", action, finish)
    else
      finish(action)
    end
  end)
end

---@param source integer
---@param edits table[]
---@param encoding string
local function show_diff(source, edits, encoding)
  local preview, window = ui.open_split("rightbelow vsplit", "optimised")
  vim.api.nvim_buf_set_lines(preview, 0, -1, false, vim.api.nvim_buf_get_lines(source, 0, -1, false))
  vim.lsp.util.apply_text_edits(edits, preview, encoding)
  vim.bo[preview].buflisted = false
  vim.bo[preview].modifiable = false
  vim.bo[preview].syntax = vim.bo[source].filetype

  local source_window = vim.api.nvim_get_current_win()
  vim.fn.win_execute(window, "diffthis")
  vim.fn.win_execute(source_window, "diffthis")
  vim.api.nvim_create_autocmd("BufWipeout", {
    buffer = preview,
    callback = function()
      vim.fn.win_execute(source_window, "diffoff")
    end,
  })
end

function M.preview()
  local source = vim.api.nvim_get_current_buf()
  local client = server.require_client(source)
  if client then
    with_edits(client, source, function(edits)
      if vim.api.nvim_get_current_buf() == source then
        show_diff(source, edits, client.offset_encoding)
        ui.inform(":TiplsOptimize! applies this")
      end
    end)
  end
end

function M.apply()
  local source = vim.api.nvim_get_current_buf()
  local client = server.require_client(source)
  if client then
    with_edits(client, source, function(edits)
      vim.lsp.util.apply_text_edits(edits, source, client.offset_encoding)
    end)
  end
end

return M
