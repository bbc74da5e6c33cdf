# SPDX-License-Identifier: MIT
# Draws, from */lone_late, the share of starts later than x.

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

runs = "sensed-idle sensed-loaded baseline-idle baseline-loaded"
titles = "driver 'driver, loaded' baseline 'baseline, loaded'"
colours = "#0072b2 #d55e00"

# With a first point, a run that is missing draws nothing and is no error.
points(run) = "< echo 0.01 100; cat " . run . "/lone_late 2>/dev/null"

do for [profile in "pi pi-bitclock"] {
	set title profile
	plot for [i = 1:words(runs)] points(profile . "-" . word(runs, i)) \
		with fsteps linewidth 2 dashtype 2 - i % 2 \
		linecolor rgb word(colours, (i + 1) / 2) title word(titles, i)
}
