# SPDX-License-Identifier: MIT
# Turns one job's TAP into lines of "pass", "fail" or "skip" and a name.
# A job that fails, says nothing, or falls short of its plans is a failure too.

/^1\.\.[0-9]+/ {
	planned += substr($1, 4)
}

/^(not )?ok [0-9]+/ {
	verdict = /^not/ ? "fail" : /# SKIP/ ? "skip" : "pass"
	failures += verdict == "fail"
	results++
	sub(/^(not )?ok [0-9]+( -)? */, "")
	print verdict, job ": " $0
}

END {
	if (!results || results != planned)
		print "fail", job ": " results + 0 " results for " planned + 0 " planned tests"
	else if (status && !failures)
		print "fail", job ": ended with status " status
}
