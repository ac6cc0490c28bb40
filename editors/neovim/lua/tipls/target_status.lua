-- Stores each buffer's target as the server reports it, and fires the event TiplsTargetChanged.
local M = { capabilities = { experimental = { didChangeTarget = true } }, handlers = {} }

---@class tipls.TargetStatus
---@field target string
---@field source "comment"|"setting"|"default"
---@field description string
---@field choices { name: string, summary: string }[]

---@param buffer integer
---@return tipls.TargetStatus? status None for WHILE, and while no server has the buffer
function M.of(buffer)
  local known = vim.b[buffer].tipls_target
  return known and vim.lsp.get_client_by_id(known.client_id) and known.status or nil
end

M.handlers["tipls/didChangeTarget"] = function(_, change, context)
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.uri_from_bufnr(buffer) == change.uri then
      local status = change.status ~= vim.NIL and change.status or nil
      vim.b[buffer].tipls_target = { client_id = context.client_id, status = status }
    end
  end
  vim.api.nvim_exec_autocmds("User", { pattern = "TiplsTargetChanged", modeline = false })
  vim.cmd("redrawstatus!")
end

return M
