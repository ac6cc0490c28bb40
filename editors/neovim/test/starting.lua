-- How the server is found and started.
local t = require("harness")
local tipls = require("tipls")

t.test(":TiplsRestart starts a new server for the open files", function()
  t.open_liveness()
  local server = require("tipls.server")
  local old_id = server.client().id
  vim.cmd("TiplsRestart")
  t.type("ggO<Esc>")
  t.expect(true, function()
    return server.client().id ~= old_id and vim.lsp.buf_is_attached(0, server.client().id)
  end)
  t.expect_diagnostic("9 dead-assignment")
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
  t.expect_diagnostic("1 dead-assignment")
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
  t.expect_diagnostic("8 dead-assignment")
end)

if vim.lsp.enable then
  t.test("vim.lsp.enable shares the plugin's server", function()
    vim.lsp.enable("tipls")
    t.open_liveness()
    t.expect(1, function()
      return #vim.lsp.get_clients({ name = "tipls", _uninitialized = true })
    end)
    vim.lsp.enable("tipls", false)
  end)
end
