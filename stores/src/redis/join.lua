-- Makes the hash if the key is unused, and gives the id to `user` if `earlier` still has it.
-- Returns 'store' and the hash, or the type of someone else's key.
local key, format, version, fingerprint, id, user, earlier = KEYS[1], unpack(ARGV)
local kind = redis.call('TYPE', key).ok
if kind == 'none' then
  redis.call('HSET', key, 'format', format, 'version', version, 'fingerprint', fingerprint)
  earlier = ''
elseif kind ~= 'hash' or redis.call('HGET', key, 'format') ~= format then
  return {kind, {}}
end
local found = redis.call('HMGET', key, 'version', 'fingerprint', 'user:' .. id, 'ran:' .. id)
if found[1] == version and found[2] == fingerprint and (found[3] or '') == earlier and not found[4] then
  redis.call('HSET', key, 'user:' .. id, user, 'connection:' .. id, 0)
end
return {'store', redis.call('HGETALL', key)}
