-- Edits a grammar and its scanner as a user does. `.ci/neovim` runs this in an empty folder.

-- Neovim 0.7 has these two under other names.
local function clients()
  return vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.lsp.buf_get_clients(0)
end

local function format()
  if vim.lsp.buf.format then
    vim.lsp.buf.format({ timeout_ms = 20000 })
  else
    vim.lsp.buf.formatting_sync(nil, 20000)
  end
end

local function eventually(what, condition)
  assert(vim.wait(20000, condition, 20), "timed out: " .. what)
  io.stdout:write("ok: ", what, "\n")
end

local function open(name)
  vim.cmd("hide edit " .. name)
  eventually("attached to " .. name, function() return next(clients()) ~= nil end)
  return vim.api.nvim_get_current_buf()
end

local function text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
end

local function go_to(word)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(word) > 0, word .. " is not there")
end

local function defined_at(buffer, line, column)
  vim.lsp.buf.definition()
  eventually("definition on line " .. line, function()
    return vim.api.nvim_get_current_buf() == buffer and vim.deep_equal(vim.api.nvim_win_get_cursor(0), { line, column })
  end)
end

-- The emoji takes four bytes, which Neovim counts, and two UTF-16 units, which the server counts.
vim.fn.writefile({ "%token NUM", "%%", "sum : /* 😀 */ trem | sum '+' term ;", "term   :   NUM   ;" }, "calc.y")
vim.fn.writefile({ '%grammar "calc.y"', "%%", "<<LITERALS>>", "[0-9]+  Token::NUM" }, "calc.l")

local grammar = open("calc.y")
local function errors()
  return vim.diagnostic.get(grammar, { severity = vim.diagnostic.severity.ERROR })
end
eventually("an error on the misspelt symbol", function()
  local first = errors()[1]
  return first and first.lnum == 2 and first.col == 17 and first.message:find("trem")
end)
vim.api.nvim_buf_set_text(grammar, 2, 17, 2, 21, { "term" })
eventually("no error after the edit", function() return #errors() == 0 end)

go_to("term")
defined_at(grammar, 4, 0)
local scanner = open("calc.l")
go_to("NUM")
defined_at(grammar, 1, 7)

vim.lsp.buf.rename("NUMBER")
eventually("renamed in both files", function()
  return text(scanner):find("Token::NUMBER$") and select(2, text(grammar):gsub("NUMBER", "")) == 2
end)

local before = text(grammar)
format()
local after = text(grammar)
assert(after:find(": NUMBER", 1, true), "not formatted:\n" .. after)
assert(after:gsub("%s", "") == before:gsub("%s", ""), "more than the layout changed:\n" .. after)
format()
assert(text(grammar) == after, "formatting again changed the text")
io.stdout:write("ok: formatted\n")
