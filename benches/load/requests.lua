-- Sends prepared HTTP requests round and round. They are all of one length, so that picking the
-- next one costs wrk next to nothing. Arguments: their file, and that length.

---@type string, integer, integer
local requests, length, position
local threads = 0

---@param thread table
function setup(thread)
  thread:set("number", threads)
  threads = threads + 1
end

---@param arguments string[]
function init(arguments)
  local file = assert(io.open(arguments[1], "rb"))
  requests, length = file:read("*a"), tonumber(arguments[2])
  file:close()
  -- The second thread starts half-way.
  position = number * math.floor(#requests / length / 2) * length
end

---@return string
function request()
  position = position % #requests + length
  return requests:sub(position - length + 1, position)
end
