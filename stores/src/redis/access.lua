-- Acts only for the id's latest user, on its latest connection. Returns the hash.
local key, id, user, connection, mark, register, value = KEYS[1], unpack(ARGV)
local latest = redis.pcall('HMGET', key, 'user:' .. id, 'connection:' .. id)
if not latest[2] then return {} end
if latest[1] == user and tonumber(latest[2]) <= tonumber(connection) then
  if latest[2] ~= connection then redis.call('HSET', key, 'connection:' .. id, connection) end
  if mark == '1' then redis.call('HSET', key, 'ran:' .. id, 1) end
  if register and redis.call('HSETNX', key, register, value) == 1 then
    redis.call('HSET', key, 'last:' .. id, register)
  end
end
return redis.call('HGETALL', key)
