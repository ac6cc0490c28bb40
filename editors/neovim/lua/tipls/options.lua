-- The user's options.
local M = {}

---@class tipls.Options
---@field path? string The server's program
---@field autostart boolean Whether opening a file starts the server
---@field settings table `target`, `book`, `severity` and `inlayHints`, as in .tipls.json
---@field on_attach? fun(client: table, buffer: integer)
---@field capabilities? table More client capabilities, such as a completion plugin's

---@type tipls.Options
M.current = { autostart = true, settings = {} }

local types = {
  path = "string",
  autostart = "boolean",
  settings = "table",
  on_attach = "function",
  capabilities = "table",
}

---Takes the valid options, and returns a complaint about each of the others.
---@param given table
---@return string[]
function M.set(given)
  local problems = {}
  for name, value in pairs(given) do
    if not types[name] then
      table.insert(problems, ("setup() has no option '%s'; see :help tipls.setup()"):format(name))
    elseif type(value) ~= types[name] then
      local problem = "the option '%s' must be a %s, not a %s"
      table.insert(problems, problem:format(name, types[name], type(value)))
    else
      M.current[name] = value
    end
  end
  return problems
end

return M
