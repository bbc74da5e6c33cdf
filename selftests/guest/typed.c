// SPDX-License-Identifier: MIT
/* typed LINE COMMAND...: runs the command with a terminal as its input, where that line is typed. */
#include <pty.h>
#include <stdio.h>
#include <unistd.h>

#include "common/cli.h"

int main(int argc, char **argv)
{
	int keyboard, terminal;

	if (argc < 3)
		return EXIT_USAGE;
	if (openpty(&keyboard, &terminal, NULL, NULL, NULL) || dup2(terminal, STDIN_FILENO) < 0 ||
	    dprintf(keyboard, "%s\n", argv[1]) < 0)
		return failure("there is no terminal");
	execvp(argv[2], argv + 2);
	return failure("cannot run %s", argv[2]);
}
