# SPDX-License-Identifier: MIT
# awk -v language=c|lua -f generate.awk *.tsv: the tables as source code. A cell with "-" is empty.

function fail(why) {
	printf "%s:%d: %s\n", FILENAME, FNR, why >"/dev/stderr"
	failed = 1
	exit 1
}

function cell(table, row, name) {
	return cells[table, row, name]
}

function quoted(text) {
	return text == "" ? (language == "c" ? "NULL" : "nil") : "\"" text "\""
}

# Half of the fraction in `text`, times ten for each decimal of the other half. So both are whole
# numbers, and the one division rounds once.
function term(text, half,   parts, digits, other) {
	if (split(text, parts, "/") == 1)
		parts[2] = 1
	digits = parts[half]
	other = parts[3 - half]
	sub(/\./, "", digits)
	sub(/^0+/, "", digits)
	return digits "e" (index(other, ".") ? length(other) - index(other, ".") : 0)
}

function product(scale, factor, half) {
	return term(scale, half) (factor == "" || factor == 1 ? "" : " * " term(factor, half))
}

# The scale of a row of pids.tsv in one system: a numerator, a denominator and a unit.
function scale_in(row, units,   scale, unit, factor) {
	scale = cell("pids", row, "scale")
	unit = cell("pids", row, "unit")
	factor = cell("units", unit_rows[unit], "in_" units)
	if (factor != "")
		unit = cell("units", unit_rows[unit], units)
	return product(scale, factor, 1) ", " product(scale, factor, 2) ", \"" unit "\""
}

# The values of a row of bits.tsv, in the form "[number] = name" that both languages take.
function meanings(row,   pairs, pair, count, i, text) {
	count = split(cell("bits", row, "values"), pairs, ";")
	for (i = 1; i <= count; i++) {
		split(pairs[i], pair, "=")
		text = text "[" pair[1] "] = " quoted(pair[2]) ", "
	}
	return text
}

# Lua's tables are committed, so they are packed into lines.
function entry(text) {
	if (language == "lua" && line != "" && length(line " " text) < 92) {
		line = line " " text ","
		return
	}
	flush()
	line = text ","
}

function flush() {
	if (line != "")
		print "\t" line
	line = ""
}

function open_table(c_head, lua_head) {
	print "\n" (language == "c" ? "static const " c_head : lua_head) " = {"
}

function close_table() {
	flush()
	print language == "c" ? "};" : "}"
}

function write_names(table, key, c_head,   row) {
	open_table(c_head, table)
	for (row = 1; row <= rows[table]; row++)
		entry("[" cell(table, row, key) "] = " quoted(cell(table, row, "name")))
	close_table()
}

function write_sids(   row, table) {
	for (row = 1; row <= rows["sids"]; row++) {
		if (table != cell("sids", row, "table")) {
			table = cell("sids", row, "table")
			open_table("char *const " table "_sids[]", "local " table "_sids")
		}
		entry("[" cell("sids", row, "sid") "] = " quoted(cell("sids", row, "name")))
		if (table != cell("sids", row + 1, "table"))
			close_table()
	}
	open_table("struct names sids_of[MIDS]", "sids_of")
	for (row = 1; row <= rows["mids"]; row++)
		if ((table = cell("mids", row, "sid_table")) != "")
			entry("[" cell("mids", row, "mid") "] = " \
			      (language == "c" ? "NAMES(" table "_sids)" : table "_sids"))
	if (language == "lua")
		entry("common = common_sids")
	close_table()
}

function write_fields(   row, values, ids, count, pid) {
	for (row = 1; row <= rows["bits"]; row++) {
		if ((values = cell("bits", row, "values")) in ids || values == "")
			continue
		ids[values] = "meanings_" ++count
		open_table("char *const " ids[values] "[FIELD_VALUES]", "local " ids[values])
		entry(substr(meanings(row), 1, length(meanings(row)) - 2))
		close_table()
	}
	open_table("struct field_row fields[]", "bit_fields")
	for (row = 1; row <= rows["bits"]; row++) {
		pid = cell("bits", row, "pid")
		if (!field_counts[pid]++)
			first_fields[pid] = row - (language == "c")
		values = cell("bits", row, "values")
		entry("{ " quoted(cell("bits", row, "name")) ", " \
		      (values == "" ? quoted("") : ids[values]) ", " cell("bits", row, "byte") ", " \
		      cell("bits", row, "low_bit") ", " cell("bits", row, "width") " }")
	}
	close_table()
}

function c_pid(row, pid,   text) {
	text = "{ " quoted(cell("pids", row, "name")) ", J1587_KIND_" toupper(cell("pids", row, "kind"))
	text = text ", " (cell("pids", row, "bytes") + 0) ", " (cell("pids", row, "period_s") * 1000)
	text = text ", " (cell("pids", row, "priority") + 0) " }, .alias = " quoted(cell("pids", row, "alias"))
	if (cell("pids", row, "scale") != "")
		text = text ", .metric = { " scale_in(row, "metric") " }, .us = { " scale_in(row, "us") " }"
	if (pid in first_fields)
		text = text ", .fields = fields + " first_fields[pid] ", .field_count = " field_counts[pid]
	return ".info = " text
}

function lua_pid(row, pid,   text) {
	text = quoted(cell("pids", row, "name")) ", " quoted(cell("pids", row, "kind"))
	text = text ", " (cell("pids", row, "bytes") + 0)
	if (cell("pids", row, "scale") != "")
		text = text ", scale = { " scale_in(row, "metric") " }"
	if (pid in first_fields)
		text = text ", first = " first_fields[pid] ", count = " field_counts[pid]
	return text
}

function write_pids(   row, pid) {
	open_table("struct pid_row pids[PIDS]", "pids")
	for (row = 1; row <= rows["pids"]; row++) {
		pid = cell("pids", row, "pid")
		entry("[" pid "] = { " (language == "c" ? c_pid(row, pid) : lua_pid(row, pid)) " }")
	}
	close_table()
}

BEGIN { FS = "\t" }

FNR == 1 {
	current = FILENAME
	gsub(/.*\/|\.tsv$/, "", current)
	columns = 0
}

{ sub(/\r$/, "") }
/^#|^$/ { next }
!columns { columns = split($0, titles); next }
NF != columns { fail("this row has " NF " cells, and the table " columns " columns") }
/["\\]/ { fail("a cell cannot hold a quote or a backslash") }

{
	rows[current]++
	for (column = 1; column <= NF; column++)
		cells[current, rows[current], titles[column]] = $column == "-" ? "" : $column
}

current == "units" { unit_rows[$1] = rows[current] }

END {
	if (failed)
		exit 1
	write_names("mids", "mid", "char *const mids[MIDS]")
	write_names("fmis", "fmi", "char *const fmis[]")
	write_sids()
	write_fields()
	write_pids()
	if (language == "lua")
		print "\nregister()"
}
