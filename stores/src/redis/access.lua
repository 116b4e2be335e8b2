-- Acts only for the id's latest user, on its latest connection. Returns the hash.
-- The one write comes last, so a refusal leaves nothing half done.
local key, id, user, connection, mark, register, value = KEYS[1], unpack(ARGV)
local hash = redis.pcall('HGETALL', key)
if hash.err then return hash.err:find('WRONGTYPE') and {} or hash end
local at, changes = {}, {}
for i = 2, #hash, 2 do at[hash[i - 1]] = i end
local latest = hash[at['connection:' .. id]]
if not latest then return {} end
if hash[at['user:' .. id]] ~= user or tonumber(latest) > tonumber(connection) then return hash end
local function set(field, new)
  local i = at[field] or #hash + 2
  if hash[i] == new then return end
  hash[i - 1] = field; hash[i] = new
  changes[#changes + 1] = field; changes[#changes + 1] = new
end
set('connection:' .. id, connection)
if mark == '1' then set('ran:' .. id, '1') end
if register and not at[register] then set(register, value); set('last:' .. id, register) end
if changes[1] then redis.call('HSET', key, unpack(changes)) end
return hash
