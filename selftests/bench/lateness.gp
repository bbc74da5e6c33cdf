# SPDX-License-Identifier: MIT
# Draws, from the sorted nanoseconds in */lone_late, the share of starts later than x.

set terminal svg size 900,420 font "sans,13" background "white"
set output "lateness.svg"
set multiplot layout 1,2
set logscale xy
set xrange [0.01:3000]
set yrange [0.04:120]
set xlabel "bits after the access time (emulated)"
set ylabel "% of starts that are later"
set grid
set bmargin 7
set key below maxrows 2 font ",11" samplen 2

runs = "sensed-idle sensed-loaded uart-idle uart-loaded baseline-idle baseline-loaded"
titles = "sensed loaded 'UART only' loaded baseline loaded"
colours = "#0072b2 #009e73 #d55e00"
bit_ns = 104167.0

# Every fortieth of the bulk is enough, and all of the tail. A run that is missing draws nothing.
tail(file) = "< cat " . file . " 2>/dev/null | awk '{ t[NR] = $1 } END { print 1, 100; " . \
	"for (i = 1; i <= NR; i += NR - i > 200 ? 40 : NR - i > 20 ? 4 : 1) " . \
	"print t[i], 100 * (NR - i + 1) / NR }'"

do for [kernel in "stock rt"] {
	set title kernel eq "rt" ? "PREEMPT\\_RT" : "Stock kernel"
	plot for [i = 1:words(runs)] tail(kernel . "-" . word(runs, i) . "/lone_late") \
		using ($1 / bit_ns):2 with lines linewidth 2 dashtype 2 - i % 2 \
		linecolor rgb word(colours, (i + 1) / 2) title word(titles, i)
}
