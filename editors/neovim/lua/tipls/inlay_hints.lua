-- Shows the server's inlay hints: through Neovim from 0.10 on, and as virtual text before that.
-- The server sends none until the `inlayHints` setting names an analysis.
local ui = require("tipls.ui")

local M = { capabilities = {}, handlers = {} }

if vim.fn.has("nvim-0.10") == 1 then
  ---@param buffer integer
  function M.attach(_, buffer)
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
  return M
end

local namespace = vim.api.nvim_create_namespace("tipls.inlay_hints")

---@type table<integer, fun()>
local refresh_of_buffer = {}

---@param buffer integer
---@return table? range The lines that windows show
local function visible_range(buffer)
  local first, last = math.huge, 0
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    first = math.min(first, vim.fn.line("w0", window))
    last = math.max(last, vim.fn.line("w$", window))
  end
  if last == 0 then
    return nil
  end
  return { start = { line = first - 1, character = 0 }, ["end"] = { line = last, character = 0 } }
end

---@param hint table
---@return string
local function text_of(hint)
  if type(hint.label) == "string" then
    return hint.label
  end
  return table.concat(vim.tbl_map(function(part)
    return part.value
  end, hint.label))
end

---@param buffer integer
---@param hints table[]
local function draw(buffer, hints)
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  for _, hint in ipairs(hints) do
    vim.api.nvim_buf_set_extmark(buffer, namespace, hint.position.line, 0, {
      virt_text = { { text_of(hint), "TiplsInlayHint" } },
      hl_mode = "combine",
    })
  end
end

---@param client table
---@param buffer integer
local function request(client, buffer)
  local range = visible_range(buffer)
  if not range or client.is_stopped() then
    return
  end
  local tick = vim.api.nvim_buf_get_changedtick(buffer)
  local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) }, range = range }
  client.request("textDocument/inlayHint", params, function(_, hints)
    if vim.api.nvim_buf_is_loaded(buffer) and vim.api.nvim_buf_get_changedtick(buffer) == tick then
      draw(buffer, hints or {})
    end
  end, buffer)
end

---@param client table
---@param buffer integer
function M.attach(client, buffer)
  local refresh = ui.debounced(function()
    request(client, buffer)
  end)
  refresh_of_buffer[buffer] = refresh
  vim.cmd("highlight default link TiplsInlayHint NonText")
  vim.api.nvim_create_autocmd({ "TextChanged", "TextChangedI", "BufWritePost", "BufWinEnter", "WinScrolled" }, {
    group = vim.api.nvim_create_augroup("tipls.inlay_hints." .. buffer, {}),
    buffer = buffer,
    callback = refresh,
  })
  refresh()
end

M.capabilities = {
  textDocument = { inlayHint = { dynamicRegistration = false } },
  workspace = { inlayHint = { refreshSupport = true } },
}

M.handlers["workspace/inlayHint/refresh"] = function()
  for _, refresh in pairs(refresh_of_buffer) do
    refresh()
  end
  return vim.NIL
end

return M
