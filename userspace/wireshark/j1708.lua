-- SPDX-License-Identifier: MIT
-- Wireshark dissector for J1708 frames and the J1587 parameters in them.
-- It takes link type USER0, as "j1708dump --pcap" writes it: a frame a packet, with its checksum.

local j1708 = Proto("j1708", "SAE J1708")

-- The tables are at the end of the file. A row of pids starts with a name, a kind and a length.
local mids, pids, sids_of, fmis, bit_fields
local fields, pid_names = {}, {}

local function register()
	for pid, known in pairs(pids) do
		pid_names[pid] = known[1]
	end
	fields = {
		mid = ProtoField.uint8("j1708.mid", "MID", base.DEC, mids),
		data = ProtoField.bytes("j1708.data", "Data"),
		checksum = ProtoField.uint8("j1708.checksum", "Checksum", base.HEX),
		good = ProtoField.bool("j1708.checksum_good", "Checksum is good"),
		pid = ProtoField.uint16("j1708.pid", "PID", base.DEC, pid_names),
		bytes = ProtoField.bytes("j1708.parameter", "Bytes"),
		value = ProtoField.double("j1708.value", "Value"),
		unavailable = ProtoField.bool("j1708.unavailable", "Probably not available"),
		text = ProtoField.string("j1708.text", "Text"),
		field = ProtoField.string("j1708.field", "Field"),
		fault = ProtoField.string("j1708.fault", "Fault"),
		part = ProtoField.string("j1708.part", "Part"),
		failure = ProtoField.string("j1708.failure", "Failure"),
	}
	j1708.fields = fields
end

local bad_checksum = ProtoExpert.new("j1708.bad_checksum", "Bad checksum", expert.group.CHECKSUM,
	expert.severity.ERROR)
local truncated = ProtoExpert.new("j1708.truncated", "Truncated parameter", expert.group.MALFORMED,
	expert.severity.WARN)
j1708.experts = { bad_checksum, truncated }

local function part_name(mid, is_sid, id)
	if not is_sid then
		return pid_names[id]
	end
	return (sids_of[id > 150 and id < 256 and "common" or mid] or {})[id]
end

local function add_faults(tree, range, mid)
	local at = 0

	while at < range:len() do
		local code = at + 1 < range:len() and range(at + 1, 1)
		local len = 2 + (code and code:bitfield(0) or 0)

		if at + len > range:len() then
			return tree:add_proto_expert_info(truncated)
		end

		local is_sid, fmi = code:bitfield(3) == 1, code:bitfield(4, 4)
		local id = range(at, 1):uint() + 256 * (1 - code:bitfield(2))
		local item = tree:add(fields.fault, range(at, len), string.format("%s %d, FMI %d, %s%s",
			is_sid and "SID" or "PID", id, fmi, code:bitfield(1) == 1 and "inactive" or "active",
			len == 3 and ", count " .. range(at + 2, 1):uint() or ""))

		item:add(fields.part, range(at, 1), part_name(mid, is_sid, id) or "unknown part")
		item:add(fields.failure, code, fmis[fmi])
		at = at + len
	end
end

local function add_values(tree, range, kind, scale)
	local len = kind == "list" and 1 or kind == "list16" and 2 or range:len()

	for at = 0, range:len() % len == 0 and range:len() - len or -1, len do
		local number = range(at, len)
		local counts = kind == "signed" and number:le_int() or number:le_uint()

		tree:add(fields.value, number, counts * scale[1] / scale[2]):append_text(" " .. scale[3])
	end
end

local function add_fields(tree, range, known)
	for i = known.first, known.first + known.count - 1 do
		local row = bit_fields[i]
		local name, meanings, byte, low_bit, width = row[1], row[2] or {}, row[3], row[4], row[5]

		if byte < range:len() then
			local value = range(byte, 1):bitfield(8 - low_bit - width, width)

			tree:add(fields.field, range(byte, 1), name .. " " .. (meanings[value] or value))
		end
	end
end

local function add_meaning(tree, mid, pid, range)
	local known = pids[pid] or { nil, "bytes", 0 }
	local kind, len = known[2], known[3]

	tree:add(fields.bytes, range)
	if len > 0 and len ~= range:len() then
		return
	elseif known.scale then
		add_values(tree, range, kind, known.scale)
	elseif known.first then
		add_fields(tree, range, known)
	elseif kind == "text" then
		tree:add(fields.text, range)
	elseif kind == "identity" and range:len() > 1 then
		tree:add(fields.text, range(1))
	elseif kind == "faults" then
		return add_faults(tree, range, mid)
	else
		return
	end
	if range:raw() == string.rep("\255", range:len()) then
		tree:add(fields.unavailable, range, true):set_generated()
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
	-- Some engines count their sections one short.
	if low == 192 and start + len + 1 == data:len() then
		len = len + 1
	end
	if start + len <= data:len() then
		return start, len
	end
end

local function add_parameters(tree, mid, data)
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
			add_meaning(item, mid, pid, data(start, len))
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
		info.cols.info = add_parameters(tree, mid, frame(1, len - 2))
	end
end

DissectorTable.get("wtap_encap"):add((wtap_encaps or wtap).USER0, j1708)

-- Made by "make dissector" from libj1708's tables, from here on. Change those, not this.

mids = {
	[0] = "engine (J1708)", [1] = "engine (J1708)", [2] = "engine (J1708)",
	[3] = "engine (J1708)", [4] = "engine (J1708)", [5] = "engine (J1708)",
	[6] = "engine (J1708)", [7] = "engine (J1708)", [8] = "tractor brakes (J1708)",
	[9] = "tractor brakes (J1708)", [10] = "trailer ABS lamp on", [11] = "trailer ABS lamp off",
	[12] = "tractor tires (J1708)", [13] = "tractor tires (J1708)",
	[14] = "trailer tires (J1708)", [15] = "trailer tires (J1708)",
	[16] = "tractor suspension (J1708)", [17] = "tractor suspension (J1708)",
	[18] = "trailer suspension (J1708)", [19] = "trailer suspension (J1708)",
	[20] = "transmission (J1708)", [21] = "transmission (J1708)", [22] = "transmission (J1708)",
	[23] = "transmission (J1708)", [24] = "transmission (J1708)", [25] = "transmission (J1708)",
	[26] = "transmission (J1708)", [27] = "transmission (J1708)",
	[28] = "charging system (J1708)", [29] = "charging system (J1708)",
	[30] = "electrics (J1708)", [31] = "electrics (J1708)", [32] = "electrics (J1708)",
	[33] = "reefer (J1708)", [34] = "reefer (J1708)", [35] = "reefer (J1708)",
	[36] = "instrument cluster (J1708)", [37] = "instrument cluster (J1708)",
	[38] = "instrument cluster (J1708)", [39] = "instrument cluster (J1708)",
	[40] = "instrument cluster (J1708)", [41] = "driver display (J1708)",
	[42] = "driver display (J1708)", [43] = "driver display (J1708)",
	[44] = "driver display (J1708)", [45] = "driver display (J1708)",
	[46] = "cab heat and A/C (J1708)", [47] = "cab heat and A/C (J1708)",
	[48] = "on-board diagnostics (J1708)", [49] = "on-board diagnostics (J1708)",
	[50] = "on-board diagnostics (J1708)", [51] = "on-board diagnostics (J1708)",
	[52] = "on-board diagnostics (J1708)", [53] = "on-board diagnostics (J1708)",
	[54] = "on-board diagnostics (J1708)", [55] = "on-board diagnostics (J1708)",
	[56] = "trip logger (J1708)", [57] = "trip logger (J1708)", [58] = "trip logger (J1708)",
	[59] = "trip logger (J1708)", [60] = "trip logger (J1708)", [61] = "trip logger (J1708)",
	[62] = "turbo (J1708)", [63] = "turbo (J1708)", [64] = "diagnostic tool (J1708)",
	[65] = "diagnostic tool (J1708)", [66] = "diagnostic tool (J1708)",
	[67] = "diagnostic tool (J1708)", [68] = "diagnostic tool (J1708)",
	[69] = "powertrain control (J1922)", [70] = "powertrain control (J1922)",
	[71] = "powertrain control (J1922)", [72] = "powertrain control (J1922)",
	[73] = "powertrain control (J1922)", [74] = "powertrain control (J1922)",
	[75] = "powertrain control (J1922)", [76] = "powertrain control (J1922)",
	[77] = "powertrain control (J1922)", [78] = "powertrain control (J1922)",
	[79] = "powertrain control (J1922)", [80] = "powertrain control (J1922)",
	[81] = "powertrain control (J1922)", [82] = "powertrain control (J1922)",
	[83] = "powertrain control (J1922)", [84] = "powertrain control (J1922)",
	[85] = "powertrain control (J1922)", [86] = "powertrain control (J1922)",
	[87] = "trailer ABS working", [111] = "factory tester", [128] = "engine", [129] = "turbo",
	[130] = "transmission", [131] = "PTO", [132] = "tractor axle", [133] = "trailer axle",
	[136] = "brakes", [137] = "trailer 1 brakes", [138] = "trailer 2 brakes",
	[139] = "trailer 3 brakes", [140] = "instrument cluster", [141] = "trip logger",
	[142] = "vehicle manager", [143] = "fuel system", [144] = "cruise control",
	[145] = "speedometer", [146] = "cab heat and A/C", [147] = "trailer reefer",
	[150] = "suspension", [151] = "trailer suspension", [154] = "tractor diagnostics",
	[155] = "trailer diagnostics", [157] = "parking brake", [158] = "charging system",
	[159] = "front obstacle sensor", [160] = "rear obstacle sensor",
	[161] = "air deflector control", [162] = "navigation", [163] = "anti-theft",
	[164] = "multiplexer", [165] = "land radio", [166] = "tires", [167] = "trailer 1 tires",
	[168] = "trailer 2 tires", [169] = "trailer 3 tires", [170] = "electrics",
	[171] = "driver display", [172] = "diagnostic tool", [173] = "engine brake",
	[174] = "starter", [175] = "engine 2", [176] = "transmission 2 or hybrid drive",
	[177] = "DPF", [178] = "sensor converter", [179] = "data logger",
	[180] = "diagnostic tool 2", [181] = "satellite radio", [182] = "programming tool",
	[183] = "engine 3", [184] = "rear axle steering", [185] = "air system",
	[186] = "tire control", [187] = "control head or vehicle manager 2",
	[188] = "vehicle logic unit", [189] = "signs", [190] = "refrigerant monitor",
	[191] = "location", [192] = "doors 1", [193] = "doors 2", [194] = "doors 3",
	[195] = "annunciator", [196] = "fare collection", [197] = "passenger counter",
	[198] = "schedule monitor", [199] = "route monitor",
	[200] = "environment monitor or aux A/C", [201] = "status input monitor",
	[202] = "high speed radio", [203] = "mobile data unit", [204] = "right obstacle sensor",
	[205] = "left obstacle sensor", [206] = "radio link to base", [207] = "drivetrain bridge",
	[208] = "shop printer", [209] = "fifth wheel monitor or turntable",
	[210] = "bus chassis ID", [211] = "smart card reader", [212] = "mobile data terminal",
	[213] = "control head touch screen", [214] = "silent alarm", [215] = "covert microphone",
	[216] = "lighting control", [217] = "trailer bridge, tractor end",
	[218] = "trailer bridge, trailer end", [219] = "collision warning", [220] = "tachograph",
	[221] = "driver display 2", [222] = "driveline retarder", [223] = "main shifter",
	[224] = "parking heater", [225] = "scale for vehicle or axle group 1",
	[226] = "scale for axle group 2", [227] = "scale for axle group 3",
	[228] = "scale for axle group 4", [229] = "scale for axle group 5",
	[230] = "scale for axle group 6", [231] = "cellular radio", [232] = "air bags and belts",
	[233] = "traffic signal priority emitter", [234] = "instrument cluster 2",
	[235] = "engine oil control", [236] = "boarding ramp or lift 1",
	[237] = "boarding ramp or lift 2", [238] = "idle adjuster", [239] = "passenger counter 2",
	[240] = "passenger counter 3", [241] = "fuel tank watch", [242] = "door 4",
	[243] = "door 5", [244] = "door 6", [245] = "scale display or door 7",
	[246] = "trailer 4 brakes or door 8", [247] = "trailer 5 brakes", [248] = "road camera",
	[249] = "body computer", [250] = "steering column", [253] = "brake stroke monitor",
	[254] = "air bags and belts 2",
}

fmis = {
	[0] = "reading too high", [1] = "reading too low", [2] = "erratic or wrong",
	[3] = "voltage high or shorted high", [4] = "voltage low or shorted low",
	[5] = "current low or open circuit", [6] = "current high or grounded",
	[7] = "mechanism does not respond", [8] = "bad frequency or pulse", [9] = "bad update rate",
	[10] = "bad rate of change", [11] = "unknown failure", [12] = "bad device",
	[13] = "out of calibration", [14] = "see maker's instructions", [15] = "reserved",
}

local common_sids = {
	[151] = "system fault 1", [152] = "system fault 2", [153] = "system fault 3",
	[154] = "system fault 4", [155] = "system fault 5", [203] = "door switch",
	[204] = "more faults are reported another way", [205] = "J1939 link 3",
	[206] = "J1939 link 2", [207] = "temperature of battery 1",
	[208] = "temperature of battery 2", [209] = "start enable 2",
	[210] = "oil temperature sensor", [211] = "5 V sensor supply 2",
	[212] = "5 V sensor supply 1", [213] = "PLC link", [214] = "computer backup battery",
	[215] = "cab thermostat", [216] = "fault in another unit", [217] = "anti-theft start block",
	[218] = "main computer relay", [219] = "start signal", [220] = "ISO 11992 trailer link",
	[221] = "internal sensor supply", [222] = "protect lamp", [223] = "daylight sensor",
	[224] = "buzzer", [225] = "green lamp", [226] = "neutral switch",
	[227] = "aux analog input 1", [228] = "A/C high pressure switch", [229] = "kickdown switch",
	[230] = "pedal idle switch", [231] = "J1939 link", [232] = "5 V supply",
	[233] = "controller 2", [234] = "parking brake apply actuator",
	[235] = "parking brake release actuator", [236] = "power connect", [237] = "start enable",
	[238] = "red lamp", [239] = "amber lamp", [240] = "program memory",
	[241] = "set aside for system diagnostics", [242] = "cruise resume switch",
	[243] = "cruise set switch", [244] = "cruise on/off switch", [245] = "clutch switch",
	[246] = "brake switch 1", [247] = "brake switch 2", [248] = "maker's private link",
	[249] = "J1922 link", [250] = "J1708 link", [251] = "power supply",
	[252] = "calibration module", [253] = "calibration memory", [254] = "controller",
}

local engine_sids = {
	[1] = "injector 1", [2] = "injector 2", [3] = "injector 3", [4] = "injector 4",
	[5] = "injector 5", [6] = "injector 6", [7] = "injector 7", [8] = "injector 8",
	[9] = "injector 9", [10] = "injector 10", [11] = "injector 11", [12] = "injector 12",
	[13] = "injector 13", [14] = "injector 14", [15] = "injector 15", [16] = "injector 16",
	[17] = "fuel shutoff 1", [18] = "fuel control valve 1", [19] = "throttle bypass",
	[20] = "timing actuator 1", [21] = "crank or cam position sensor", [22] = "timing sensor",
	[23] = "fuel rack actuator", [24] = "fuel rack sensor", [25] = "outside protection input 1",
	[26] = "aux output 1", [27] = "VGT actuator 1", [28] = "VGT actuator 2",
	[29] = "outside fuel command", [30] = "outside speed command", [31] = "tach output",
	[32] = "turbo 1 wastegate", [33] = "fan clutch output", [34] = "back pressure sensor",
	[35] = "back pressure solenoid", [36] = "glow plug light", [37] = "drive unit power relay",
	[38] = "glow plug relay", [39] = "starter relay", [40] = "aux output 2",
	[41] = "8 V supply", [42] = "injection pressure regulator",
	[43] = "autoshift high actuator", [44] = "autoshift low actuator",
	[45] = "autoshift actuator for neutral", [46] = "autoshift common return",
	[47] = "injector 17", [48] = "injector 18", [49] = "injector 19", [50] = "injector 20",
	[51] = "aux output 3", [52] = "aux output 4", [53] = "aux output 5", [54] = "aux output 6",
	[55] = "aux output 7", [56] = "aux output 8", [57] = "aux PWM output 1",
	[58] = "aux PWM output 2", [59] = "aux PWM output 3", [60] = "aux PWM output 4",
	[61] = "swirl valve", [62] = "pump prestroke sensor", [63] = "pump prestroke actuator",
	[64] = "second engine speed sensor", [65] = "oxygen sensor", [66] = "ignition mode signal",
	[67] = "ignition timing signal", [68] = "second turbo inlet pressure",
	[69] = "aftercooler coolant temperature", [70] = "intake heater 1",
	[71] = "intake heater 2", [72] = "injector 21", [73] = "injector 22", [74] = "injector 23",
	[75] = "injector 24", [76] = "knock sensor", [77] = "gas fuel metering valve",
	[78] = "fuel supply pump control", [79] = "engine brake output 1",
	[80] = "engine brake output 2", [81] = "exhaust brake output",
	[82] = "engine brake output 3", [83] = "fuel control valve 2", [84] = "timing actuator 2",
	[85] = "oil burn valve", [86] = "oil make-up valve", [87] = "idle shutdown accessory relay",
	[88] = "turbo 2 wastegate", [89] = "air compressor control",
	[90] = "cylinder 1 knock sensor", [91] = "cylinder 2 knock sensor",
	[92] = "cylinder 3 knock sensor", [93] = "cylinder 4 knock sensor",
	[94] = "cylinder 5 knock sensor", [95] = "cylinder 6 knock sensor",
	[96] = "cylinder 7 knock sensor", [97] = "cylinder 8 knock sensor",
	[98] = "cylinder 9 knock sensor", [99] = "cylinder 10 knock sensor",
	[100] = "cylinder 11 knock sensor", [101] = "cylinder 12 knock sensor",
	[102] = "cylinder 13 knock sensor", [103] = "cylinder 14 knock sensor",
	[104] = "cylinder 15 knock sensor", [105] = "cylinder 16 knock sensor",
	[106] = "cylinder 17 knock sensor", [107] = "cylinder 18 knock sensor",
	[108] = "cylinder 19 knock sensor", [109] = "cylinder 20 knock sensor",
	[110] = "cylinder 21 knock sensor", [111] = "cylinder 22 knock sensor",
	[112] = "cylinder 23 knock sensor", [113] = "cylinder 24 knock sensor",
	[114] = "multi-engine sync switch", [115] = "oil change interval", [116] = "hot shutdown",
	[117] = "shutdown ordered over data link", [118] = "needle lift sensor 1",
	[119] = "needle lift sensor 2", [120] = "thermostat", [121] = "auto start alarm",
	[122] = "auto start lamp", [123] = "auto start interlock", [124] = "auto start failed",
	[125] = "fuel heater output", [126] = "fuel pumping element 1",
	[127] = "fuel pumping element 2", [128] = "starter lockout relay",
	[129] = "cylinder 1 exhaust temperature", [130] = "cylinder 2 exhaust temperature",
	[131] = "cylinder 3 exhaust temperature", [132] = "cylinder 4 exhaust temperature",
	[133] = "cylinder 5 exhaust temperature", [134] = "cylinder 6 exhaust temperature",
	[135] = "cylinder 7 exhaust temperature", [136] = "cylinder 8 exhaust temperature",
	[137] = "cylinder 9 exhaust temperature", [138] = "cylinder 10 exhaust temperature",
	[139] = "cylinder 11 exhaust temperature", [140] = "cylinder 12 exhaust temperature",
	[141] = "cylinder 13 exhaust temperature", [142] = "cylinder 14 exhaust temperature",
	[143] = "cylinder 15 exhaust temperature", [144] = "cylinder 16 exhaust temperature",
	[145] = "adaptive cruise mode", [146] = "EGR valve 1", [147] = "turbo vane mechanism",
	[148] = "engine brake output 4", [149] = "engine brake output 5",
	[150] = "engine brake output 6", [257] = "aux output 9", [258] = "aux output 10",
	[259] = "aux output 11", [260] = "aux output 12", [261] = "aux output 13",
	[262] = "aux output 14", [263] = "aux output 15", [264] = "aux output 16",
	[265] = "aux output 17", [266] = "EGR valve 2", [267] = "aux PWM output 5",
	[268] = "aux PWM output 6", [269] = "turbo vane position sensor",
	[270] = "turbo outlet air temperature sensor", [271] = "intercooler bypass",
	[272] = "intercooler outlet temperature sensor",
	[273] = "intercooler outlet pressure sensor", [274] = "intake humidity sensor",
	[275] = "aux cooling output", [276] = "air precleaner output", [277] = "EGR flow sensor",
	[278] = "fuel shutoff 2", [279] = "fuel leak sensor 1", [280] = "fuel leak sensor 2",
	[281] = "EGR check valves", [282] = "EGR cooler", [283] = "intake valve actuator oil valve",
	[284] = "coolant diverter", [285] = "actuator for intake valve 1",
	[286] = "actuator for intake valve 2", [287] = "actuator for intake valve 3",
	[288] = "actuator for intake valve 4", [289] = "actuator for intake valve 5",
	[290] = "actuator for intake valve 6", [291] = "actuator for intake valve 7",
	[292] = "actuator for intake valve 8", [293] = "actuator for intake valve 9",
	[294] = "actuator for intake valve 10", [295] = "actuator for intake valve 11",
	[296] = "actuator for intake valve 12", [297] = "actuator for intake valve 13",
	[298] = "actuator for intake valve 14", [299] = "actuator for intake valve 15",
	[300] = "actuator for intake valve 16", [301] = "actuator for intake valve 17",
	[302] = "actuator for intake valve 18", [303] = "actuator for intake valve 19",
	[304] = "actuator for intake valve 20", [305] = "gas valve 1 outlet pressure",
	[306] = "coolant circuit 2 pressure", [307] = "humidity at gas mixer",
	[308] = "fuel rack 2 position", [309] = "turbo outlet air pressure 1",
	[310] = "waste oil tank level", [311] = "remote oil tank level 2",
	[312] = "coolant level 2", [313] = "several injectors",
	[314] = "turbo 1 inlet pressure, absolute", [315] = "outside protection input 2",
	[316] = "service lamp", [317] = "injector power", [318] = "DPF inlet temperature, bank 1",
	[319] = "DPF inlet temperature, bank 2", [320] = "DPF outlet temperature, bank 1",
	[321] = "DPF outlet temperature, bank 2", [322] = "DPF middle temperature, bank 1",
	[323] = "DPF middle temperature, bank 2", [324] = "DPF pressure drop, bank 1",
	[325] = "DPF pressure drop, bank 2", [326] = "exhaust temperature 1",
	[327] = "exhaust temperature 2", [328] = "exhaust temperature 3",
	[329] = "exhaust temperature 1, bank 2", [330] = "exhaust temperature 2, bank 2",
	[331] = "exhaust temperature 3, bank 2", [332] = "aftertreatment 1 dosing pressure",
	[333] = "aftertreatment 1 dosing pressure valve", [334] = "aftertreatment 1 fuel shutoff",
	[335] = "aftertreatment 1 igniter", [336] = "aftertreatment 2 dosing pressure",
	[337] = "aftertreatment 2 dosing pressure valve", [338] = "aftertreatment 2 fuel shutoff",
	[339] = "aftertreatment 2 igniter", [340] = "aftertreatment 1 air shutoff",
	[341] = "aftertreatment 1 purge air valve", [342] = "aftertreatment 1 atomizing air valve",
	[343] = "aftertreatment 1 air relay", [344] = "aftertreatment 2 air shutoff",
	[345] = "aftertreatment 2 purge air valve", [346] = "aftertreatment 2 atomizing air valve",
	[347] = "aftertreatment 2 air relay", [348] = "aftertreatment 1 air supply",
	[349] = "aftertreatment 1 purge pressure", [350] = "aftertreatment 1 air regulator",
	[351] = "aftertreatment 1 air regulator position", [352] = "aftertreatment 2 air supply",
	[353] = "aftertreatment 2 purge pressure", [354] = "aftertreatment 2 air regulator",
	[355] = "aftertreatment 2 air regulator position", [356] = "aftertreatment 1 did not light",
	[357] = "aftertreatment 1 flame went out", [358] = "aftertreatment 2 did not light",
	[359] = "aftertreatment 2 flame went out", [360] = "aftertreatment 1 regen turned off",
	[361] = "aftertreatment 2 regen turned off", [362] = "injector 1 second actuator",
	[363] = "injector 2 second actuator", [364] = "injector 3 second actuator",
	[365] = "injector 4 second actuator", [366] = "injector 5 second actuator",
	[367] = "injector 6 second actuator", [368] = "injector 7 second actuator",
	[369] = "injector 8 second actuator", [370] = "DPF 1 inlet pressure",
	[371] = "DPF 1 outlet pressure", [372] = "outside air density",
	[373] = "aftertreatment 1 added air pressure drop",
	[374] = "aftertreatment 2 added air pressure drop",
	[375] = "aftertreatment 1 added air temperature",
	[376] = "aftertreatment 2 added air temperature",
	[377] = "aftertreatment 1 added air pressure",
	[378] = "aftertreatment 2 added air pressure", [379] = "scavenge pump",
	[380] = "catalyst 1 monitor", [381] = "aftertreatment 1 fuel drain valve",
	[382] = "aftertreatment 1 doser", [383] = "DPF monitor",
	[384] = "turbo 1 exhaust inlet temperature", [385] = "accelerator 1 second signal",
	[386] = "aftertreatment 1 purge pressure", [387] = "aftertreatment 1 added air flow",
	[388] = "regen locked out for good", [389] = "aftertreatment 1 dosing rate",
	[390] = "regen blocked", [391] = "EGR monitor", [392] = "injector bank 1",
	[393] = "regen blocked by switch", [394] = "regen locked out for now",
	[395] = "air shutoff command", [396] = "aftertreatment 1 ignition coil output",
}

local transmission_sids = {
	[1] = "C1 solenoid", [2] = "C2 solenoid", [3] = "C3 solenoid", [4] = "C4 solenoid",
	[5] = "C5 solenoid", [6] = "C6 solenoid", [7] = "lockup solenoid", [8] = "forward solenoid",
	[9] = "low signal solenoid", [10] = "retarder enable solenoid",
	[11] = "retarder modulating solenoid", [12] = "retarder response solenoid",
	[13] = "diff lock solenoid", [14] = "engine and transmission pairing",
	[15] = "retarder demand sensor", [16] = "neutral start signal", [17] = "turbine sensor",
	[18] = "main shifter", [19] = "second shifter", [20] = "special inputs",
	[21] = "C1 pressure switch", [22] = "C2 pressure switch", [23] = "C3 pressure switch",
	[24] = "C4 pressure switch", [25] = "C5 pressure switch", [26] = "C6 pressure switch",
	[27] = "lockup pressure switch", [28] = "forward pressure switch",
	[29] = "neutral pressure switch", [30] = "reverse pressure switch",
	[31] = "retarder response pressure switch", [32] = "diff lock pressure switch",
	[33] = "several pressure switches", [34] = "reverse switch", [35] = "high range actuator",
	[36] = "low range actuator", [37] = "splitter actuator, direct",
	[38] = "splitter actuator, indirect", [39] = "rail actuator 1", [40] = "gear actuator 1",
	[41] = "upshift switch", [42] = "downshift switch", [43] = "converter interrupt actuator",
	[44] = "converter lockup actuator", [45] = "high range switch", [46] = "low range switch",
	[47] = "shift finger neutral switch", [48] = "shift finger in-gear switch",
	[49] = "shift finger center rail switch", [50] = "rail actuator 2",
	[51] = "gear actuator 2", [52] = "hydraulics", [53] = "fuel cut actuator",
	[54] = "inertia brake", [55] = "clutch actuator", [56] = "range section mechanism",
	[57] = "shifter link", [58] = "main box gear engagement", [59] = "main box rail selection",
	[60] = "main box shift to neutral", [61] = "splitter mechanism",
	[62] = "controller power relay", [63] = "output speed sensor", [64] = "throttle sensor",
}

local brakes_sids = {
	[1] = "axle 1 left wheel sensor", [2] = "axle 1 right wheel sensor",
	[3] = "axle 2 left wheel sensor", [4] = "axle 2 right wheel sensor",
	[5] = "axle 3 left wheel sensor", [6] = "axle 3 right wheel sensor",
	[7] = "axle 1 left ABS valve", [8] = "axle 1 right ABS valve",
	[9] = "axle 2 left ABS valve", [10] = "axle 2 right ABS valve",
	[11] = "axle 3 left ABS valve", [12] = "axle 3 right ABS valve", [13] = "retarder relay",
	[14] = "diagonal 1 relay", [15] = "diagonal 2 relay", [16] = "ABS mode switch",
	[17] = "traction mode switch", [18] = "traction valve 1", [19] = "traction valve 2",
	[20] = "engine control by air", [21] = "engine control by servo", [22] = "speed input",
	[23] = "tractor ABS lamp", [24] = "traction lamp", [25] = "axle 1 averaging wheel sensor",
	[26] = "axle 2 averaging wheel sensor", [27] = "axle 3 averaging wheel sensor",
	[28] = "drive axle relay valve modulator", [29] = "drive axle relay valve pressure sensor",
	[30] = "master relay", [31] = "trailer front left slack adjustment",
	[32] = "trailer front right slack adjustment", [33] = "trailer rear left slack adjustment",
	[34] = "trailer rear right slack adjustment", [35] = "tractor axle 1 left slack adjustment",
	[36] = "tractor axle 1 right slack adjustment",
	[37] = "tractor axle 2 left slack adjustment",
	[38] = "tractor axle 2 right slack adjustment",
	[39] = "tractor axle 3 left slack adjustment",
	[40] = "tractor axle 3 right slack adjustment", [41] = "ride height relay",
	[42] = "axle 1 left hold solenoid", [43] = "axle 1 right hold solenoid",
	[44] = "axle 2 left hold solenoid", [45] = "axle 2 right hold solenoid",
	[46] = "axle 3 left hold solenoid", [47] = "axle 3 right hold solenoid",
	[48] = "axle 1 left dump solenoid", [49] = "axle 1 right dump solenoid",
	[50] = "axle 2 left dump solenoid", [51] = "axle 2 right dump solenoid",
	[52] = "axle 3 left dump solenoid", [53] = "axle 3 right dump solenoid",
	[54] = "hydraulic pump", [55] = "stop lamp switch 1", [56] = "stop lamp switch 2",
	[57] = "axle 1 electronic brake control", [58] = "axle 1 backup air control",
	[59] = "axle 1 brake pressure sensor", [60] = "axle 2 electronic brake control",
	[61] = "axle 2 backup air control", [62] = "axle 2 brake pressure sensor",
	[63] = "axle 3 electronic brake control", [64] = "axle 3 backup air control",
	[65] = "axle 3 brake pressure sensor", [66] = "trailer electronic brake control",
	[67] = "trailer backup air control", [68] = "trailer brake pressure sensor",
	[69] = "load sensor", [70] = "axle 1 left lining wear sensor",
	[71] = "axle 1 right lining wear sensor", [72] = "axle 2 left lining wear sensor",
	[73] = "axle 2 right lining wear sensor", [74] = "axle 3 left lining wear sensor",
	[75] = "axle 3 right lining wear sensor", [76] = "brake pedal unit",
	[77] = "brake pedal sensor 1", [78] = "brake pedal sensor 2", [79] = "tire size check",
	[80] = "deceleration control", [81] = "trailer ABS lamp", [82] = "axle 1 left brake torque",
	[83] = "axle 1 right brake torque", [84] = "axle 2 left brake torque",
	[85] = "axle 2 right brake torque", [86] = "axle 3 left brake torque",
	[87] = "axle 3 right brake torque", [88] = "stability control",
	[89] = "steering wheel angle sensor", [90] = "stability control power",
	[91] = "lining wear display", [92] = "pressure limiting valve", [93] = "aux valve",
	[94] = "hill hold", [95] = "axle 1 wear sensor power", [96] = "axle 2 wear sensor power",
	[97] = "axle 3 wear sensor power", [98] = "reference ground",
	[99] = "side acceleration sensor", [100] = "stop lamp relay", [101] = "brake warning lamp",
	[102] = "transfer case diff lock output", [103] = "yaw sensor",
	[104] = "service mileage counter",
}

local cluster_sids = {
	[1] = "left tank sender", [2] = "right tank sender", [3] = "fuel feed flow sensor",
	[4] = "fuel return flow sensor", [5] = "tachometer", [6] = "speedometer",
	[7] = "boost gauge", [8] = "fuel pressure gauge", [9] = "fuel gauge", [10] = "fuel gauge 2",
	[11] = "oil pressure gauge", [12] = "oil temperature gauge",
	[13] = "coolant temperature gauge", [14] = "pyrometer",
	[15] = "transmission temperature gauge", [16] = "transmission pressure gauge",
	[17] = "forward drive axle temperature gauge", [18] = "rear drive axle temperature gauge",
	[19] = "voltmeter", [20] = "primary air gauge", [21] = "secondary air gauge",
	[22] = "ammeter", [23] = "applied air gauge", [24] = "air filter gauge",
}

local manager_sids = {
	[1] = "timing sensor", [2] = "timing actuator", [3] = "fuel rack sensor",
	[4] = "fuel rack actuator", [5] = "oil level lamp output", [6] = "tach output",
	[7] = "speedometer output", [8] = "PWM input from ABS", [9] = "PWM output",
	[10] = "aux output 1", [11] = "aux output 2", [12] = "aux output 3", [13] = "aux output 4",
	[14] = "aux output 5", [15] = "power relay", [16] = "neutral power relay",
	[17] = "starter relay", [18] = "shift valve 1", [19] = "shift valve 2",
	[20] = "diff lock valve 1", [21] = "diff lock valve 2", [22] = "wiper relay",
	[23] = "wiper speed output", [24] = "mirror heater", [25] = "driver door lock",
	[26] = "driver door unlock", [27] = "switch test output", [28] = "horn",
	[29] = "wake-up signal", [30] = "cab lights", [31] = "fan override lamp",
	[32] = "low air warning relay", [33] = "service lamp", [34] = "battery monitor load 1",
	[35] = "battery monitor load 2", [36] = "left low beam 1", [37] = "left low beam 2",
	[38] = "right low beam 1", [39] = "right low beam 2",
}

local fuel_sids = {
	[1] = "injector 1", [2] = "injector 2", [3] = "injector 3", [4] = "injector 4",
	[5] = "injector 5", [6] = "injector 6", [7] = "injector 7", [8] = "injector 8",
	[9] = "injector 9", [10] = "injector 10", [11] = "injector 11", [12] = "injector 12",
	[13] = "injector 13", [14] = "injector 14", [15] = "injector 15", [16] = "injector 16",
	[17] = "fuel shutoff", [18] = "fuel control valve", [19] = "throttle bypass",
	[20] = "timing actuator", [21] = "crank or cam position sensor", [22] = "timing sensor",
	[23] = "fuel rack actuator", [24] = "fuel rack sensor", [25] = "outside protection input",
	[26] = "aux output", [27] = "fan output", [28] = "engine brake output 1",
	[29] = "engine brake output 2", [30] = "exhaust brake output", [31] = "pressure valve 1",
	[32] = "pressure valve 2",
}

local climate_sids = {
	[1] = "outlet air temperature sensor", [2] = "evaporator sensor", [3] = "sun sensor 1",
	[4] = "sun sensor 2", [5] = "recirculation door", [6] = "mode door 1", [7] = "mode door 2",
	[8] = "mode door 3", [9] = "blend door", [10] = "blower", [11] = "compressor clutch relay",
	[12] = "heater water valve", [13] = "heater core temperature sensor",
	[14] = "cab sensor fan", [15] = "blower clutch", [16] = "stepper winding 1",
	[17] = "stepper winding 2", [18] = "stepper winding 3", [19] = "stepper winding 4",
	[20] = "evaporator inlet temperature", [21] = "evaporator outlet temperature",
	[22] = "evaporator inlet pressure", [23] = "evaporator outlet pressure",
	[24] = "compressor inlet temperature", [25] = "compressor outlet temperature",
	[26] = "compressor inlet pressure", [27] = "compressor outlet pressure",
	[28] = "condenser outlet temperature", [29] = "condenser outlet pressure",
	[30] = "cab air filter sensor",
}

local suspension_sids = {
	[1] = "axle 1 right solenoid", [2] = "axle 1 left solenoid", [3] = "axle 2 right solenoid",
	[4] = "axle 2 left solenoid", [5] = "axle 3 right solenoid", [6] = "axle 3 left solenoid",
	[7] = "central raise and lower solenoid", [8] = "lift axle raise solenoid",
	[9] = "lift axle lower solenoid", [10] = "lift bag solenoid",
	[11] = "drive-off lock solenoid", [12] = "door release solenoid",
	[13] = "main flow restrictor solenoid", [14] = "cross flow solenoid",
	[15] = "load-sensing brake solenoid", [16] = "axle 1 right height sensor",
	[17] = "axle 1 left height sensor", [18] = "axle 2 right height sensor",
	[19] = "axle 2 left height sensor", [20] = "axle 3 right height sensor",
	[21] = "axle 3 left height sensor", [22] = "axle 1 right pressure sensor",
	[23] = "axle 1 left pressure sensor", [24] = "axle 2 right pressure sensor",
	[25] = "axle 2 left pressure sensor", [26] = "axle 3 right pressure sensor",
	[27] = "axle 3 left pressure sensor", [28] = "lift bag pressure sensor",
	[29] = "curb sensor", [30] = "continuous pressure limit switch",
	[31] = "short-term pressure limit switch", [32] = "speed input", [33] = "remote 1",
	[34] = "relay for central valve", [35] = "aux tank control",
	[36] = "kneeling lamp and buzzer", [37] = "wheelchair lift lockout",
	[38] = "controller data checksum", [39] = "settings checksum",
	[40] = "height calibration checksum", [41] = "pressure calibration checksum",
	[42] = "axle load limit checksum", [43] = "axle 3 central 3/2 valve",
	[44] = "front axle central 3/2 valve", [45] = "brake pressure sensor",
	[46] = "pressure sensor power", [47] = "remote power", [48] = "remote 1 data wire",
	[49] = "remote 1 clock wire", [50] = "remote 2 data wire", [51] = "remote 2 clock wire",
	[52] = "remote 2", [53] = "solenoid power", [54] = "left front proportional valve",
	[55] = "right front proportional valve", [56] = "left drive axle proportional valve",
	[57] = "right drive axle proportional valve", [58] = "axle 3 left proportional valve",
	[59] = "axle 3 right proportional valve",
}

local park_brake_sids = {
	[1] = "pressure sensor 1", [2] = "pressure sensor 2", [3] = "solenoid 1 control",
	[4] = "solenoid 2 control", [5] = "solenoid 3 control", [6] = "solenoid 4 control",
	[7] = "driver switch 1 input", [8] = "driver switch 2 input", [9] = "driver's station",
	[10] = "passenger's station", [11] = "inside station", [12] = "outside station",
	[13] = "lamp sequencing", [14] = "warning lamp 1", [15] = "warning lamp 2",
	[16] = "speed comparator", [17] = "latch chain monitor", [18] = "add-on controller",
	[19] = "aux switch 1", [20] = "aux switch 2", [21] = "test input", [22] = "aux I2C link",
	[23] = "solenoid 1 power", [24] = "solenoid 2 power", [25] = "solenoid 3 power",
	[26] = "solenoid 4 power", [27] = "driver switch 1 output", [28] = "driver switch 2 output",
	[29] = "aux driver switch", [30] = "aux output 1", [31] = "aux output 2",
	[32] = "aux output 3", [33] = "aux output 4", [34] = "aux output 5", [35] = "aux output 6",
	[36] = "aux output 7", [37] = "test output", [38] = "pressure modulator",
	[39] = "latch chain control", [40] = "low voltage sequencing",
}

local navigation_sids = {
	[1] = "dead reckoning", [2] = "LORAN", [3] = "GPS", [4] = "combined navigation unit",
}

local security_sids = {
	[1] = "antenna", [2] = "key transponder",
}

local tires_sids = {
	[1] = "driver's panel", [2] = "air control unit", [3] = "steer solenoid",
	[4] = "drive solenoid", [5] = "trailer or tag 1 solenoid", [6] = "supply solenoid",
	[7] = "control solenoid", [8] = "deflate solenoid", [9] = "steer air circuit",
	[10] = "drive air circuit", [11] = "trailer or tag 1 air circuit",
	[12] = "drive axle deflate solenoid", [13] = "steer axle deflate solenoid",
	[14] = "trailer or tag 2 solenoid", [15] = "brake priority switch",
	[16] = "trailer or tag 2 air circuit", [17] = "wiring", [18] = "tire 1 pressure sensor",
	[19] = "tire 2 pressure sensor", [20] = "tire 3 pressure sensor",
	[21] = "tire 4 pressure sensor", [22] = "tire 5 pressure sensor",
	[23] = "tire 6 pressure sensor", [24] = "tire 7 pressure sensor",
	[25] = "tire 8 pressure sensor", [26] = "tire 9 pressure sensor",
	[27] = "tire 10 pressure sensor", [28] = "tire 11 pressure sensor",
	[29] = "tire 12 pressure sensor", [30] = "tire 13 pressure sensor",
	[31] = "tire 14 pressure sensor", [32] = "tire 15 pressure sensor",
	[33] = "tire 16 pressure sensor", [34] = "tire 1 temperature sensor",
	[35] = "tire 2 temperature sensor", [36] = "tire 3 temperature sensor",
	[37] = "tire 4 temperature sensor", [38] = "tire 5 temperature sensor",
	[39] = "tire 6 temperature sensor", [40] = "tire 7 temperature sensor",
	[41] = "tire 8 temperature sensor", [42] = "tire 9 temperature sensor",
	[43] = "tire 10 temperature sensor", [44] = "tire 11 temperature sensor",
	[45] = "tire 12 temperature sensor", [46] = "tire 13 temperature sensor",
	[47] = "tire 14 temperature sensor", [48] = "tire 15 temperature sensor",
	[49] = "tire 16 temperature sensor", [50] = "tire 1 sensor voltage",
	[51] = "tire 2 sensor voltage", [52] = "tire 3 sensor voltage",
	[53] = "tire 4 sensor voltage", [54] = "tire 5 sensor voltage",
	[55] = "tire 6 sensor voltage", [56] = "tire 7 sensor voltage",
	[57] = "tire 8 sensor voltage", [58] = "tire 9 sensor voltage",
	[59] = "tire 10 sensor voltage", [60] = "tire 11 sensor voltage",
	[61] = "tire 12 sensor voltage", [62] = "tire 13 sensor voltage",
	[63] = "tire 14 sensor voltage", [64] = "tire 15 sensor voltage",
	[65] = "tire 16 sensor voltage",
}

local dpf_sids = {
	[1] = "DPF inlet temperature, bank 1", [2] = "DPF inlet temperature, bank 2",
	[3] = "DPF outlet temperature, bank 1", [4] = "DPF outlet temperature, bank 2",
	[5] = "DPF middle temperature, bank 1", [6] = "DPF middle temperature, bank 2",
	[7] = "DPF pressure drop, bank 1", [8] = "DPF pressure drop, bank 2",
	[9] = "exhaust temperature 1", [10] = "exhaust temperature 2",
	[11] = "exhaust temperature 3", [12] = "exhaust temperature 1, bank 2",
	[13] = "exhaust temperature 2, bank 2", [14] = "exhaust temperature 3, bank 2",
	[15] = "aftertreatment 1 dosing pressure", [16] = "aftertreatment 1 dosing pressure valve",
	[17] = "aftertreatment 1 fuel shutoff", [18] = "aftertreatment 1 igniter",
	[19] = "aftertreatment 2 dosing pressure", [20] = "aftertreatment 2 dosing pressure valve",
	[21] = "aftertreatment 2 fuel shutoff", [22] = "aftertreatment 2 igniter",
	[23] = "aftertreatment 1 air shutoff", [24] = "aftertreatment 1 purge air valve",
	[25] = "aftertreatment 1 atomizing air valve", [26] = "aftertreatment 1 air relay",
	[27] = "aftertreatment 2 air shutoff", [28] = "aftertreatment 2 purge air valve",
	[29] = "aftertreatment 2 atomizing air valve", [30] = "aftertreatment 2 air relay",
	[31] = "aftertreatment 1 air supply", [32] = "aftertreatment 1 purge pressure",
	[33] = "aftertreatment 1 air regulator", [34] = "aftertreatment 1 air regulator position",
	[35] = "aftertreatment 2 air supply", [36] = "aftertreatment 2 purge pressure",
	[37] = "aftertreatment 2 air regulator", [38] = "aftertreatment 2 air regulator position",
	[39] = "aftertreatment 1 did not light", [40] = "aftertreatment 1 flame went out",
	[41] = "aftertreatment 2 did not light", [42] = "aftertreatment 2 flame went out",
	[43] = "aftertreatment 1 regen turned off", [44] = "aftertreatment 2 regen turned off",
	[45] = "DPF 1 inlet pressure", [46] = "DPF 1 outlet pressure", [47] = "scavenge pump",
	[48] = "catalyst 1 monitor", [49] = "aftertreatment 1 fuel drain valve",
	[50] = "aftertreatment 1 doser", [51] = "DPF monitor",
	[52] = "aftertreatment 1 purge pressure", [53] = "aftertreatment 1 added air flow",
	[54] = "regen locked out for good", [55] = "aftertreatment 1 dosing rate",
	[56] = "regen blocked", [57] = "regen blocked by switch", [58] = "regen locked out for now",
}

local converter_sids = {
	[1] = "battery plus input", [2] = "battery minus input", [3] = "shunt minus input",
	[4] = "shunt plus input", [5] = "starter minus input", [6] = "alternator minus input",
	[7] = "5 V sensor supply", [8] = "starter plus input", [9] = "input from starter solenoid",
	[10] = "alternator plus input", [11] = "input from alternator field",
	[12] = "fuel solenoid plus input", [13] = "test probe", [14] = "fuel supply sender",
	[15] = "air filter restriction sender", [16] = "fuel filter restriction sender",
	[17] = "oil filter inlet sender", [18] = "fuel return sender",
	[19] = "oil filter outlet sender", [20] = "fuel vacuum sender",
	[21] = "battery minus circuit", [22] = "battery plus circuit",
	[23] = "starter plus circuit", [24] = "starter minus circuit",
	[25] = "starter solenoid circuit", [26] = "alternator field circuit",
	[27] = "alternator plus circuit", [28] = "alternator minus circuit",
	[29] = "discharge current circuit", [30] = "charge current circuit",
}

local refrigerant_sids = {
	[1] = "amount of refrigerant", [2] = "moisture in refrigerant",
	[3] = "air or other gas in refrigerant", [4] = "flow solenoid", [5] = "low pressure switch",
	[6] = "compressor clutch", [7] = "evaporator thermostat", [8] = "flow of refrigerant",
	[9] = "cab air filter sensor",
}

local bridge_sids = {
	[1] = "aux input 1", [2] = "aux input 2", [3] = "aux input 3", [4] = "aux input 4",
	[5] = "aux input 5", [6] = "aux input 6", [7] = "aux input 7", [8] = "aux input 8",
	[9] = "marker lamps, black wire", [10] = "left turn, yellow wire",
	[11] = "stop lamps, red wire", [12] = "right turn, green wire",
	[13] = "tail and plate lamps, brown wire", [14] = "aux circuit, blue wire",
	[15] = "axle slider control on tractor", [16] = "axle slider control on trailer",
}

local collision_sids = {
	[1] = "front antenna", [2] = "antenna module", [3] = "brake input", [4] = "speaker",
	[5] = "steering sensor", [6] = "speed input", [7] = "right turn signal",
	[8] = "left turn signal", [9] = "driver's display", [10] = "right sensor",
	[11] = "left sensor", [12] = "rear sensor",
}

local retarder_sids = {
	[1] = "enable solenoid", [2] = "modulating solenoid", [3] = "response solenoid",
	[4] = "demand sensor", [5] = "response pressure switch",
}

local restraint_sids = {
	[1] = "driver air bag circuit", [2] = "passenger air bag circuit",
	[3] = "left belt tensioner circuit", [4] = "right belt tensioner circuit",
	[5] = "air bag lamp", [6] = "passenger seat sensor", [7] = "left side crash sensor",
	[8] = "left side bag circuit 1", [9] = "left side bag circuit 2",
	[10] = "right side crash sensor", [11] = "right side bag circuit 1",
	[12] = "right side bag circuit 2", [13] = "roll sensor",
	[14] = "driver air bag stage 2 circuit", [15] = "passenger air bag stage 2 circuit",
}

local camera_sids = {
	[1] = "front camera",
}

local brake_stroke_sids = {
	[1] = "tractor axle 1 left stroke", [2] = "tractor axle 1 right stroke",
	[3] = "tractor axle 2 left stroke", [4] = "tractor axle 2 right stroke",
	[5] = "tractor axle 3 left stroke", [6] = "tractor axle 3 right stroke",
	[7] = "tractor axle 4 left stroke", [8] = "tractor axle 4 right stroke",
	[9] = "tractor stroke monitor", [10] = "trailer 1 axle 1 left stroke",
	[11] = "trailer 1 axle 1 right stroke", [12] = "trailer 1 axle 2 left stroke",
	[13] = "trailer 1 axle 2 right stroke", [14] = "trailer 1 axle 3 left stroke",
	[15] = "trailer 1 axle 3 right stroke", [16] = "trailer 1 axle 4 left stroke",
	[17] = "trailer 1 axle 4 right stroke", [18] = "trailer 1 stroke monitor",
	[19] = "trailer 2 axle 1 left stroke", [20] = "trailer 2 axle 1 right stroke",
	[21] = "trailer 2 axle 2 left stroke", [22] = "trailer 2 axle 2 right stroke",
	[23] = "trailer 2 axle 3 left stroke", [24] = "trailer 2 axle 3 right stroke",
	[25] = "trailer 2 axle 4 left stroke", [26] = "trailer 2 axle 4 right stroke",
	[27] = "trailer 2 stroke monitor", [28] = "trailer 3 axle 1 left stroke",
	[29] = "trailer 3 axle 1 right stroke", [30] = "trailer 3 axle 2 left stroke",
	[31] = "trailer 3 axle 2 right stroke", [32] = "trailer 3 axle 3 left stroke",
	[33] = "trailer 3 axle 3 right stroke", [34] = "trailer 3 axle 4 left stroke",
	[35] = "trailer 3 axle 4 right stroke", [36] = "trailer 3 stroke monitor",
	[37] = "trailer axle 1 left stroke", [38] = "trailer axle 1 right stroke",
	[39] = "trailer axle 2 left stroke", [40] = "trailer axle 2 right stroke",
	[41] = "trailer axle 3 left stroke", [42] = "trailer axle 3 right stroke",
	[43] = "trailer axle 4 left stroke", [44] = "trailer axle 4 right stroke",
	[45] = "trailer stroke monitor",
}

sids_of = {
	[128] = engine_sids, [130] = transmission_sids, [136] = brakes_sids, [137] = brakes_sids,
	[138] = brakes_sids, [139] = brakes_sids, [140] = cluster_sids, [142] = manager_sids,
	[143] = fuel_sids, [146] = climate_sids, [150] = suspension_sids, [151] = suspension_sids,
	[157] = park_brake_sids, [162] = navigation_sids, [163] = security_sids, [166] = tires_sids,
	[167] = tires_sids, [168] = tires_sids, [169] = tires_sids, [175] = engine_sids,
	[176] = transmission_sids, [177] = dpf_sids, [178] = converter_sids, [183] = engine_sids,
	[186] = tires_sids, [187] = manager_sids, [188] = manager_sids, [190] = refrigerant_sids,
	[191] = navigation_sids, [200] = climate_sids, [217] = bridge_sids, [218] = bridge_sids,
	[219] = collision_sids, [222] = retarder_sids, [223] = transmission_sids,
	[232] = restraint_sids, [234] = cluster_sids, [246] = brakes_sids, [247] = brakes_sids,
	[248] = camera_sids, [253] = brake_stroke_sids, [254] = restraint_sids,
	common = common_sids,
}

local meanings_1 = {
	[0] = "off", [1] = "on",
}

local meanings_2 = {
	[0] = "no", [1] = "yes",
}

local meanings_3 = {
	[0] = "off", [1] = "on", [2] = "error", [3] = "not available",
}

local meanings_4 = {
	[14] = "error", [15] = "not available",
}

local meanings_5 = {
	[0] = "down", [1] = "up", [2] = "error", [3] = "not available",
}

local meanings_6 = {
	[0] = "unlocked", [1] = "locked", [2] = "error", [3] = "not available",
}

local meanings_7 = {
	[0] = "secure", [1] = "loose", [2] = "error", [3] = "not available",
}

local meanings_8 = {
	[0] = "no", [1] = "yes", [2] = "error", [3] = "not available",
}

local meanings_9 = {
	[0] = "high", [1] = "low",
}

bit_fields = {
	{ "cruise switch", meanings_1, 0, 0, 1 }, { "set switch", meanings_1, 0, 1, 1 },
	{ "coast switch", meanings_1, 0, 2, 1 }, { "resume switch", meanings_1, 0, 3, 1 },
	{ "accel switch", meanings_1, 0, 4, 1 }, { "brake switch", meanings_1, 0, 5, 1 },
	{ "clutch switch", meanings_1, 0, 6, 1 }, { "cruising", meanings_2, 0, 7, 1 },
	{ "PTO switch", meanings_1, 0, 0, 1 }, { "set switch", meanings_1, 0, 1, 1 },
	{ "coast switch", meanings_1, 0, 2, 1 }, { "resume switch", meanings_1, 0, 3, 1 },
	{ "accel switch", meanings_1, 0, 4, 1 }, { "brake switch", meanings_1, 0, 5, 1 },
	{ "clutch switch", meanings_1, 0, 6, 1 }, { "PTO in control", meanings_2, 0, 7, 1 },
	{ "limiting speed", meanings_2, 0, 7, 1 }, { "warning the driver", meanings_2, 0, 0, 1 },
	{ "engine stopped by timer", meanings_2, 0, 1, 1 },
	{ "timer overridden", meanings_2, 0, 2, 1 }, { "timer enabled", meanings_2, 0, 3, 1 },
	{ "timer running", meanings_2, 0, 7, 1 }, { "engine brake switch", meanings_3, 0, 0, 2 },
	{ "cylinders selected", meanings_4, 0, 2, 4 }, { "red lamp", meanings_3, 0, 0, 2 },
	{ "amber lamp", meanings_3, 0, 2, 2 }, { "protect lamp", meanings_3, 0, 4, 2 },
	{ "ABS lamp", meanings_3, 0, 0, 2 }, { "ABS working the brakes", meanings_3, 0, 2, 2 },
	{ "ABS controlling the retarder", meanings_3, 0, 4, 2 },
	{ "off-road switch", meanings_3, 0, 6, 2 }, { "parking brake switch", meanings_1, 0, 7, 1 },
	{ "braking on 2 cylinders", meanings_2, 0, 0, 1 },
	{ "braking on 3 cylinders", meanings_2, 0, 1, 1 },
	{ "braking on 4 cylinders", meanings_2, 0, 2, 1 },
	{ "braking on 6 cylinders", meanings_2, 0, 3, 1 },
	{ "braking on 8 cylinders", meanings_2, 0, 4, 1 }, { "engine brake", meanings_1, 0, 7, 1 },
	{ "traction lamp", meanings_3, 0, 0, 2 }, { "traction braking", meanings_3, 0, 2, 2 },
	{ "traction engine control", meanings_3, 0, 4, 2 },
	{ "wheel spin detected", meanings_3, 0, 6, 2 },
	{ "mud and snow switch", meanings_3, 1, 0, 2 },
	{ "stability braking", meanings_3, 1, 2, 2 },
	{ "stability engine control", meanings_3, 1, 4, 2 },
	{ "axle 4 left sensor", meanings_3, 0, 0, 2 },
	{ "axle 3 left sensor", meanings_3, 0, 2, 2 },
	{ "axle 2 left sensor", meanings_3, 0, 4, 2 },
	{ "axle 1 left sensor", meanings_3, 0, 6, 2 },
	{ "axle 4 right sensor", meanings_3, 1, 0, 2 },
	{ "axle 3 right sensor", meanings_3, 1, 2, 2 },
	{ "axle 2 right sensor", meanings_3, 1, 4, 2 },
	{ "axle 1 right sensor", meanings_3, 1, 6, 2 }, { "PTO 1 switch", meanings_3, 0, 0, 2 },
	{ "PTO 2 switch", meanings_3, 0, 2, 2 }, { "PTO 3 switch", meanings_3, 0, 4, 2 },
	{ "PTO 4 switch", meanings_3, 0, 6, 2 }, { "PTO 1 actuator", meanings_3, 1, 0, 2 },
	{ "PTO 2 actuator", meanings_3, 1, 2, 2 }, { "PTO 3 actuator", meanings_3, 1, 4, 2 },
	{ "PTO 4 actuator", meanings_3, 1, 6, 2 },
	{ "trailer ABS lamp in cab", meanings_3, 0, 0, 2 },
	{ "trailer ABS working", meanings_3, 0, 2, 2 },
	{ "trailer 1 ABS lamp", meanings_3, 0, 4, 2 },
	{ "trailer 1 ABS braking", meanings_3, 0, 6, 2 },
	{ "trailer 2 ABS lamp", meanings_3, 1, 0, 2 },
	{ "trailer 2 ABS braking", meanings_3, 1, 2, 2 },
	{ "trailer 3 ABS lamp", meanings_3, 1, 4, 2 },
	{ "trailer 3 ABS braking", meanings_3, 1, 6, 2 },
	{ "trailer 4 ABS lamp", meanings_3, 2, 0, 2 },
	{ "trailer 4 ABS braking", meanings_3, 2, 2, 2 },
	{ "trailer 5 ABS lamp", meanings_3, 2, 4, 2 },
	{ "trailer 5 ABS braking", meanings_3, 2, 6, 2 }, { "service brake", meanings_3, 0, 0, 2 },
	{ "brake system switch", meanings_3, 0, 2, 2 }, { "accessory", meanings_3, 0, 0, 2 },
	{ "run", meanings_3, 0, 2, 2 }, { "crank", meanings_3, 0, 4, 2 },
	{ "starting aid", meanings_3, 0, 6, 2 }, { "water found", meanings_2, 0, 7, 1 },
	{ "input 1", meanings_3, 0, 0, 2 }, { "input 2", meanings_3, 0, 2, 2 },
	{ "input 3", meanings_3, 0, 4, 2 }, { "input 4", meanings_3, 0, 6, 2 },
	{ "output 1", meanings_3, 1, 0, 2 }, { "output 2", meanings_3, 1, 2, 2 },
	{ "output 3", meanings_3, 1, 4, 2 }, { "output 4", meanings_3, 1, 6, 2 },
	{ "input 5", meanings_3, 0, 0, 2 }, { "input 6", meanings_3, 0, 2, 2 },
	{ "input 7", meanings_3, 0, 4, 2 }, { "input 8", meanings_3, 0, 6, 2 },
	{ "output 5", meanings_3, 1, 0, 2 }, { "output 6", meanings_3, 1, 2, 2 },
	{ "output 7", meanings_3, 1, 4, 2 }, { "output 8", meanings_3, 1, 6, 2 },
	{ "tractor primary air switch", meanings_3, 0, 0, 2 },
	{ "tractor secondary air switch", meanings_3, 0, 2, 2 },
	{ "trailer service air switch", meanings_3, 0, 4, 2 },
	{ "trailer emergency air switch", meanings_3, 0, 6, 2 },
	{ "lift switch", meanings_3, 0, 0, 2 }, { "axle position", meanings_5, 0, 2, 2 },
	{ "lock switch", meanings_3, 0, 0, 2 }, { "slider lock", meanings_6, 0, 2, 2 },
	{ "tie-down", meanings_7, 0, 0, 2 }, { "cargo sector", nil, 0, 4, 4 },
	{ "evaporator too cold", meanings_8, 0, 0, 2 },
	{ "suction pressure low", meanings_8, 0, 2, 2 },
	{ "discharge pressure very high", meanings_8, 0, 4, 2 },
	{ "discharge pressure high", meanings_8, 0, 6, 2 },
	{ "resume switch", meanings_3, 0, 0, 2 }, { "set switch", meanings_3, 0, 2, 2 },
	{ "cruise switch", meanings_3, 0, 4, 2 }, { "tire air supply switch", meanings_3, 0, 0, 2 },
	{ "element 1", meanings_3, 0, 0, 2 }, { "element 2", meanings_3, 0, 2, 2 },
	{ "wait lamp", meanings_3, 0, 4, 2 }, { "output retarder", meanings_3, 0, 0, 2 },
	{ "brief clutch release", meanings_3, 0, 2, 2 }, { "A/C wanted", meanings_3, 0, 4, 2 },
	{ "fan wanted", meanings_3, 0, 6, 2 }, { "neutral switch", meanings_3, 0, 0, 2 },
	{ "center rail switch", meanings_3, 0, 4, 2 }, { "high range switch", meanings_3, 0, 0, 2 },
	{ "low range switch", meanings_3, 0, 2, 2 }, { "clutch", meanings_3, 0, 0, 2 },
	{ "lockup clutch", meanings_3, 0, 2, 2 }, { "fuel cut", meanings_3, 0, 4, 2 },
	{ "inertia brake", meanings_3, 0, 6, 2 }, { "apply actuator", meanings_3, 0, 0, 2 },
	{ "release actuator", meanings_3, 0, 2, 2 }, { "retarder lockout", meanings_3, 0, 0, 2 },
	{ "high range", meanings_3, 0, 0, 2 }, { "low range", meanings_3, 0, 2, 2 },
	{ "splitter direct", meanings_3, 0, 4, 2 }, { "splitter indirect", meanings_3, 0, 6, 2 },
	{ "reverse", meanings_3, 0, 0, 2 }, { "neutral", meanings_3, 0, 2, 2 },
	{ "forward", meanings_3, 0, 4, 2 }, { "key switch", meanings_3, 0, 0, 2 },
	{ "start enable", meanings_3, 0, 2, 2 }, { "power connect", meanings_3, 0, 4, 2 },
	{ "upshift", meanings_3, 0, 0, 2 }, { "downshift", meanings_3, 0, 2, 2 },
	{ "axle range", meanings_9, 0, 7, 1 }, { "steer circuit mode", nil, 0, 0, 4 },
	{ "trailer or tag circuit mode", nil, 1, 0, 4 }, { "drive circuit mode", nil, 1, 4, 4 },
	{ "drive solenoid", meanings_3, 0, 0, 2 }, { "steer solenoid", meanings_3, 0, 2, 2 },
	{ "deflate solenoid", meanings_3, 1, 0, 2 }, { "control solenoid", meanings_3, 1, 2, 2 },
	{ "supply solenoid", meanings_3, 1, 4, 2 },
	{ "trailer or tag solenoid", meanings_3, 1, 6, 2 },
}

pids = {
	[0] = { "request", "request", 1 }, [1] = { "bad data notice", "bytes", 1 },
	[2] = { "sender status", "bytes", 1 }, [3] = { "sender diagnostic", "bytes", 1 },
	[4] = { "address claim by PLC gateway", "code", 1 },
	[5] = { "under range warning", "bytes", 1 }, [6] = { "over range warning", "bytes", 1 },
	[7] = { "lift axle 2 air pressure", "unsigned", 1, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[8] = { "low brake air switches", "bits", 1, first = 97, count = 4 },
	[9] = { "lift axle", "bits", 1, first = 101, count = 2 },
	[10] = { "sliding axle", "bits", 1, first = 103, count = 2 },
	[11] = { "cargo tie-down", "bits", 1, first = 105, count = 2 },
	[12] = { "brake stroke", "bits", 1 },
	[13] = { "boarding ramp or lift position", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[14] = { "boarding ramp or lift current", "unsigned", 1, scale = { 4e0, 1e2, "A" } },
	[15] = { "pressure at fuel supply pump inlet", "unsigned", 1, scale = { 25e0 * 44482216152605e2, 1e2 * 64516e10, "kPa" } },
	[16] = { "suction fuel filter pressure drop", "unsigned", 1, scale = { 25e0 * 44482216152605e2, 1e2 * 64516e10, "kPa" } },
	[17] = { "remote oil tank level", "unsigned", 1, scale = { 5e0, 1e1, "%" } },
	[18] = { "fuel pressure, wide range", "unsigned", 1, scale = { 4e0, 1e0, "kPa" } },
	[19] = { "oil pressure, wide range", "unsigned", 1, scale = { 4e0, 1e0, "kPa" } },
	[20] = { "coolant pressure, wide range", "unsigned", 1, scale = { 2e0, 1e0, "kPa" } },
	[21] = { "engine computer temperature", "signed", 1, scale = { 25e0, 1e1, "°F" } },
	[22] = { "blow-by pressure, fine", "unsigned", 1, scale = { 29275e0, 1e6, "kPa" } },
	[23] = { "genset oil pressure", "unsigned", 1, scale = { 5e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[24] = { "genset coolant temperature", "unsigned", 1, scale = { 1e0, 1e0, "°F" } },
	[25] = { "A/C pressure and frost switches", "bits", 1, first = 107, count = 4 },
	[26] = { "fan speed estimate", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[27] = { "EGR valve 1 position", "unsigned", 1, scale = { 5e0, 1e1, "%" } },
	[28] = { "accelerator 3", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[29] = { "accelerator 2", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[30] = { "blow-by pressure", "signed", 1, scale = { 125e0 * 44482216152605e2, 1e3 * 64516e10, "kPa" } },
	[31] = { "range cylinder position", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[32] = { "splitter position", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[33] = { "clutch cylinder travel", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[34] = { "clutch cylinder valves", "bits", 1 },
	[35] = { "shift finger actuators 2", "bits", 1 },
	[36] = { "clutch wear", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[37] = { "transmission air tank pressure", "unsigned", 1, scale = { 1e0 * 44482216152605e2, 1e0 * 64516e10, "kPa" } },
	[38] = { "right tank fuel level", "unsigned", 1, scale = { 5e0, 1e1, "%" } },
	[39] = { "time between tire checks", "unsigned", 1, scale = { 1e0, 1e0, "min" } },
	[40] = { "engine brake switches", "bits", 1, first = 23, count = 2 },
	[41] = { "cruise switches", "bits", 1, first = 111, count = 3 },
	[42] = { "tire air supply switch", "bits", 1, first = 114, count = 1 },
	[43] = { "key switch", "bits", 1, first = 76, count = 4 },
	[44] = { "warning lamps", "bits", 1, first = 25, count = 3 },
	[45] = { "intake heater", "bits", 1, first = 115, count = 3 },
	[46] = { "wet tank pressure", "unsigned", 1, scale = { 1e0 * 44482216152605e2, 1e0 * 64516e10, "kPa" } },
	[47] = { "transmission retarder", "bits", 1, first = 118, count = 1 },
	[48] = { "barometer, wide range", "unsigned", 1, scale = { 6e0, 1e1, "kPa" } },
	[49] = { "ABS state", "bits", 1, first = 28, count = 4 },
	[50] = { "A/C clutch and requests", "bits", 1, first = 119, count = 3 },
	[51] = { "throttle opening", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[52] = { "intercooler temperature", "unsigned", 1, scale = { 1e0, 1e0, "°F" } },
	[53] = { "synchronizer clutch", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[54] = { "synchronizer brake", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[55] = { "shift finger switches", "bits", 1, first = 122, count = 2 },
	[56] = { "range switches", "bits", 1, first = 124, count = 2 },
	[57] = { "transmission actuators 2", "bits", 1, first = 126, count = 4 },
	[58] = { "shift finger actuators 1", "bits", 1 },
	[59] = { "shift finger travel, gear", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[60] = { "shift finger travel, rail", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[61] = { "parking brake actuators", "bits", 1, first = 130, count = 2 },
	[62] = { "retarder lockout", "bits", 1, first = 132, count = 1 },
	[63] = { "transmission actuators 1", "bits", 1, first = 133, count = 4 },
	[64] = { "direction switches", "bits", 1, first = 137, count = 3 },
	[65] = { "brake switches", "bits", 1, first = 74, count = 2 },
	[66] = { "start and power enables", "bits", 1, first = 140, count = 3 },
	[67] = { "shift switches", "bits", 1, first = 143, count = 2 },
	[68] = { "torque limit", "unsigned", 1, scale = { 5e0, 1e1, "%" } },
	[69] = { "two-speed axle", "bits", 1, first = 145, count = 1 },
	[70] = { "parking brake", "bits", 1, first = 32, count = 1 },
	[71] = { "idle shutdown", "bits", 1, first = 18, count = 5 },
	[72] = { "blower bypass opening", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[73] = { "aux water pump pressure", "unsigned", 1, scale = { 2e0 * 44482216152605e2, 1e0 * 64516e10, "kPa" } },
	[74] = { "top speed setting", "unsigned", 1, scale = { 5e0 * 1609344e0, 1e1 * 1e6, "km/h" } },
	[75] = { "steer axle temperature", "unsigned", 1, scale = { 12e0, 1e1, "°F" } },
	[76] = { "lift axle 1 air pressure", "unsigned", 1, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[77] = { "forward drive axle temperature", "unsigned", 1, scale = { 12e0, 1e1, "°F" } },
	[78] = { "rear drive axle temperature", "unsigned", 1, scale = { 12e0, 1e1, "°F" } },
	[79] = { "road temperature", "signed", 1, scale = { 25e0, 1e1, "°F" } },
	[80] = { "washer tank level", "unsigned", 1, scale = { 5e0, 1e1, "%" } },
	[81] = { "DPF inlet pressure", "unsigned", 1, scale = { 5e0 * 3386388640341e0, 1e2 * 1e12, "kPa" } },
	[82] = { "air starter pressure", "unsigned", 1, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[83] = { "speed limiter", "bits", 1, first = 17, count = 1 },
	[84] = { "road speed", "unsigned", 1, scale = { 5e0 * 1609344e0, 1e1 * 1e6, "km/h" } },
	[85] = { "cruise control", "bits", 1, first = 1, count = 8 },
	[86] = { "cruise set speed", "unsigned", 1, scale = { 5e0 * 1609344e0, 1e1 * 1e6, "km/h" } },
	[87] = { "highest cruise speed", "unsigned", 1, scale = { 5e0 * 1609344e0, 1e1 * 1e6, "km/h" } },
	[88] = { "lowest cruise speed", "unsigned", 1, scale = { 5e0 * 1609344e0, 1e1 * 1e6, "km/h" } },
	[89] = { "PTO control", "bits", 1, first = 9, count = 8 },
	[90] = { "PTO oil temperature", "unsigned", 1, scale = { 12e0, 1e1, "°F" } },
	[91] = { "accelerator", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[92] = { "engine load", "unsigned", 1, scale = { 5e0, 1e1, "%" } },
	[93] = { "torque delivered", "signed", 1, scale = { 20e0 * 13558179483314004e0, 1e0 * 1e16, "Nm" } },
	[94] = { "fuel pressure", "unsigned", 1, scale = { 5e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[95] = { "fuel filter pressure drop", "unsigned", 1, scale = { 25e0 * 44482216152605e2, 1e2 * 64516e10, "kPa" } },
	[96] = { "fuel level", "unsigned", 1, scale = { 5e0, 1e1, "%" } },
	[97] = { "water in fuel", "bits", 1, first = 80, count = 1 },
	[98] = { "oil level", "unsigned", 1, scale = { 5e0, 1e1, "%" } },
	[99] = { "oil filter pressure drop", "unsigned", 1, scale = { 625e0 * 44482216152605e2, 1e4 * 64516e10, "kPa" } },
	[100] = { "oil pressure", "unsigned", 1, scale = { 5e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[101] = { "crankcase pressure", "signed", 1, scale = { 125e0 * 44482216152605e2, 1e3 * 64516e10, "kPa" } },
	[102] = { "boost", "unsigned", 1, scale = { 125e0 * 44482216152605e2, 1e3 * 64516e10, "kPa" } },
	[103] = { "turbo 1 speed", "unsigned", 1, scale = { 500e0, 1e0, "rpm" } },
	[104] = { "oil pressure at turbo", "unsigned", 1, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[105] = { "intake temperature", "unsigned", 1, scale = { 1e0, 1e0, "°F" } },
	[106] = { "inlet air pressure", "unsigned", 1, scale = { 25e0 * 44482216152605e2, 1e2 * 64516e10, "kPa" } },
	[107] = { "air filter restriction", "unsigned", 1, scale = { 2e0 * 24908891e0, 1e1 * 1e8, "kPa" } },
	[108] = { "barometer", "unsigned", 1, scale = { 625e0 * 44482216152605e2, 1e4 * 64516e10, "kPa" } },
	[109] = { "coolant pressure", "unsigned", 1, scale = { 125e0 * 44482216152605e2, 1e3 * 64516e10, "kPa" } },
	[110] = { "coolant temperature", "unsigned", 1, scale = { 1e0, 1e0, "°F" } },
	[111] = { "coolant level", "unsigned", 1, scale = { 5e0, 1e1, "%" } },
	[112] = { "coolant filter pressure drop", "unsigned", 1, scale = { 625e0 * 44482216152605e2, 1e4 * 64516e10, "kPa" } },
	[113] = { "droop of governor", "unsigned", 1, scale = { 2e0, 1e0, "rpm" } },
	[114] = { "battery current", "signed", 1, scale = { 12e0, 1e1, "A" } },
	[115] = { "alternator output", "unsigned", 1, scale = { 12e0, 1e1, "A" } },
	[116] = { "applied brake pressure", "unsigned", 1, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[117] = { "primary brake air pressure", "unsigned", 1, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[118] = { "secondary brake air pressure", "unsigned", 1, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[119] = { "retarder oil pressure", "unsigned", 1, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[120] = { "retarder oil temperature", "unsigned", 1, scale = { 2e0, 1e0, "°F" } },
	[121] = { "engine brake", "bits", 1, first = 33, count = 6 },
	[122] = { "engine brake effort", "unsigned", 1, scale = { 5e0, 1e1, "%" } },
	[123] = { "clutch oil pressure", "unsigned", 1, scale = { 2e0 * 44482216152605e2, 1e0 * 64516e10, "kPa" } },
	[124] = { "transmission fluid level", "unsigned", 1, scale = { 5e0, 1e1, "%" } },
	[125] = { "transmission fluid over or under", "signed", 1, scale = { 1e0 * 473176473e0, 1e0 * 1e9, "L" } },
	[126] = { "transmission filter pressure drop", "unsigned", 1, scale = { 25e0 * 44482216152605e2, 1e2 * 64516e10, "kPa" } },
	[127] = { "transmission fluid pressure", "unsigned", 1, scale = { 2e0 * 44482216152605e2, 1e0 * 64516e10, "kPa" } },
	[128] = { "request", "request", 2 },
	[129] = { "metering rail 2 pressure", "unsigned", 2, scale = { 1e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[130] = { "work per gallon", "unsigned", 2, scale = { 1e0 * 74569987158227022e9, 1e2 * 3785411784e17, "kWh/L" } },
	[131] = { "back pressure in exhaust", "unsigned", 2, scale = { 1e0 * 44482216152605e2, 1024e0 * 64516e10, "kPa" } },
	[132] = { "intake air flow", "unsigned", 2, scale = { 125e0, 1e3, "kg/min" } },
	[133] = { "fuel rate, average", "unsigned", 2, scale = { 1e0 * 3785411784e0, 64e0 * 1e9, "L/h" } },
	[134] = { "wheel sensors", "bits", 2, first = 46, count = 8 },
	[135] = { "fuel pressure, wide range, absolute", "unsigned", 2, scale = { 1e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[136] = { "aux vacuum", "unsigned", 2, scale = { 1e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[137] = { "aux gauge pressure 1", "unsigned", 2, scale = { 1e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[138] = { "aux absolute pressure", "unsigned", 2, scale = { 1e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[139] = { "tire inflation modes", "bits", 2, first = 146, count = 3 },
	[140] = { "tire inflation solenoids", "bits", 2, first = 149, count = 6 },
	[141] = { "trailer or tag 1 tire target", "unsigned", 2, scale = { 1e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[142] = { "drive tire target", "unsigned", 2, scale = { 1e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[143] = { "steer tire target", "unsigned", 2, scale = { 1e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[144] = { "trailer or tag 1 tire pressure", "unsigned", 2, scale = { 1e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[145] = { "drive tire pressure", "unsigned", 2, scale = { 1e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[146] = { "steer tire pressure", "unsigned", 2, scale = { 1e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[147] = { "natural gas economy, average", "unsigned", 2, scale = { 1e0, 512e0, "km/kg" } },
	[148] = { "natural gas economy", "unsigned", 2, scale = { 1e0, 512e0, "km/kg" } },
	[149] = { "natural gas flow", "unsigned", 2, scale = { 125e0, 1e3, "kg/h" } },
	[150] = { "PTO switches and actuators", "bits", 2, first = 54, count = 8 },
	[151] = { "traction control", "bits", 2, first = 39, count = 7 },
	[152] = { "computer reset count", "unsigned", 2, scale = { 1e0, 1e0, "" } },
	[153] = { "crankcase pressure, fine", "signed", 2, scale = { 1e0, 128e0, "kPa" } },
	[154] = { "aux inputs and outputs 5-8", "bits", 2, first = 89, count = 8 },
	[155] = { "aux inputs and outputs 1-4", "bits", 2, first = 81, count = 8 },
	[156] = { "timing rail pressure", "unsigned", 2, scale = { 1e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[157] = { "metering rail pressure", "unsigned", 2, scale = { 1e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[158] = { "switched battery voltage", "unsigned", 2, scale = { 5e0, 1e2, "V" } },
	[159] = { "gas fuel supply pressure", "unsigned", 2, scale = { 5e0 * 44482216152605e2, 1e2 * 64516e10, "kPa" } },
	[160] = { "transmission main shaft speed", "unsigned", 2, scale = { 25e0, 1e2, "rpm" } },
	[161] = { "transmission input speed", "unsigned", 2, scale = { 25e0, 1e2, "rpm" } },
	[162] = { "gear selected", "text", 2 }, [163] = { "gear engaged", "text", 2 },
	[164] = { "injection pressure", "unsigned", 2, scale = { 1e0, 256e0, "MPa" } },
	[165] = { "heading", "unsigned", 2, scale = { 1e0, 1e2, "deg" } },
	[166] = { "rated power", "unsigned", 2, scale = { 1e0 * 74569987158227022e0, 1e0 * 1e17, "kW" } },
	[167] = { "alternator voltage", "unsigned", 2, scale = { 5e0, 1e2, "V" } },
	[168] = { "battery", "unsigned", 2, scale = { 5e0, 1e2, "V" } },
	[169] = { "cargo temperature", "signed", 2, scale = { 25e0, 1e2, "°F" } },
	[170] = { "cab temperature", "signed", 2, scale = { 25e0, 1e2, "°F" } },
	[171] = { "air temperature", "signed", 2, scale = { 25e0, 1e2, "°F" } },
	[172] = { "inlet air temperature", "signed", 2, scale = { 25e0, 1e2, "°F" } },
	[173] = { "exhaust temperature", "signed", 2, scale = { 25e0, 1e2, "°F" } },
	[174] = { "fuel temperature", "signed", 2, scale = { 25e0, 1e2, "°F" } },
	[175] = { "oil temperature", "signed", 2, scale = { 25e0, 1e2, "°F" } },
	[176] = { "oil temperature at turbo", "signed", 2, scale = { 25e0, 1e2, "°F" } },
	[177] = { "transmission fluid temperature", "signed", 2, scale = { 25e0, 1e2, "°F" } },
	[178] = { "load on front axle", "unsigned", 2, scale = { 1e0 * 44482216152605e0, 1e0 * 1e13, "N" } },
	[179] = { "load on rear axle", "unsigned", 2, scale = { 1e0 * 44482216152605e0, 1e0 * 1e13, "N" } },
	[180] = { "weight of trailer", "unsigned", 2, scale = { 4e0 * 44482216152605e0, 1e0 * 1e13, "N" } },
	[181] = { "weight of cargo", "unsigned", 2, scale = { 4e0 * 44482216152605e0, 1e0 * 1e13, "N" } },
	[182] = { "fuel used this trip", "unsigned", 2, scale = { 125e0 * 3785411784e0, 1e3 * 1e9, "L" } },
	[183] = { "fuel rate", "unsigned", 2, scale = { 1e0 * 3785411784e0, 64e0 * 1e9, "L/h" } },
	[184] = { "fuel economy", "unsigned", 2, scale = { 1e0 * 1609344e9, 256e0 * 3785411784e6, "km/L" } },
	[185] = { "fuel economy, average", "unsigned", 2, scale = { 1e0 * 1609344e9, 256e0 * 3785411784e6, "km/L" } },
	[186] = { "PTO speed", "unsigned", 2, scale = { 25e0, 1e2, "rpm" } },
	[187] = { "PTO set speed", "unsigned", 2, scale = { 25e0, 1e2, "rpm" } },
	[188] = { "idle speed", "unsigned", 2, scale = { 25e0, 1e2, "rpm" } },
	[189] = { "rated speed", "unsigned", 2, scale = { 25e0, 1e2, "rpm" } },
	[190] = { "engine speed", "unsigned", 2, scale = { 25e0, 1e2, "rpm" } },
	[191] = { "transmission output speed", "unsigned", 2, scale = { 25e0, 1e2, "rpm" } },
	[192] = { "section", "section", 0 }, [193] = { "maker's diagnostic table", "bytes", 0 },
	[194] = { "fault codes", "faults", 0 }, [195] = { "fault query or clear", "query", 3 },
	[196] = { "answer to fault query or clear", "answer", 0 },
	[197] = { "transport control", "control", 0 }, [198] = { "transport data", "segment", 0 },
	[199] = { "traction control disable", "bits", 0 },
	[203] = { "DPF outlet temperature", "signed", 2, scale = { 25e0, 1e2, "°F" } },
	[204] = { "PLC transfer marker", "bytes", 0 }, [205] = { "time point reached", "bytes", 8 },
	[206] = { "transit agency", "text", 0 }, [207] = { "cashbox details", "bytes", 6 },
	[208] = { "A/C compressor hours", "unsigned", 4, scale = { 5e0, 1e2, "h" } },
	[209] = { "trailer ABS state", "bits", 0, first = 62, count = 12 },
	[210] = { "tire temperatures", "list", 0, scale = { 25e0, 1e1, "°F" } },
	[211] = { "tire pressures", "list", 0, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[212] = { "tire pressure targets", "list", 0, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[213] = { "wheel end vibration", "bytes", 3 },
	[214] = { "wheel speeds", "list", 6, scale = { 5e0 * 1609344e0, 1e1 * 1e6, "km/h" } },
	[215] = { "temperature of one brake", "bytes", 3 },
	[216] = { "temperature of one wheel bearing", "bytes", 3 },
	[217] = { "fuel tank and nozzle ID", "bytes", 11 },
	[218] = { "state border crossed", "bytes", 0 }, [219] = { "state and country", "text", 0 },
	[220] = { "torque history", "bytes", 0 }, [221] = { "anti-theft command", "bytes", 0 },
	[222] = { "anti-theft state", "bytes", 0 },
	[223] = { "aux analog readings", "list16", 0, scale = { 1e0, 1e0, "" } },
	[224] = { "immobilizer code", "bytes", 0 }, [225] = { "text message receipt", "bytes", 0 },
	[226] = { "text message", "bytes", 0 }, [227] = { "text message style", "bytes", 0 },
	[228] = { "speed sensor pulses per mile", "unsigned", 4, scale = { 1e0 * 1e6, 1e0 * 1609344e0, "pulses/km" } },
	[229] = { "natural gas used", "unsigned", 4, scale = { 5e0, 1e1, "kg" } },
	[230] = { "natural gas used at idle", "unsigned", 4, scale = { 5e0, 1e1, "kg" } },
	[231] = { "natural gas used this trip", "unsigned", 4, scale = { 5e0, 1e1, "kg" } },
	[232] = { "GPS correction", "bytes", 0 }, [233] = { "unit number", "text", 0 },
	[234] = { "software version", "text", 0 },
	[235] = { "idle hours", "unsigned", 4, scale = { 5e0, 1e2, "h" } },
	[236] = { "fuel used at idle", "unsigned", 4, scale = { 125e0 * 3785411784e0, 1e3 * 1e9, "L" } },
	[237] = { "VIN", "text", 0 }, [238] = { "speed and direction", "bytes", 5 },
	[239] = { "position", "bytes", 0 }, [240] = { "change number", "bytes", 0 },
	[241] = { "pressure of one tire", "bytes", 3 },
	[242] = { "temperature of one tire", "bytes", 3 },
	[243] = { "make, model and serial", "identity", 0 },
	[244] = { "trip odometer", "unsigned", 4, scale = { 1e0 * 1609344e0, 1e1 * 1e6, "km" } },
	[245] = { "total distance", "unsigned", 4, scale = { 1e0 * 1609344e0, 1e1 * 1e6, "km" } },
	[246] = { "vehicle hours", "unsigned", 4, scale = { 5e0, 1e2, "h" } },
	[247] = { "engine hours", "unsigned", 4, scale = { 5e0, 1e2, "h" } },
	[248] = { "PTO hours", "unsigned", 4, scale = { 5e0, 1e2, "h" } },
	[249] = { "lifetime engine turns", "unsigned", 4, scale = { 1000e0, 1e0, "rev" } },
	[250] = { "fuel used", "unsigned", 4, scale = { 125e0 * 3785411784e0, 1e3 * 1e9, "L" } },
	[251] = { "time of day", "clock", 3 }, [252] = { "date", "date", 3 },
	[253] = { "time elapsed", "bytes", 0 }, [254] = { "private data", "private", 0 },
	[255] = { "page 2 mark", "bytes", 0 }, [256] = { "request", "request", 1 },
	[257] = { "cold restart order", "code", 1 }, [258] = { "warm restart order", "code", 1 },
	[259] = { "answer to restart order", "bits", 1 },
	[341] = { "shutdown override switch", "bits", 1 },
	[342] = { "transport sector", "bits", 1 },
	[343] = { "water pump pressure rise", "signed", 1, scale = { 325e0, 1e2, "kPa" } },
	[344] = { "driver logon", "bits", 1 }, [345] = { "suspension state 1", "bits", 1 },
	[346] = { "suspension state 2", "bits", 1 }, [347] = { "kind of farebox probe", "bits", 1 },
	[348] = { "reefer zone 1 mode", "code", 1 }, [349] = { "reefer zone 2 mode", "code", 1 },
	[350] = { "reefer zone 3 mode", "code", 1 },
	[351] = { "turbo inlet air temperature", "unsigned", 1, scale = { 1e0, 1e0, "°F" } },
	[352] = { "turbo 2 speed", "unsigned", 1, scale = { 500e0, 1e0, "rpm" } },
	[353] = { "fuel leak", "bits", 1 },
	[354] = { "humidity", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[355] = { "oil life", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[356] = { "fifth wheel coupling", "bits", 1 },
	[357] = { "ride control pressure", "unsigned", 1, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[358] = { "suspension air pressure 2", "unsigned", 1, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[359] = { "suspension air pressure 1", "unsigned", 1, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[360] = { "lift axle 4 air pressure", "unsigned", 1, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[361] = { "lift axle 3 air pressure", "unsigned", 1, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[362] = { "EGR valve 2 position", "unsigned", 1, scale = { 5e0, 1e1, "%" } },
	[363] = { "retarder control air pressure", "unsigned", 1, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[364] = { "HVAC outlet temperature", "signed", 1, scale = { 25e0, 1e1, "°F" } },
	[365] = { "on-board scale command", "bits", 1 },
	[366] = { "oil over or under", "signed", 1, scale = { 1e0 * 473176473e0, 1e0 * 1e9, "L" } },
	[367] = { "lane tracking", "bits", 1 }, [368] = { "lane departure", "bits", 1 },
	[369] = { "distance behind", "unsigned", 1, scale = { 1e0, 1e1, "m" } },
	[370] = { "trailer service line pressure", "unsigned", 1, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[371] = { "trailer supply line pressure", "unsigned", 1, scale = { 6e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[372] = { "remote throttle", "unsigned", 1, scale = { 4e0, 1e1, "%" } },
	[373] = { "middle drive axle temperature", "unsigned", 1, scale = { 12e0, 1e1, "°F" } },
	[374] = { "AC voltage at alternator", "unsigned", 1, scale = { 125e0, 1e3, "V" } },
	[375] = { "return line fuel pressure", "unsigned", 1, scale = { 5e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[376] = { "vacuum at fuel pump inlet", "unsigned", 1, scale = { 2e0 * 3386388640341e0, 1e1 * 1e12, "kPa" } },
	[377] = { "uneven compression", "unsigned", 1, scale = { 5e0, 1e1, "%" } },
	[378] = { "farebox state", "bits", 1 }, [379] = { "doors", "bits", 1 },
	[380] = { "bus joint angle", "signed", 1, scale = { 1e0, 1e0, "deg" } },
	[381] = { "vehicle use", "bits", 1 }, [382] = { "silent alarm", "bits", 1 },
	[383] = { "acceleration", "signed", 1, scale = { 2e0 * 1609344e0, 1e1 * 1e6, "km/h/s" } },
	[384] = { "request", "request", 2 },
	[385] = { "intake valve actuator oil pressure", "unsigned", 2, scale = { 1e0, 256e0, "MPa" } },
	[386] = { "reefer zone 1 coil temperature", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[387] = { "reefer zone 2 coil temperature", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[388] = { "reefer zone 3 coil temperature", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[389] = { "reefer zone 1 set temperature", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[390] = { "reefer zone 2 set temperature", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[391] = { "reefer zone 3 set temperature", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[392] = { "reefer zone 1 supply air temperature 2", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[393] = { "reefer zone 2 supply air temperature 2", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[394] = { "reefer zone 3 supply air temperature 2", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[395] = { "reefer zone 1 supply air temperature 1", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[396] = { "reefer zone 2 supply air temperature 1", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[397] = { "reefer zone 3 supply air temperature 1", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[398] = { "reefer zone 1 return air temperature 2", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[399] = { "reefer zone 2 return air temperature 2", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[400] = { "reefer zone 3 return air temperature 2", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[401] = { "reefer zone 1 return air temperature 1", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[402] = { "reefer zone 2 return air temperature 1", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[403] = { "reefer zone 3 return air temperature 1", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[404] = { "turbo outlet air temperature", "signed", 2, scale = { 25e0, 1e2, "°F" } },
	[405] = { "air bag and belt triggers", "bits", 2 },
	[406] = { "HVAC blower speed", "unsigned", 2, scale = { 25e0, 1e2, "rpm" } },
	[407] = { "axle scale calibration, full", "unsigned", 2, scale = { 4e0 * 44482216152605e0, 1e0 * 1e13, "N" } },
	[408] = { "axle scale calibration, empty", "unsigned", 2, scale = { 4e0 * 44482216152605e0, 1e0 * 1e13, "N" } },
	[409] = { "load on axle group", "unsigned", 2, scale = { 4e0 * 44482216152605e0, 1e0 * 1e13, "N" } },
	[410] = { "road temperature, wide range", "signed", 2, scale = { 25e0, 1e2, "°F" } },
	[411] = { "EGR pressure drop", "signed", 2, scale = { 1e0, 128e0, "kPa" } },
	[412] = { "EGR temperature", "signed", 2, scale = { 25e0, 1e2, "°F" } },
	[413] = { "change in weight", "signed", 2, scale = { 4e0 * 44482216152605e0, 1e0 * 1e13, "N" } },
	[414] = { "A/C low side pressure", "signed", 2, scale = { 2e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[415] = { "A/C high side pressure", "signed", 2, scale = { 2e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[416] = { "A/C evaporator temperature", "signed", 2, scale = { 25e0, 1e2, "°F" } },
	[417] = { "gross weight", "unsigned", 2, scale = { 4e0 * 44482216152605e0, 1e0 * 1e13, "N" } },
	[418] = { "transmission 2 fluid temperature", "signed", 2, scale = { 25e0, 1e2, "°F" } },
	[419] = { "resistance of starter circuit", "unsigned", 2, scale = { 25e0, 1e2, "mohm" } },
	[420] = { "average starter draw", "unsigned", 2, scale = { 125e0, 1e3, "A" } },
	[421] = { "alternator ground cable drop", "unsigned", 2, scale = { 1e0, 1e4, "V" } },
	[422] = { "aux current", "signed", 2, scale = { 125e0, 1e3, "A" } },
	[423] = { "battery current, wide range", "signed", 2, scale = { 125e0, 1e3, "A" } },
	[424] = { "measured DC voltage", "unsigned", 2, scale = { 5e0, 1e2, "V" } },
	[425] = { "aux frequency", "unsigned", 2, scale = { 1e0, 1e1, "Hz" } },
	[426] = { "alternator field voltage", "unsigned", 2, scale = { 5e0, 1e2, "V" } },
	[427] = { "battery resistance drift", "unsigned", 2, scale = { 25e0, 1e2, "mohm/s" } },
	[428] = { "battery resistance", "unsigned", 2, scale = { 25e0, 1e2, "mohm" } },
	[429] = { "peak starter draw", "unsigned", 2, scale = { 125e0, 1e3, "A" } },
	[430] = { "voltage at starter solenoid", "unsigned", 2, scale = { 5e0, 1e2, "V" } },
	[431] = { "starter ground cable drop", "unsigned", 2, scale = { 1e0, 1e4, "V" } },
	[432] = { "voltage at starter", "unsigned", 2, scale = { 5e0, 1e2, "V" } },
	[433] = { "voltage at fuel shutoff", "unsigned", 2, scale = { 5e0, 1e2, "V" } },
	[434] = { "measured AC voltage", "unsigned", 2, scale = { 125e0, 1e3, "V" } },
	[435] = { "cargo temperature at one spot", "bytes", 2 },
	[436] = { "hard stops this trip", "unsigned", 2, scale = { 1e0, 1e0, "" } },
	[437] = { "trailer or tag 2 tire target", "unsigned", 2, scale = { 1e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[438] = { "trailer or tag 2 tire pressure", "unsigned", 2, scale = { 1e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[439] = { "boost 1, wide range", "unsigned", 2, scale = { 125e0, 1e3, "kPa" } },
	[440] = { "boost 2, wide range", "unsigned", 2, scale = { 125e0, 1e3, "kPa" } },
	[441] = { "aux temperature 1", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[442] = { "aux temperature 2", "signed", 2, scale = { 1e0, 1e1, "°F" } },
	[443] = { "aux gauge pressure 2", "unsigned", 2, scale = { 1e0 * 44482216152605e2, 1e1 * 64516e10, "kPa" } },
	[444] = { "battery 2 voltage", "unsigned", 2, scale = { 5e0, 1e2, "V" } },
	[445] = { "right cylinder head temperature", "signed", 2, scale = { 25e0, 1e2, "°F" } },
	[446] = { "left cylinder head temperature", "signed", 2, scale = { 25e0, 1e2, "°F" } },
	[447] = { "passenger count", "bytes", 2 }, [448] = { "section", "section", 0 },
	[449] = { "request for a reporting rate", "bytes", 3 },
	[450] = { "bridge filter setup", "bytes", 0 },
	[460] = { "page 2 PLC transfer marker", "bytes", 0 },
	[498] = { "key press command", "bytes", 0 },
	[499] = { "driver display form command", "bytes", 0 },
	[500] = { "traffic signal priority", "bytes", 0 }, [501] = { "sign message", "message", 0 },
	[502] = { "farebox service details", "bytes", 14 }, [503] = { "farebox sale", "bytes", 7 },
	[504] = { "voice announcement", "bytes", 3 }, [505] = { "control head keys", "bytes", 0 },
	[506] = { "control head display text", "text", 0 }, [507] = { "driver", "text", 0 },
	[508] = { "route", "text", 0 }, [509] = { "milepost", "text", 0 },
	[510] = { "private data", "private", 0 }, [511] = { "page 3 mark", "bytes", 0 },
}

register()
