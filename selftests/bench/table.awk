# SPDX-License-Identifier: MIT
# Makes Markdown tables of files PROFILE-CONTENDER-LOAD/figures, which hold "name value" lines.

{
	run = FILENAME
	gsub(/^\.\/|\/figures$/, "", run)
	figure[run, $1] = $2
}

# Offences against frames, in the contended and the lone part together.
/^(contended|lone)_(frames|lost|wrong|false_success|repeated|failed) / {
	sub(/^(contended|lone)_/, "", $1)
	figure[run, $1] += $2
}

function cell(run, name, format) {
	return (run, name) in figure ? sprintf(format, figure[run, name]) : ""
}

# table RUNS TITLES: the rows that follow have a column for each run.
function table(names, titles,    i, rule) {
	columns = split(names, runs, " ")
	for (i = 1; i <= columns; i++)
		rule = rule "--:|"
	heading = "| | " titles " |\n|---|" rule "\n"
}

# Where a loaded run has the figure too, it follows the idle one's. A row with none is left out.
function row(title, name, format,    i, loaded, cells) {
	for (i = 1; i <= columns; i++) {
		loaded = idle_only ? "" : cell(runs[i] "-loaded", name, format)
		cells = cells " " cell(runs[i] "-idle", name, format) \
			(loaded == "" ? "" : " / " loaded) " |"
	}
	if (cells !~ /[0-9]/)
		return
	printf "%s| %s |%s\n", heading, title, cells
	heading = ""
}

function end_table() {
	if (heading == "")
		print ""
}

function conduct() {
	row("Contended starts", "contended_starts", "%d")
	row("Early", "contended_early", "%d")
	row("Stale", "contended_stale", "%d")
	row("Lateness, contended, bits", "contended_late_p99", "%.2f")
	row("Lateness, lone, bits", "lone_late_p99", "%.2f")
	row("Goodput, %", "goodput", "%.1f")
	row("Frames", "frames", "%d")
	row("Lost", "lost", "%d")
	row("Wrong", "wrong", "%d")
}

END {
	print "A pair is idle / loaded. Lateness, latency and errors are 99th percentiles.\n"

	table("pi-sensed pi-baseline pi-bitclock-sensed pi-bitclock-baseline",
	      "`pi`: driver | Baseline | `pi-bitclock`: driver | Baseline")
	conduct()
	end_table()

	table("ideal-sensed pi-sensed pi-bitclock-sensed 16550-sensed imx-dma-sensed rough-sensed",
	      "`ideal` | `pi` | `pi-bitclock` | `16550` | `imx-dma` | `rough`")
	conduct()
	row("False successes", "false_success", "%d")
	row("Repeated", "repeated", "%d")
	row("Failed sends", "failed", "%d")
	end_table()

	table("ideal-sensed pi-sensed pi-rt pi-bitclock-sensed 16550-sensed imx-dma-sensed rough-sensed",
	      "`ideal` | `pi` | `pi`, PREEMPT_RT | `pi-bitclock` | `16550` | `imx-dma` | `rough`")
	row("A period: furthest from its grid, bits", "period_wander", "%.2f")
	row("Its drift, bits", "period_drift", "%.2f")
	row("Instances replaced", "period_replaced", "%d")
	row("Timed by a program: furthest, bits", "by_hand_wander", "%.1f")
	end_table()

	table("ideal-sensed pi-sensed pi-rt pi-uart pi-baseline",
	      "`ideal` | `pi` | `pi`, PREEMPT_RT | `pi`, UART only | `pi`, baseline")
	idle_only = 1
	row("Contended starts", "contended_starts", "%d")
	row("Early", "contended_early", "%d")
	row("Stale", "contended_stale", "%d")
	row("Lateness, contended, bits", "contended_late_p99", "%.2f")
	row("Goodput, %", "goodput", "%.1f")
	row("Timestamp error, bits", "stamp_p99", "%.2f")
	row("Reader latency, ms", "delay_p99", "%.1f")
	row("CPU on a full bus, %", "cpu", "%.2f")
	row("With the raising of interrupts, %", "cpu_with_raising", "%.2f")
	row("Pin interrupts a second", "pin_interrupts", "%d")
	row("Wake-ups in 10 s of silence", "wakeups", "%d")
	end_table()
}
