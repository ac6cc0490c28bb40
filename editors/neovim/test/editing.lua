-- What Neovim's own LSP client shows and does in a program.
local t = require("harness")
local tipls = require("tipls")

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
  t.open_liveness()
  t.type("8GA /*😀*/ output z;<Esc>")
  t.expect_diagnostic("8 dead-assignment", false)
  t.expect({}, function()
    return vim.diagnostic.get(0, { severity = { min = vim.diagnostic.severity.WARN } })
  end)
  t.type("u")
  t.expect_diagnostic("8 dead-assignment")
end)

t.test("each finding shows once, also a slow one in a buffer that no window shows", function()
  t.open("a.tip", "x = 1;\noutput 2;\n")
  t.expect({ "1 dead-assignment" }, t.diagnostics)
  local hidden = vim.api.nvim_get_current_buf()
  vim.cmd("hide enew")
  vim.api.nvim_buf_set_lines(hidden, 1, 2, false, { "output input / 0;" })
  t.expect({ "1 dead-assignment", "2 division-by-zero" }, function()
    return t.diagnostics(hidden)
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
  t.open_liveness()
  vim.lsp.buf.workspace_symbol("fact")
  t.expect({ "2 [Function] factorial" }, function()
    return vim.tbl_map(function(item)
      return item.lnum .. " " .. item.text
    end, vim.fn.getqflist())
  end)
  vim.cmd("cclose")
end)

t.test("an action removes the dead assignment", function()
  t.open_liveness()
  t.type("8G^")
  t.apply_action("Remove")
  t.expect(t.example("liveness.tip"):gsub("    z = z %- 1;\n", ""), t.text)
  t.expect_diagnostic("8 dead-assignment", false)
end)

t.test("an action hoists a * b", function()
  t.open("very-busy.tip")
  t.expect_diagnostic("5 very-busy")
  t.type("5G^")
  t.apply_action("Hoist")
  local hoisted = t.example("very-busy.tip")
    :gsub("a %* b", "product")
    :gsub("a, b;", "a, b, product;")
    :gsub("while", "product = a * b;\nwhile")
  t.expect(hoisted, t.text)
  t.expect_diagnostic("6 very-busy", false)
end)

t.test("a WHILE file is checked and mended", function()
  t.open("live.while")
  t.expect_diagnostic("1 dead-assignment")
  t.apply_action("Remove")
  t.expect(t.example("live.while"):gsub("x := 2;\n", ""), t.text)
end)

t.test("hover says what is live", function()
  t.open_liveness()
  t.type("4G^")
  vim.lsp.buf.hover()
  t.expect_match("y`? is live", t.other_windows)
end)

t.test("rename changes every use", function()
  t.open_liveness()
  t.type("4G^")
  vim.lsp.buf.rename("half")
  t.expect(t.example("liveness.tip"):gsub("%f[%w]y%f[%W]", "half"), t.text)
end)

t.test("settings apply without a restart", function()
  t.open_liveness()
  tipls.setup({ settings = { severity = { ["dead-assignment"] = "off" } } })
  t.expect_diagnostic("8 dead-assignment", false)
  tipls.setup({ settings = { severity = {} } })
  t.expect_diagnostic("8 dead-assignment")
end)
