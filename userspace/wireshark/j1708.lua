-- SPDX-License-Identifier: MIT
-- Wireshark dissector for J1708 frames and the J1587 parameters in them.
-- It takes link type USER0, as "j1708dump --pcap" writes it: a frame a packet, with its checksum.

local j1708 = Proto("j1708", "SAE J1708")

local mids = {
	[128] = "engine", [130] = "transmission", [136] = "brakes", [140] = "instrument cluster",
	[172] = "diagnostic tool", [188] = "vehicle logic unit", [189] = "signs", [191] = "location",
	[192] = "doors 1", [193] = "doors 2", [194] = "doors 3", [195] = "annunciator",
	[196] = "fare collection", [197] = "passenger counter",
}

local pids = {
	[0] = { "request" }, [128] = { "request" }, [256] = { "request" }, [384] = { "request" },
	[192] = { "section" }, [448] = { "section" }, [194] = { "fault codes" },
	[254] = { "private data" }, [510] = { "private data" }, [501] = { "sign message" },
	[84] = { "road speed", scale = 0.805, unit = "km/h" },
	[91] = { "accelerator", scale = 0.4, unit = "%" },
	[92] = { "engine load", scale = 0.5, unit = "%" },
	[96] = { "fuel level", scale = 0.5, unit = "%" },
	[100] = { "oil pressure", scale = 3.45, unit = "kPa" },
	[110] = { "coolant temperature", scale = 1, unit = "°F" },
	[168] = { "battery", scale = 0.05, unit = "V" },
	[171] = { "air temperature", scale = 0.25, unit = "°F", signed = true },
	[190] = { "engine speed", scale = 0.25, unit = "rpm" },
	[245] = { "total distance", scale = 0.161, unit = "km", len = 4 },
	[247] = { "engine hours", scale = 0.05, unit = "h", len = 4 },
	[237] = { "VIN", text = true }, [507] = { "driver", text = true },
	[508] = { "route", text = true }, [509] = { "milepost", text = true },
}

local pid_names = {}
for pid, known in pairs(pids) do
	pid_names[pid] = known[1]
end

local fields = {
	mid = ProtoField.uint8("j1708.mid", "MID", base.DEC, mids),
	data = ProtoField.bytes("j1708.data", "Data"),
	checksum = ProtoField.uint8("j1708.checksum", "Checksum", base.HEX),
	good = ProtoField.bool("j1708.checksum_good", "Checksum is good"),
	pid = ProtoField.uint16("j1708.pid", "PID", base.DEC, pid_names),
	bytes = ProtoField.bytes("j1708.parameter", "Bytes"),
	value = ProtoField.double("j1708.value", "Value"),
	text = ProtoField.string("j1708.text", "Text"),
	fault = ProtoField.string("j1708.fault", "Fault"),
}
j1708.fields = fields

local bad_checksum = ProtoExpert.new("j1708.bad_checksum", "Bad checksum", expert.group.CHECKSUM,
	expert.severity.ERROR)
local truncated = ProtoExpert.new("j1708.truncated", "Truncated parameter", expert.group.MALFORMED,
	expert.severity.WARN)
j1708.experts = { bad_checksum, truncated }

local function add_faults(tree, range)
	local at = 0

	while at < range:len() do
		local code = at + 1 < range:len() and range(at + 1, 1)
		local len = 2 + (code and code:bitfield(0) or 0)

		if at + len > range:len() then
			return tree:add_proto_expert_info(truncated)
		end
		tree:add(fields.fault, range(at, len), string.format("%s %d, FMI %d, %s%s",
			code:bitfield(3) == 1 and "SID" or "PID",
			range(at, 1):uint() + 256 * (1 - code:bitfield(2)), code:bitfield(4, 4),
			code:bitfield(1) == 1 and "inactive" or "active",
			len == 3 and ", count " .. range(at + 2, 1):uint() or ""))
		at = at + len
	end
end

local function add_meaning(tree, pid, range)
	local known = pids[pid] or {}

	tree:add(fields.bytes, range)
	if known.scale and range:len() == (known.len or range:len()) then
		local counts = known.signed and range:le_int() or range:le_uint()

		tree:add(fields.value, range, counts * known.scale):append_text(" " .. known.unit)
	elseif known.text then
		tree:add(fields.text, range)
	elseif pid == 194 then
		add_faults(tree, range)
	end
end

-- Returns where the parameter's bytes start and their number, or nothing if it is cut short.
local function extent(data, at)
	local low, start = data(at, 1):uint(), at + 1
	local len = low < 128 and 1 or 2

	if start == data:len() or low == 255 then
		return
	elseif low == 254 then
		len = data:len() - start
	elseif low >= 192 then
		len, start = data(start, 1):uint(), start + 1
	end
	if start + len <= data:len() then
		return start, len
	end
end

local function add_parameters(tree, data)
	local page = data:len() > 1 and data(0, 1):uint() == 255 and 256 or 0
	local at, seen = page == 0 and 0 or 1, {}

	while at < data:len() do
		local pid = page + data(at, 1):uint()
		local item = tree:add(fields.pid, data(at, 1), pid)
		local start, len = extent(data, at)

		seen[#seen + 1] = pid_names[pid] or "PID " .. pid
		if not start then
			item:add_proto_expert_info(truncated)
			break
		elseif len > 0 then
			add_meaning(item, pid, data(start, len))
		end
		at = start + len
	end
	return table.concat(seen, ", ")
end

function j1708.dissector(frame, info, root)
	local len, sum = frame:len(), 0
	local tree = root:add(j1708, frame())

	for i = 0, len - 1 do
		sum = (sum + frame(i, 1):uint()) % 256
	end
	local good = len > 1 and sum == 0

	info.cols.protocol = "J1708"
	if len > 1 then
		tree:add(fields.mid, frame(0, 1))
		tree:add(fields.checksum, frame(len - 1, 1))
	end
	if len > 2 then
		tree:add(fields.data, frame(1, len - 2))
	end
	tree:add(fields.good, good):set_generated()

	if not good then
		tree:add_proto_expert_info(bad_checksum)
		info.cols.info = "Damaged frame"
		return
	end

	local mid = frame(0, 1):uint()

	info.cols.src = mids[mid] or "MID " .. mid
	if mid >= 128 and len > 2 then
		info.cols.info = add_parameters(tree, frame(1, len - 2))
	end
end

DissectorTable.get("wtap_encap"):add((wtap_encaps or wtap).USER0, j1708)
