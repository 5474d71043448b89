local size, count = tonumber(arg[1]), 0
local column, rising, falling = {}, {}, {}
local function place(row)
  if row > size then count = count + 1 return end
  local c = 1
  while c <= size do
    if column[c] and rising[row + c] and falling[row - c + size] then
      column[c] = false; rising[row + c] = false; falling[row - c + size] = false
      place(row + 1)
      column[c] = true; rising[row + c] = true; falling[row - c + size] = true
    end
    c = c + 1
  end
end
for i = 1, 32 do
  if i <= 16 then column[i] = true end
  rising[i] = true
  falling[i] = true
end
place(1)
print("N = " .. count)
