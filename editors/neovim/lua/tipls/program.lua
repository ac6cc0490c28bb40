-- Finds the server's program: the native one, or the `tipls` of the npm package.
local options = require("tipls.options")
local projects = require("tipls.projects")

local M = { is_windows = vim.fn.has("win32") == 1 }

---@class tipls.Program
---@field path string
---@field command string[] What starts it, without arguments
---@field origin string How it was found, such as "on PATH"
---@field is_npm boolean

-- This file is editors/neovim/lua/tipls/program.lua, and may have been reached through a link.
local checkout = vim.fn.fnamemodify(vim.fn.resolve(debug.getinfo(1, "S").source:sub(2)), ":p:h:h:h:h:h")

---On Windows, npm also writes a `tipls` without an extension, which only a Unix shell can run.
---@param folders string[]
---@param name string
---@return string? path
local function first_in(folders, name)
  for _, folder in ipairs(folders) do
    for _, extension in ipairs(M.is_windows and { ".exe", ".cmd", ".bat" } or { "" }) do
      local path = vim.fn.fnamemodify(folder .. "/" .. name .. extension, ":p")
      if vim.fn.executable(path) == 1 then
        return path
      end
    end
  end
end

---Unlike exepath() on Windows, this does not look in the current folder, which may be anyone's.
---@return string[]
local function folders_on_path()
  local folders = vim.split(vim.env.PATH or "", M.is_windows and ";" or ":", { plain = true })
  return vim.tbl_filter(function(folder)
    return folder ~= ""
  end, folders)
end

---@param path string
---@return boolean
function M.is_batch_file(path)
  return vim.tbl_contains({ ".cmd", ".bat" }, path:sub(-4):lower())
end

---npm's tipls.cmd only starts Node, and would let cmd.exe read the `&` or `%` in a file's name.
---@param path string
---@return string[]? command
local function command_behind_batch_file(path)
  local folder = vim.fn.fnamemodify(path, ":h")
  local node = first_in(vim.list_extend({ folder }, folders_on_path()), "node")
  for _, modules in ipairs({ folder .. "/node_modules", vim.fn.fnamemodify(folder, ":h") }) do
    local script = modules .. "/tipls/tipls.js"
    if node and vim.fn.filereadable(script) == 1 then
      return { node, script }
    end
  end
end

---@param path string
---@param origin string
---@return tipls.Program
local function program_at(path, origin)
  local command = M.is_batch_file(path) and command_behind_batch_file(path) or { path }
  local is_npm = vim.endswith(vim.fn.resolve(command[#command]), "tipls.js")
  return { path = path, command = command, origin = origin, is_npm = is_npm }
end

---@param path string
---@return tipls.Program? program
---@return string? problem
local function named_by_option(path)
  local full = path:sub(1, 1) == "~" and vim.fn.fnamemodify(path, ":p") or path
  local folders = full:find("[/\\]") and { vim.fn.fnamemodify(full, ":h") } or folders_on_path()
  local found = first_in(folders, vim.fn.fnamemodify(full, ":t")) or vim.fn.exepath(full)
  if found == "" then
    return nil, ("the option 'path' names %s, which is not a program"):format(path)
  end
  return program_at(found, "named by the option 'path'")
end

---@return tipls.Program? program
---@return string? problem What to do, if there is no program
function M.find()
  if options.current.path then
    return named_by_option(options.current.path)
  end
  local places = {
    { origin = "in a trusted project", folders = vim.tbl_map(projects.bin_of, projects.nearby(true)) },
    { origin = "on PATH", folders = folders_on_path() },
    { origin = "in the plugin's checkout", folders = { checkout .. "/build" } },
  }
  for _, place in ipairs(places) do
    local path = first_in(place.folders, "tipls")
    if path then
      return program_at(path, place.origin)
    end
  end
  local untrusted = projects.nearby(false)[1]
  if untrusted then
    return nil, projects.advice_on(untrusted)
  end
  return nil, "the server was not found. Put tipls on your PATH, "
    .. "or call require('tipls').setup({ path = '/path/to/tipls' })"
end

return M
