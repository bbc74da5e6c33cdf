# SPDX-License-Identifier: MIT
# Makes one Markdown table of files KERNEL-CONTENDER-LOAD/figures, which hold "name value" lines.

{
	run = FILENAME
	gsub(/^\.\/|\/figures$/, "", run)
	figure[run, $1] = $2
}

function cell(run, name, format) {
	if (!((run, name) in figure))
		return ""
	if (name == "bad_starts")
		return figure[run, name] " in " figure[run, "starts"]
	return sprintf(format, figure[run, name])
}

function ratio(kernel, load, name,    ours, theirs) {
	ours = kernel "-sensed-" load
	theirs = kernel "-baseline-" load
	if (!((ours, name) in figure) || !((theirs, name) in figure) || !figure[ours, name] ||
	    name == "bad_starts")
		return ""
	ours = figure[theirs, name] / figure[ours, name]
	return sprintf(ours < 10 ? "%.2f" : "%.0f", ours)
}

function cells(kernel, load, name, format) {
	return cell(kernel "-sensed-" load, name, format) " | " \
	       cell(kernel "-uart-" load, name, format) " | " \
	       cell(kernel "-baseline-" load, name, format) " | " ratio(kernel, load, name)
}

function row(title, load, target, name, format) {
	print "| " title " | " load " | " target " | " cells("stock", load, name, format) " | " \
	      cells("rt", load, name, format) " |"
}

function rows(title, idle_target, loaded_target, name, format) {
	row(title, "idle", idle_target, name, format)
	row("", "loaded", loaded_target, name, format)
}

function spread(title, idle_target, loaded_target, name) {
	rows(title ", 99th percentile", idle_target, loaded_target, name "_p99", "%.2f")
	rows("The same, worst", "", "", name "_max", "%.2f")
}

END {
	print "| Figure | CPU | Target | Sensed | UART only | Baseline | Ratio " \
	      "| RT: sensed | UART only | Baseline | Ratio |"
	print "|---|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|"
	rows("Contended starts, early or on a busy bus", 0, 0, "bad_starts")
	rows("Other breaches of the rules, in those", "", "", "other_faults", "%d")
	spread("Lone start after the access time, bits", "≤ 0.25", "≤ 0.5", "lone_late")
	spread("Contended start after it, bits", "≤ 0.25", "≤ 0.5", "contended_late")
	rows("Goodput of a queued writer, % of the limit", "≥ 99", "≥ 98", "goodput", "%.2f")
	rows("Received exactly on a full bus, %", 100, 100, "exact", "%.2f")
	rows("False frames, in those", "", "", "false_frames", "%d")
	spread("Timestamp error, bits", "≤ 0.25", "≤ 0.5", "stamp")
	spread("End of frame to reader, ms", "≤ 4", "", "delay")
	row("CPU on a full bus, 1 reader, %", "idle", "≤ 3", "cpu_1", "%.2f")
	row("10 readers", "idle", "", "cpu_10", "%.2f")
	row("100 readers", "idle", "", "cpu_100", "%.2f")
	row("1 reader and the simulated interrupt controller", "idle", "", "cpu_1_and_controller",
	    "%.2f")
	row("Wake-ups in 10 s of silence", "idle", 0, "wakeups", "%d")
}
