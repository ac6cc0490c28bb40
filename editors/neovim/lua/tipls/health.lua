-- :checkhealth tipls
local program = require("tipls.program")
local projects = require("tipls.projects")
local server = require("tipls.server")

local M = {}

local health = vim.health or require("health")

---@param kind "start"|"ok"|"info"|"warn"|"error"
local function report(kind, ...)
  (health[kind] or health["report_" .. kind])(...)
end

local function check_program()
  local found, problem = program.find()
  if not found then
    report("error", problem)
    return
  end
  local kind = found.is_npm and "the npm package" or "a native program"
  local version = vim.trim(vim.fn.system(vim.list_extend(found.command, { "--version" })))
  if vim.v.shell_error == 0 and vim.startswith(version, "tipls ") then
    report("ok", ("%s, at %s (%s, %s)"):format(version, found.path, kind, found.origin))
  else
    local advice = found.is_npm and "The npm package needs Node 20 or later on PATH" or "Check the option 'path'"
    report("error", ("%s (%s) --version printed: %s"):format(found.path, found.origin, version), { advice })
  end
  for _, project in ipairs(projects.nearby(false)) do
    report("info", projects.advice_on(project))
  end
end

local function check_client()
  local client = server.client()
  local programs = vim.tbl_filter(server.serves, vim.api.nvim_list_bufs())
  if client then
    local attached = vim.tbl_filter(function(buffer)
      return vim.lsp.buf_is_attached(buffer, client.id)
    end, programs)
    report("ok", ("The server is running for %d file(s)"):format(#attached))
  elseif #programs > 0 then
    report("warn", "The server is not running", { ":TiplsRestart starts it" })
  else
    report("info", "The server starts when a .tip, .sip, .while or .w3a file opens")
  end
  report("info", "Its log is " .. (vim.lsp.log and vim.lsp.log.get_filename or vim.lsp.get_log_path)())
end

function M.check()
  report("start", "tipls")
  check_program()
  check_client()
  if vim.fn.has("nvim-0.9") == 0 then
    report("info", "Colours from the server (semantic tokens) need Neovim 0.9")
  end
end

return M
