-- A small test runner for headless Neovim, and the steps that its tests share.
local M = {}

-- The timeout of each wait, long enough for a busy machine. A passing test never reaches it.
local patience_ms = tonumber(vim.env.TIPLS_TEST_PATIENCE or 60) * 1000

---What vim.notify has been given during the current test.
---@type string[]
M.notices = {}

---Waits until `read` gives the expected value.
---@param expected any
---@param read fun(): any
function M.expect(expected, read)
  local function holds()
    return vim.deep_equal(read(), expected)
  end
  if not vim.wait(patience_ms, holds, 10) then
    error(("expected %s\nbut got %s"):format(vim.inspect(expected), vim.inspect(read())), 2)
  end
end

---Waits until `read` gives a text in which the Lua pattern occurs.
---@param pattern string
---@param read fun(): string
function M.expect_match(pattern, read)
  local function holds()
    return read():find(pattern) ~= nil
  end
  if not vim.wait(patience_ms, holds, 10) then
    error(("expected %q in:\n%s"):format(pattern, read()), 2)
  end
end

---@param buffer? integer
---@return string
function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false), "\n") .. "\n"
end

---The text of all windows but the current one, floating ones too.
---@return string
function M.other_windows()
  local others = vim.tbl_filter(function(window)
    return window ~= vim.api.nvim_get_current_win()
  end, vim.api.nvim_tabpage_list_wins(0))
  return table.concat(vim.tbl_map(M.text, vim.tbl_map(vim.api.nvim_win_get_buf, others)))
end

---@return string
function M.noticed()
  return table.concat(M.notices, "\n")
end

---@param keys string In the notation of mappings
function M.type(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "tx", false)
end

---@param name string
---@return string
function M.example(name)
  return table.concat(vim.fn.readfile(vim.env.TIPLS_EXAMPLES .. "/" .. name), "\n") .. "\n"
end

---Writes a file into a new folder and opens it.
---@param name string
---@param text? string The file's text. By default, the text of the example with this name
function M.open(name, text)
  local folder = vim.fn.tempname() .. " course work"
  vim.fn.mkdir(folder)
  vim.fn.writefile(vim.split(text or M.example(name), "\n"), folder .. "/" .. name, "b")
  vim.cmd("edit " .. vim.fn.fnameescape(folder .. "/" .. name))
end

---Each diagnostic as "LINE CODE".
---@param buffer? integer
---@return string[]
function M.diagnostics(buffer)
  return vim.tbl_map(function(found)
    return ("%d %s"):format(found.lnum + 1, found.code or found.user_data.lsp.code)
  end, vim.diagnostic.get(buffer or 0))
end

---@param diagnostic string
---@param present? boolean
function M.expect_diagnostic(diagnostic, present)
  M.expect(present ~= false, function()
    return vim.tbl_contains(M.diagnostics(), diagnostic)
  end)
end

---Asks for the code actions at the cursor, and picks the first whose title matches.
---@param pattern string
function M.apply_action(pattern)
  local titles = {}
  vim.ui.select = function(items, options, choose)
    titles = vim.tbl_map(options.format_item, items)
    for index, title in ipairs(titles) do
      if title:find(pattern) then
        return choose(items[index], index)
      end
    end
  end
  vim.lsp.buf.code_action()
  M.expect_match(pattern, function()
    return table.concat(titles, "\n")
  end)
end

function M.open_liveness()
  M.open("liveness.tip")
  M.expect_diagnostic("8 dead-assignment")
end

---@type { name: string, body: fun() }[]
local tests = {}

---@param name string
---@param body fun()
function M.test(name, body)
  table.insert(tests, { name = name, body = body })
end

---Neovim 0.10 fails on an answer that comes after its buffer has gone.
local function close_everything()
  vim.wait(2000, function()
    local client = require("tipls.server").client()
    return not client or next(client.requests) == nil
  end, 10)
  vim.cmd("stopinsert | silent! tabonly! | silent! only! | silent! %bwipeout!")
end

---Runs the tests, and leaves Neovim with their outcome as its exit status.
function M.finish()
  vim.notify = function(message)
    table.insert(M.notices, message)
  end
  local failed = 0
  for _, test in ipairs(tests) do
    M.notices = {}
    vim.v.errmsg = ""
    local ok, problem = pcall(test.body)
    if ok and vim.v.errmsg ~= "" then
      ok, problem = false, vim.v.errmsg
    end
    io.stdout:write(ok and "ok      " or "FAILED  ", test.name, "\n")
    if not ok then
      failed = failed + 1
      io.stdout:write(tostring(problem), "\n", M.noticed(), "\n")
    end
    io.stdout:flush()
    close_everything()
  end
  io.stdout:write(("%d passed, %d failed\n"):format(#tests - failed, failed))
  vim.cmd(failed == 0 and "qall!" or "cquit")
end

return M
