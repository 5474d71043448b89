local last <const> = 50000
local prime, rounds, count = {}, tonumber(arg[1]), 0
while rounds > 0 do
  local i = 1
  while i <= last do prime[i] = true; i = i + 1 end
  i = 2
  while i <= last do
    if prime[i] then
      count = count + 1
      local j = i + i
      while j <= last do prime[j] = false; j = j + i end
    end
    i = i + 1
  end
  rounds = rounds - 1
end
print("N = " .. count)
