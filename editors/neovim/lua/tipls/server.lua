-- Starts the server, keeps its settings current, and sends it requests.
local compat = require("tipls.compat")
local config = require("tipls.config")
local names = require("tipls.names")
local options = require("tipls.options")
local program = require("tipls.program")
local ui = require("tipls.ui")

local M = {}

-- Neovim lists a client only once it is initialised, and a second file may open before that.
---@type integer?
local started_id

---@type string?
local reported_problem

---@return table? client
function M.client()
  local started = started_id and vim.lsp.get_client_by_id(started_id)
  if started and not compat.call(started, "is_stopped") then
    return started
  end
  return compat.clients_named("tipls")[1]
end

---The plugin's configuration, with what the user has given to vim.lsp.config("tipls", ...).
---@return table
local function client_config()
  local own = config.make()
  if not vim.lsp.config then
    return own
  end
  -- Neovim keeps the first reading of lsp/tipls.lua, and the options may have changed since.
  local merged = vim.tbl_deep_extend("keep", vim.lsp.config.tipls or {}, own)
  merged.settings = { tipls = vim.tbl_extend("force", merged.settings.tipls, own.settings.tipls) }
  merged.cmd = (options.current.path or config.has_made(merged.cmd)) and own.cmd or merged.cmd
  return merged
end

---@return integer? client_id
local function start()
  local wanted = client_config()
  local _, problem = program.find()
  local has_own_command = not config.has_made(wanted.cmd)
    and (type(wanted.cmd) == "function" or vim.fn.executable(wanted.cmd[1]) == 1)
  if problem and (options.current.path or not has_own_command) then
    if problem ~= reported_problem then
      ui.warn(problem)
    end
    reported_problem = problem
    return nil
  end
  started_id = compat.start_client(wanted)
  return started_id
end

---@param buffer integer
---@return boolean
function M.serves(buffer)
  return vim.api.nvim_buf_is_loaded(buffer)
    and vim.bo[buffer].buftype == ""
    and vim.tbl_contains(names.filetypes, vim.bo[buffer].filetype)
end

---@param buffer integer
---@return boolean
local function is_sheet(buffer)
  return vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype == names.sheet_filetype
end

---@param buffer integer
function M.attach(buffer)
  -- All buffers without a name would share one URI.
  if not (M.serves(buffer) or is_sheet(buffer)) or vim.api.nvim_buf_get_name(buffer) == "" then
    return
  end
  local client = M.client()
  local id = client and client.id or start()
  if id then
    vim.lsp.buf_attach_client(buffer, id)
  end
end

function M.attach_all()
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    M.attach(buffer)
  end
end

function M.restart()
  reported_problem = nil
  local client = M.client()
  if client then
    local function is_gone()
      return vim.lsp.get_client_by_id(client.id) == nil
    end
    compat.call(client, "stop")
    if not vim.wait(2000, is_gone, 10) then
      compat.call(client, "stop", true)
      vim.wait(2000, is_gone, 10)
    end
  end
  M.attach_all()
end

---@return table settings The settings that Neovim sends to the server
function M.settings()
  local client = M.client()
  return (client and (client.settings or client.config.settings) or client_config().settings).tipls or {}
end

---@param changes table Settings, as in .tipls.json
function M.change_settings(changes)
  options.current.settings = vim.tbl_extend("force", options.current.settings, changes)
  local client = M.client()
  if not client then
    return
  end
  local settings = client.settings or client.config.settings
  settings.tipls = vim.tbl_extend("force", settings.tipls or {}, changes)
  if client.initialized then
    compat.call(client, "notify", "workspace/didChangeConfiguration", { settings = settings })
  end
end

---The client that serves the buffer. Where there is none, tells the user why.
---@param buffer integer
---@param takes_sheet? boolean Whether a practice sheet will do, and not only a program
---@return table? client
function M.require_client(buffer, takes_sheet)
  if not M.serves(buffer) and not (takes_sheet and is_sheet(buffer)) then
    ui.warn("this command needs a .tip, .sip, .while or .w3a file")
    return nil
  end
  local client = M.client()
  -- The server may still be starting, as after `nvim +TiplsFacts a.tip`.
  local is_ready = client and vim.wait(5000, function()
    return client.initialized
  end, 10)
  if not is_ready or not vim.lsp.buf_is_attached(buffer, client.id) then
    ui.warn("the server is not running for this file; see :checkhealth tipls")
    return nil
  end
  return client
end

---Sends a request about the current buffer and waits, so that the text cannot change meanwhile.
---@param method string
---@param params table
---@param takes_sheet? boolean
---@return { result: any, client: table }? answer Nil if the request failed, after a warning to the user
function M.ask(method, params, takes_sheet)
  local buffer = vim.api.nvim_get_current_buf()
  local client = M.require_client(buffer, takes_sheet)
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

return M
