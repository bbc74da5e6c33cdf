# SPDX-License-Identifier: MIT
# Reads many runs of the soak on the host, and then a file with one in the guest.
# Fails if a figure of the guest's is beyond the host's worst, and five deviations from its mean.

BEGIN {
	# What chance can add to a figure that the host's runs all have at 0.
	split("false_success repeated early stale spells", names)
	for (i in names)
		slack[names[i]] = 4
	# A short run's percentiles jump about, and its shares of late starts do not.
	for (late = 10; late < 1000; late *= 3)
		slack["percent_over_" late "_centibits"] = 15
	# One fall into UART-only mode costs this many, so the seconds that have any count too.
	slack["lost"] = slack["wrong"] = slack["failed"] = 60
}

/^event=.* kind=(lost|wrong) / {
	second = int(substr($4, length("time=") + 1))
	spells += !(second in seen)
	seen[second]
}

/^profile=/ {
	for (i = 2; i <= NF; i++) {
		split($i, pair, "=")
		figure[pair[1]] = pair[2] + 0
	}
	figure["spells"] = spells + 0
	spells = 0
	delete seen

	if (FILENAME != ARGV[1]) {
		guest_runs++
		next
	}
	runs++
	for (name in slack) {
		sum[name] += figure[name]
		squares[name] += figure[name] ^ 2
		if (figure[name] > worst[name])
			worst[name] = figure[name]
	}
}

END {
	if (!runs || guest_runs != 1) {
		print "a run is missing"
		exit 1
	}
	for (name in slack) {
		mean = sum[name] / runs
		variance = squares[name] / runs - mean ^ 2
		limit = mean + 5 * sqrt(variance > 0 ? variance : 0)
		limit = (limit > worst[name] ? limit : worst[name]) + slack[name]
		if (figure[name] > limit) {
			printf "%s: the host is kinder: %g on average, and %g in the guest\n", name, mean,
				figure[name]
			kinder = 1
		}
	}
	exit kinder
}
