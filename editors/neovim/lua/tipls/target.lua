-- Shows and changes the course tool that a file is written for.
local compat = require("tipls.compat")
local server = require("tipls.server")
local ui = require("tipls.ui")

local M = {}

---Sends a request about the current buffer and waits, so that the text cannot change meanwhile.
---@param method string
---@param params table
---@return { result: any, client: table }? answer Nil if the request failed, after a warning to the user
local function ask(method, params)
  local buffer = vim.api.nvim_get_current_buf()
  local client = server.require_client(buffer)
  if not client then
    return nil
  end
  params = vim.tbl_extend("error", params, { textDocument = { uri = vim.uri_from_bufnr(buffer) } })
  local response = compat.call(client, "request_sync", method, params, 30000, buffer)
  if not response or response.err then
    ui.warn(response and response.err.message or "the server did not answer")
    return nil
  end
  return { result = response.result ~= vim.NIL and response.result or nil, client = client }
end

---@param name string
---@param by "comment"|"setting"
function M.change(name, by)
  local answer = ask("tipls/targetEdit", { target = name, by = by })
  if not answer then
    return
  end
  if answer.result then
    vim.lsp.util.apply_workspace_edit(answer.result, answer.client.offset_encoding)
  end
  if by == "setting" then
    server.change_settings({ target = name })
  end
  ui.inform(("the target is now %s, as a %s"):format(name, by))
end

---@param by "comment"|"setting"
function M.pick(by)
  local answer = ask("tipls/target", {})
  if not answer then
    return
  end
  ---@type tipls.TargetStatus?
  local status = answer.result
  if not status then
    ui.warn("a WHILE file has no target")
    return
  end
  local buffer = vim.api.nvim_get_current_buf()
  vim.ui.select(status.choices, {
    prompt = ("The target is %s, %s. Change the %s to:"):format(status.target, status.description, by),
    format_item = function(choice)
      return ("%-7s %s"):format(choice.name, choice.summary)
    end,
  }, function(choice)
    if choice then
      vim.api.nvim_buf_call(buffer, function()
        M.change(choice.name, by)
      end)
    end
  end)
end

---The `--target` flag for running tipls on the current file. The program reads target comments and
---.tipls.json itself, but cannot see Neovim's setting.
---@return string[]? words Nil if the target is not known, after a warning to the user
function M.flag()
  if not server.settings().target then
    return {}
  end
  local answer = ask("tipls/target", {})
  return answer and (answer.result and { "--target", answer.result.target } or {})
end

return M
