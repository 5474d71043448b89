-- A queue of jobs, each with a priority and a number of tries.

local Queue = {}
Queue.__index = Queue

local defaults = {
  tries = 3,
  priorities = { "low", "normal", "high" },
  delays = { 0.5, 2, 10 },
}

local function rank(priority)
  for index, name in ipairs(defaults.priorities) do
    if name == priority then
      return index
    end
  end
  error(string.format("unknown priority %q", priority), 2)
end

function Queue.new(options)
  local queue = setmetatable({ jobs = {}, failed = {} }, Queue)
  for key, value in pairs(defaults) do
    queue[key] = options and options[key] or value
  end
  return queue
end

function Queue:add(name, priority, action)
  if type(action) ~= "function" then
    return nil, "the action of " .. name .. " is no function"
  end
  self.jobs[#self.jobs + 1] = { name = name, rank = rank(priority), action = action, tries = 0 }
  table.sort(self.jobs, function(a, b)
    return a.rank < b.rank
  end)
  return #self.jobs
end

function Queue:run(log)
  local done = 0
  while #self.jobs ~= 0 do
    local job = table.remove(self.jobs)
    local ok, cause = pcall(job.action, job.name)
    job.tries = job.tries + 1
    if ok then
      done = done + 1
    elseif job.tries == self.tries then
      self.failed[job.name] = cause
    else
      log(("%s waits %g s"):format(job.name, self.delays[math.min(job.tries, #self.delays)]))
      table.insert(self.jobs, 1, job)
    end
  end
  return done, next(self.failed) == nil
end

return Queue
