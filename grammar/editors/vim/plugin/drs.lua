-- Neovim only: one `drsc lsp` serves all DRS buffers. Set vim.g.drsc_path if it is not on the PATH.
local client

vim.api.nvim_create_autocmd("FileType", {
  pattern = { "drs", "drsgen" },
  callback = function(event)
    local program = vim.g.drsc_path or "drsc"
    if vim.fn.executable(program) == 0 then
      return
    end
    if not client or vim.lsp.client_is_stopped(client) then
      client = vim.lsp.start_client({ name = "drsc", cmd = { program, "lsp" }, root_dir = vim.fn.getcwd() })
    end
    vim.lsp.buf_attach_client(event.buf, client)
    vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
  end,
})
