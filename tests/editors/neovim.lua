local function expect(what, actual, expected)
  local is_met = vim.wait(20000, function() return vim.deep_equal(actual(), expected) end, 20)
  assert(is_met, ("%s: %s"):format(what, vim.inspect(actual())))
end

local function marks(buffer)
  return function()
    return vim.tbl_map(function(each)
      return vim.api.nvim_buf_get_text(buffer, each.lnum, each.col, each.end_lnum, each.end_col, {})[1]
    end, vim.diagnostic.get(buffer))
  end
end

local function line()
  return vim.api.nvim_get_current_line()
end

local function type_line(text, cursor)
  vim.api.nvim_buf_set_lines(0, 2, 3, true, { text })
  vim.api.nvim_win_set_cursor(0, { 3, text:find(cursor, 1, true) - 1 })
end

local function act(title)
  vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.title == title end })
end

vim.cmd.edit("texts/first.xml")
local text = vim.api.nvim_get_current_buf()
type_line('<div><p>😀 <hi rend="bld">a</hi></p></div>', "bld")
expect("an error as it is typed", marks(text), { 'rend="bld"' })
act("Replace 'bld' with 'bold'")
expect("a quick fix", line, '<div><p>😀 <hi rend="bold">a</hi></p></div>')
expect("no error after it", marks(text), {})

type_line('<div><p><hi rend="">a</hi></p></div>', '">')
local answers = vim.lsp.buf_request_sync(0, "textDocument/completion", vim.lsp.util.make_position_params(0, "utf-16"), 20000)
expect("completion", function() return vim.tbl_map(function(item) return item.label end, answers[1].result.items) end, { "bold", "italic" })

type_line('<div><p xml:id="a"><name ref="#a"/></p></div>', "#a")
vim.lsp.buf.rename("anna")
expect("a rename", line, '<div><p xml:id="anna"><name ref="#anna"/></p></div>')

type_line('<div><p><hi rend="red">a</hi></p></div>', "red")
expect("a value that the ODD lacks", marks(text), { 'rend="red"' })
act("Allow 'red' in the ODD")
expect("the unsaved ODD counts", marks(text), {})

vim.lsp.buf.definition()
expect("the definition", function() return vim.trim(line()) end, '<valItem ident="red"/>')
print("Neovim: all is as expected\n")
