local last, steps = tonumber(arg[1]), 0
local start = 1
while start <= last do
  local k = start
  while k ~= 1 do
    if k % 2 == 0 then k = k // 2 else k = 3 * k + 1 end
    steps = steps + 1
  end
  start = start + 1
end
print("N = " .. steps)
