-- The plugin and the real server, used as a student would. Run it with scripts/test neovim.
local t = dofile(debug.getinfo(1, "S").source:sub(2):gsub("journey.lua$", "harness.lua"))

local tipls = require("tipls")
tipls.setup({ path = vim.env.TIPLS_BINARY })

---Each diagnostic as "LINE CODE".
---@param buffer? integer
---@return string[]
local function diagnostics(buffer)
  return vim.tbl_map(function(found)
    return ("%d %s"):format(found.lnum + 1, found.code or found.user_data.lsp.code)
  end, vim.diagnostic.get(buffer or 0))
end

---@param diagnostic string
---@param present? boolean
local function expect_diagnostic(diagnostic, present)
  t.expect(present ~= false, function()
    return vim.tbl_contains(diagnostics(), diagnostic)
  end)
end

---Asks for the code actions at the cursor, and picks the first whose title matches.
---@param pattern string
local function apply_action(pattern)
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
  t.expect_match(pattern, function()
    return table.concat(titles, "\n")
  end)
end

---@param line integer
---@return string
local function inlay_hint(line)
  if vim.fn.has("nvim-0.10") == 1 then
    local hints = vim.tbl_filter(function(shown)
      return shown.inlay_hint.position.line == line - 1
    end, vim.lsp.inlay_hint.get({ bufnr = 0 }))
    return hints[1] and vim.inspect(hints[1].inlay_hint.label) or ""
  end
  local namespace = vim.api.nvim_get_namespaces()["tipls.inlay_hints"]
  local marks = vim.api.nvim_buf_get_extmarks(0, namespace, { line - 1, 0 }, { line - 1, -1 }, { details = true })
  return marks[1] and marks[1][4].virt_text[1][1] or ""
end

local function open_liveness()
  t.open("liveness.tip")
  expect_diagnostic("8 dead-assignment")
end

t.test("each extension has its file type, comments and colours", function()
  local filetypes = {
    ["a.tip"] = "tip",
    ["A.TIP"] = "tip",
    ["a.sip"] = "sip",
    ["a.while"] = "while",
    ["a.w3a"] = "while",
  }
  for name, filetype in pairs(filetypes) do
    t.open(name, "while (12 > of) // why\n")
    local groups = vim.tbl_map(function(column)
      return vim.fn.synIDattr(vim.fn.synID(1, column, 1), "name"):gsub("^%l+", "")
    end, { 1, 8, 13, 20 })
    t.expect({ filetype, "// %s", { "Repeat", "Number", "", "Comment" } }, function()
      return { vim.bo.filetype, vim.bo.commentstring, groups }
    end)
  end
end)

t.test("typing a use clears the warning, and undo brings it back", function()
  open_liveness()
  t.type("8GA /*😀*/ output z;<Esc>")
  expect_diagnostic("8 dead-assignment", false)
  t.expect({}, function()
    return vim.diagnostic.get(0, { severity = { min = vim.diagnostic.severity.WARN } })
  end)
  t.type("u")
  expect_diagnostic("8 dead-assignment")
end)

t.test("each finding shows once, also a slow one in a buffer that no window shows", function()
  t.open("a.tip", "x = 1;\noutput 2;\n")
  t.expect({ "1 dead-assignment" }, diagnostics)
  local hidden = vim.api.nvim_get_current_buf()
  vim.cmd("hide enew")
  vim.api.nvim_buf_set_lines(hidden, 1, 2, false, { "output input / 0;" })
  t.expect({ "1 dead-assignment", "2 division-by-zero" }, function()
    return diagnostics(hidden)
  end)
  if vim.fn.has("nvim-0.12") == 1 then
    local pulled = vim.lsp.diagnostic.get_namespace(require("tipls.server").client().id, true, "tipls")
    t.expect(2, function()
      return #vim.diagnostic.get(hidden, { namespace = pulled })
    end)
  end
end)

t.test("a workspace symbol is found in another file", function()
  t.open("a.tip", "one() { return 1; }\nfactorial(n) { return n; }\n")
  open_liveness()
  vim.lsp.buf.workspace_symbol("fact")
  t.expect({ "2 [Function] factorial" }, function()
    return vim.tbl_map(function(item)
      return item.lnum .. " " .. item.text
    end, vim.fn.getqflist())
  end)
  vim.cmd("cclose")
end)

t.test("an action removes the dead assignment", function()
  open_liveness()
  t.type("8G^")
  apply_action("Remove")
  t.expect(t.example("liveness.tip"):gsub("    z = z %- 1;\n", ""), t.text)
  expect_diagnostic("8 dead-assignment", false)
end)

t.test("an action hoists a * b", function()
  t.open("very-busy.tip")
  expect_diagnostic("5 very-busy")
  t.type("5G^")
  apply_action("Hoist")
  local hoisted = t.example("very-busy.tip")
    :gsub("a %* b", "product")
    :gsub("a, b;", "a, b, product;")
    :gsub("while", "product = a * b;\nwhile")
  t.expect(hoisted, t.text)
  expect_diagnostic("6 very-busy", false)
end)

t.test("a WHILE file is checked and mended", function()
  t.open("live.while")
  expect_diagnostic("1 dead-assignment")
  apply_action("Remove")
  t.expect(t.example("live.while"):gsub("x := 2;\n", ""), t.text)
end)

t.test("hover says what is live", function()
  open_liveness()
  t.type("4G^")
  vim.lsp.buf.hover()
  t.expect_match("y`? is live", t.other_windows)
end)

t.test("rename changes every use", function()
  open_liveness()
  t.type("4G^")
  vim.lsp.buf.rename("half")
  t.expect(t.example("liveness.tip"):gsub("%f[%w]y%f[%W]", "half"), t.text)
end)

t.test(":TiplsInlayHints shows an analysis, follows edits, and turns it off", function()
  open_liveness()
  local function hint()
    return inlay_hint(4)
  end
  vim.cmd("TiplsInlayHints live")
  t.expect_match("x, y", hint)
  t.type("5Gccoutput z;<Esc>")
  vim.cmd("doautocmd TextChanged") -- Neovim's main loop fires this event, but not while a script runs.
  t.expect_match("x, z", hint)
  vim.cmd("TiplsInlayHints off")
  t.expect("", hint)
  vim.cmd("TiplsInlayHints lively")
  t.expect_match("'lively' is not one of", t.noticed)
end)

t.test("settings apply without a restart", function()
  open_liveness()
  tipls.setup({ settings = { severity = { ["dead-assignment"] = "off" } } })
  expect_diagnostic("8 dead-assignment", false)
  tipls.setup({ settings = { severity = {} } })
  expect_diagnostic("8 dead-assignment")
end)

t.test(":TiplsFacts shows the table in a split, and follows edits", function()
  t.open("available.while")
  vim.cmd("TiplsFacts available")
  t.expect_match("a%+b", t.other_windows)
  vim.cmd("%substitute/a + b/a - b/")
  vim.cmd("doautocmd TextChanged")
  t.expect_match("a%-b", t.other_windows)
  vim.cmd("TiplsFacts constants semi-naive")
  t.expect_match("semi%-naive", t.other_windows)
  t.expect(2, function()
    return vim.fn.winnr("$")
  end)
end)

t.test(":TiplsOptimize previews, and applies with a bang", function()
  local optimised = "var y;\ny = input;\noutput 12;\n"
  t.open("constants.tip")
  vim.cmd("TiplsOptimize")
  t.expect(optimised, t.other_windows)
  t.expect({ t.example("constants.tip"), true }, function()
    return { t.text(), vim.wo.diff }
  end)
  vim.cmd("TiplsOptimize!")
  t.expect(optimised, t.text)
end)

t.test(":TiplsRun runs the file in a terminal, whatever its name", function()
  t.open("it's $(date) %é.tip", "main(n) { output n * input; return 7; }\n")
  vim.cmd("TiplsRun -6")
  vim.fn.chansend(vim.bo.channel, "7\n")
  t.expect_match("Program output: %-42\nProgram output: 7", t.text)
end)

local function status_line()
  return vim.api.nvim_eval_statusline("%{v:lua.require'tipls'.statusline()}", {}).str
end

t.test(":TiplsTarget completes, writes the comment, and shows in the status line", function()
  t.open("a.tip", "output 1;\n")
  t.expect("target: any", status_line)
  t.expect({ "any", "aarhus" }, function()
    return vim.fn.getcompletion("TiplsTarget a", "cmdline")
  end)
  vim.cmd("TiplsTarget tipc")
  t.expect("// tipls: target tipc\noutput 1;\n", t.text)
  t.expect("target: tipc", status_line)
  vim.ui.select = function(items, options, choose)
    vim.notify(options.prompt)
    choose(items[2])
  end
  vim.cmd("TiplsTarget")
  t.expect_match("The target is tipc, set by a comment", t.noticed)
  t.expect("target: aarhus", status_line)
  vim.cmd("TiplsTarget! gcc")
  t.expect_match("unknown target 'gcc'; the targets are any", t.noticed)
  t.type("ggdd")
  t.expect("target: any", status_line)
end)

t.test(":TiplsTarget! changes the setting despite a comment, and :TiplsRun uses it", function()
  t.open("a.tip", "// tipls: target aarhus\nmain() { return input; }\n")
  vim.cmd("TiplsTarget! tipc")
  t.expect("target: tipc", status_line)
  t.type("ggdd")
  vim.cmd("TiplsRun")
  t.expect_match("run %-%-target tipc %-%- ", function()
    return table.concat(vim.api.nvim_get_chan_info(vim.bo.channel).argv, " ")
  end)
  vim.fn.chansend(vim.bo.channel, "7\n")
  t.expect_match("Program output: 7", t.text)

  t.open("live.while")
  vim.cmd("TiplsTarget")
  t.expect_match("a WHILE file has no target", t.noticed)
  t.expect("", status_line)
  t.open("b.tip", "output 1;\n")
  t.expect("target: tipc", status_line)
  vim.cmd("TiplsTarget! any")
  t.expect("target: any", status_line)
  t.expect("output 1;\n", t.text)
end)

t.test(":TiplsBook writes the comment or changes the setting, also for WHILE", function()
  t.open("a.while", "x := 1\n")
  vim.cmd("TiplsBook ppa")
  t.expect("// tipls: book ppa\nx := 1\n", t.text)
  t.expect("book: ppa", status_line)
  t.expect({ "spa", "seidl" }, function()
    return vim.fn.getcompletion("TiplsBook s", "cmdline")
  end)
  t.open("a.tip", "output 1;\n")
  vim.cmd("TiplsBook! spa")
  t.expect("target: any, book: spa", status_line)
  vim.cmd("TiplsBook! none")
  t.expect("target: any", status_line)
end)

t.test(":TiplsFacts says when a book would differ, and then follows that book", function()
  t.open("a.tip", "main() { var a; a = 42; a = a - 87; return a; }\n")
  vim.cmd("TiplsFacts signs")
  t.expect_match("a=%-.*answers? differently.*:TiplsBook", t.other_windows)
  vim.cmd("TiplsBook! spa")
  t.expect(false, function()
    return t.other_windows():find("a=%-") ~= nil or t.other_windows():find("differently") ~= nil
  end)
  t.expect_match("a=%+", t.other_windows)
  vim.cmd("TiplsBook! none")
  t.expect_match("a=%-", t.other_windows)
end)

local function score()
  local namespace = vim.api.nvim_get_namespaces()["tipls.score"]
  local marks = vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true })
  return marks[1] and marks[1][4].virt_lines[1][1][1] or ""
end

t.test(":TiplsPractise marks each cell, follows the program, and opens a saved sheet again", function()
  t.open("é %.tip", "main(a, b) {\n    b = a + 1;\n    return b;\n}\n")
  local program = vim.api.nvim_get_current_buf()
  vim.cmd("TiplsPractise live")
  t.expect("0 of 4 right, 4 to fill in", score)
  t.expect({}, diagnostics)
  t.type("ia<Tab>{a, b}<Tab>{a, b}<Tab>∅<Tab><Esc>")
  t.expect("2 of 4 right, 2 wrong", status_line)
  t.expect({ "7 follow-on", "8 equation" }, diagnostics)

  vim.api.nvim_buf_set_lines(program, 2, 3, false, { "    return a + b;" })
  t.expect({ "8 outdated" }, diagnostics)
  apply_action("Update the table")
  t.expect("✓ Every cell is right: 4 of 4", score)

  local sheet = t.text()
  vim.cmd("silent write | bwipeout | TiplsPractise live")
  t.expect(sheet, t.text)
  vim.cmd("TiplsRestart")
  t.expect("✓ Every cell is right: 4 of 4", score)
  vim.api.nvim_buf_delete(program, { force = true })
  t.expect("Not marked: é %.tip is not open", score)
end)

t.test(":TiplsRestart starts a new server for the open files", function()
  open_liveness()
  local server = require("tipls.server")
  local old_id = server.client().id
  vim.cmd("TiplsRestart")
  t.type("ggO<Esc>")
  t.expect(true, function()
    return server.client().id ~= old_id and vim.lsp.buf_is_attached(0, server.client().id)
  end)
  expect_diagnostic("9 dead-assignment")
end)

---@param path string
---@param target? string The path becomes a link to this. Without it, an empty program
local function install(path, target)
  vim.fn.mkdir(vim.fn.fnamemodify(path, ":h"), "p")
  if target then
    assert((vim.uv or vim.loop).fs_symlink(target, path))
  else
    vim.fn.writefile({}, path)
    vim.fn.setfperm(path, "rwxr-xr-x")
  end
end

---A test that gets a new folder, and in which the plugin has to search for the server.
---@param name string
---@param body fun(folder: string)
local function test_of_search(name, body)
  t.test(name, function()
    local options, path = require("tipls.options").current, vim.env.PATH
    options.path = nil
    local ok, problem = pcall(body, vim.fn.resolve(vim.fn.tempname()) .. " a&b")
    vim.env.PATH, options.path, require("tipls.program").is_windows = path, vim.env.TIPLS_BINARY, false
    assert(ok, problem)
  end)
end

---@return string
local function health()
  vim.cmd("silent checkhealth tipls")
  t.expect_match("Its log is", t.text)
  local report = t.text()
  vim.cmd("bwipeout")
  return report
end

test_of_search("the server is found on PATH, and in a project only once that is trusted", function(folder)
  local function running()
    return require("tipls.server").client().config.cmd[1]
  end
  install(folder .. "/global/tipls", vim.env.TIPLS_BINARY)
  install(folder .. "/node_modules/.bin/tipls", vim.env.TIPLS_BINARY)
  install(folder .. "/submission/node_modules/.bin/tipls")
  vim.env.PATH = folder .. "/global:" .. vim.env.PATH
  vim.fn.writefile({ "x = 1;" }, folder .. "/submission/a.tip")
  vim.cmd("edit " .. vim.fn.fnameescape(folder .. "/submission/a.tip"))
  vim.cmd("TiplsRestart")
  expect_diagnostic("1 dead-assignment")
  t.expect(folder .. "/global/tipls", running)
  local kind = vim.env.TIPLS_BINARY == vim.env.TIPLS_NPM_BINARY and "the npm package" or "a native program"
  t.expect_match("OK.*tipls %d.*" .. kind .. ", on PATH.*:TiplsTrust.*OK.*running for 1 file", health)

  vim.ui.select = function(items, _, choose)
    choose(items[#items])
  end
  vim.cmd("TiplsTrust")
  t.expect(folder .. "/node_modules/.bin/tipls", running)
  t.expect_match("in a trusted project.*submission.*was not started", health)
  vim.cmd("TiplsTrust!")
  t.expect(folder .. "/global/tipls", running)
end)

test_of_search("npm's tipls.cmd for Windows is found, and started without cmd.exe", function(folder)
  local program = require("tipls.program")
  for _, file in ipairs({ "npm/tipls", "npm/tipls.cmd", "npm/node_modules/tipls/tipls.js", "node/node.exe" }) do
    install(folder .. "/" .. file)
  end
  program.is_windows = true
  vim.env.PATH = ("%s/node;%s/npm"):format(folder, folder)
  t.expect({
    path = folder .. "/npm/tipls.cmd",
    command = { folder .. "/node/node.exe", folder .. "/npm/node_modules/tipls/tipls.js" },
    origin = "on PATH",
    is_npm = true,
  }, program.find)

  vim.fn.delete(folder .. "/npm/node_modules", "rf")
  t.open("a&b.tip", "output 1;\n")
  vim.cmd("TiplsRun")
  t.expect_match("tipls.cmd would take a sign", t.noticed)
end)

t.test("a wrong option or path is named", function()
  tipls.setup({ pth = "tipls", path = "/no/such/tipls" })
  t.open("liveness.tip")
  t.expect_match("no option 'pth'.*/no/such/tipls, which is not a program", t.noticed)
  tipls.setup({ path = vim.env.TIPLS_BINARY })
  expect_diagnostic("8 dead-assignment")
end)

if vim.lsp.enable then
  t.test("vim.lsp.enable shares the plugin's server", function()
    vim.lsp.enable("tipls")
    open_liveness()
    t.expect(1, function()
      return #vim.lsp.get_clients({ name = "tipls", _uninitialized = true })
    end)
    vim.lsp.enable("tipls", false)
  end)
end

t.test("the help's tags are current, and name each command", function()
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder)
  vim.fn.writefile(vim.fn.readfile("doc/tipls.txt"), folder .. "/tipls.txt")
  vim.cmd("helptags " .. vim.fn.fnameescape(folder))
  local tags = table.concat(vim.fn.readfile("doc/tags"), "\n")
  assert(tags == table.concat(vim.fn.readfile(folder .. "/tags"), "\n"), "run :helptags doc")
  local commands = vim.fn.getcompletion("Tipls", "command")
  assert(#commands > 0, "the plugin has defined no command")
  for _, command in ipairs(commands) do
    assert(tags:find(":" .. command .. "\t", 1, true), command .. " has no help")
  end
end)

t.finish()
