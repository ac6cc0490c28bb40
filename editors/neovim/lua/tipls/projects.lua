-- The folders that have a tipls of their own in node_modules. Anyone can put any program there, as
-- in a submission, so it runs only once the user has trusted that very folder.
local names = require("tipls.names")

local M = {}

---@return string
local function trust_file()
  return vim.fn.stdpath("data") .. "/tipls/trusted-projects"
end

---@return string[]
local function trusted()
  return vim.fn.filereadable(trust_file()) == 1 and vim.fn.readfile(trust_file()) or {}
end

---@param project string
---@return string
function M.bin_of(project)
  return project .. "/node_modules/.bin"
end

---The folders of the current file, of the other open programs, and Neovim's own.
---@return string[]
local function folders_in_use()
  local folders = {}
  for _, buffer in ipairs(vim.list_extend({ 0 }, vim.api.nvim_list_bufs())) do
    if vim.tbl_contains(names.filetypes, vim.bo[buffer].filetype) then
      table.insert(folders, vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":p:h"))
    end
  end
  return vim.list_extend(folders, { vim.fn.getcwd() })
end

---The projects in or above those folders, the nearest first.
---@param is_trusted boolean
---@return string[]
function M.nearby(is_trusted)
  local projects, seen, known = {}, {}, trusted()
  for _, start in ipairs(folders_in_use()) do
    local folder = vim.fn.resolve(start)
    while not seen[folder] do
      seen[folder] = true
      -- npm writes this file on every system, on Windows beside tipls.cmd.
      local has_tipls = vim.fn.filereadable(M.bin_of(folder) .. "/tipls") == 1
      if has_tipls and vim.tbl_contains(known, folder) == is_trusted then
        table.insert(projects, folder)
      end
      folder = vim.fn.fnamemodify(folder, ":h")
    end
  end
  return projects
end

---@param project string
---@param is_trusted boolean
function M.set_trust(project, is_trusted)
  local others = vim.tbl_filter(function(folder)
    return folder ~= project
  end, trusted())
  vim.fn.mkdir(vim.fn.fnamemodify(trust_file(), ":h"), "p")
  vim.fn.writefile(vim.list_extend(others, is_trusted and { project } or {}), trust_file())
end

---@param project string One that is not trusted
---@return string
function M.advice_on(project)
  return ("%s has a tipls, which was not started. If you installed it yourself, run :TiplsTrust"):format(
    M.bin_of(project)
  )
end

return M
