for _, filetype in ipairs(require("tipls.names").filetypes) do
  if vim.fn.has("nvim-0.8") == 1 then
    vim.filetype.add({ extension = { [filetype] = filetype, [filetype:upper()] = filetype } })
  else
    vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
      pattern = { "*." .. filetype, "*." .. filetype:upper() },
      command = "setlocal filetype=" .. filetype,
    })
  end
end
