# SPDX-License-Identifier: MIT
# elide.awk WANTED GOT: prints GOT, with "..." in place of the lines that each "..." of WANTED
# stands for. It chooses those after which most lines match, so that a diff shows only what is wrong.

# How many lines match from these two on, up to the next "...". The end counts as a line.
function matching(w, g,    n) {
	for (n = 0; w + n <= wants && g + n <= gots; n++)
		if (want[w + n] ~ dots || want[w + n] != got[g + n])
			return n
	return n + (w + n > wants && g + n > gots)
}

BEGIN { dots = "^ *[.][.][.]$" }
NR == FNR { want[++wants] = $0; next }
{ got[++gots] = $0 }

END {
	g = 1
	for (w = 1; w <= wants; w++) {
		if (want[w] ~ dots) {
			print want[w]
			for (later = g + 1; later <= gots + 1; later++)
				if (matching(w + 1, later) > matching(w + 1, g))
					g = later
		} else if (g <= gots) {
			print got[g++]
		}
	}
	while (g <= gots)
		print got[g++]
}
