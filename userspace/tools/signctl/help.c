// SPDX-License-Identifier: MIT
/* The help, from the tables, in the layout that help2man reads. */
#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "core.h"

#define HELP_COLUMN	26
#define LINE_WIDTH	80
#define TERM_SIZE	128

/* A term, and its help wrapped in a column beside it. */
static void print_entry(const char *term, const char *help)
{
	int column = printf("  %s", term);

	if (column > HELP_COLUMN - 2) {
		putchar('\n');
		column = 0;
	}
	while (*help) {
		int len = (int)strcspn(help, " \n");

		if (column > HELP_COLUMN && column + 1 + len >= LINE_WIDTH) {
			putchar('\n');
			column = 0;
		}
		column += printf("%*s%.*s", column < HELP_COLUMN ? HELP_COLUMN - column : 1, "", len,
				 help);
		help += len + strspn(help + len, " \n");
	}
	putchar('\n');
}

static void print_option(const char *name, const char *value, bool optional, const char *help)
{
	char term[TERM_SIZE];

	snprintf(term, sizeof(term), "    --%s%s%s%s%s", name, optional ? "[" : "", value ? "=" : "",
		 value ? value : "", optional ? "]" : "");
	print_entry(term, help);
}

static void print_shared(const struct shared_option *option, const struct protocol *protocol,
			 const struct command *command)
{
	char help[2 * TERM_SIZE];
	char note[TERM_SIZE] = "";

	if (!protocol)
		note[0] = '\0';
	else if (!strcmp(option->name, "baud"))
		snprintf(note, sizeof(note), " (default %u)", protocol->baud);
	else if (option->flag == OPT_PORT && command && !strcmp(command->name, "emulate"))
		snprintf(note, sizeof(note), " (default: a new pty)");
	else if (option->flag == OPT_PORT && protocol->priority)
		snprintf(note, sizeof(note), " (default %s)", J1708_DEFAULT_DEVICE);
	else if (option->flag == OPT_ADDRESS)
		snprintf(note, sizeof(note), ": %u to %u", protocol->min_address,
			 protocol->max_address);
	else if (option->flag == OPT_SIZE && protocol->width)
		snprintf(note, sizeof(note), " (default %dx%d)", protocol->width, protocol->height);

	snprintf(help, sizeof(help), "%s%s", option->help, note);
	print_option(option->name, option->value, option->optional, help);
}

/* Those of @command, or of all commands of @protocol, or the shared ones. */
static void print_options(const struct protocol *protocol, const struct command *command)
{
	const struct own_option *own = protocol ? protocol->options : NULL;
	unsigned int accepts = protocol ? 0 : ~0U;
	uint32_t owned = 0;

	for (size_t i = 0; protocol && protocol->commands[i].name; i++) {
		if (command && command != &protocol->commands[i])
			continue;
		accepts |= protocol->commands[i].accepts;
		owned |= protocol->commands[i].own;
	}

	puts("\nOptions:");
	for (const struct shared_option *option = shared_options; option->name; option++)
		if (accepts & option->flag)
			print_shared(option, protocol, command);
	for (int i = 0; own && own[i].name; i++)
		if (owned & OWN(i))
			print_option(own[i].name, own[i].value, false, own[i].help);
	print_entry("-h, --help", "print this help");
}

/* Prints up to @most of the protocol's examples that hold @words. Returns how many. */
static int print_examples(const struct protocol *protocol, const char *words, int most)
{
	const char *line = protocol->examples;
	int printed = 0;

	while (*line && printed < most) {
		size_t len = strcspn(line, "\n");
		size_t indent = strspn(line, " ");
		const char *match = memmem(line, len, words, strlen(words));

		if (match && (!*words || strchr(" \n", match[strlen(words)]))) {
			printf("  %.*s\n", (int)(len - indent), line + indent);
			printed++;
		}
		line += len + !!line[len];
	}
	return printed;
}

static void print_sentence(const char *text)
{
	printf("%c%s.\n", toupper((unsigned char)*text), text + 1);
}

int print_main_help(void)
{
	puts("Usage: signctl PROTOCOL COMMAND [OPTION]... [ARGUMENT]...\n"
	     "Send to a passenger information sign, explain its frames, or act as one.\n"
	     "\n"
	     "Protocols:");
	for (size_t i = 0; i < protocol_count; i++)
		print_entry(protocols[i]->name, protocols[i]->help);

	puts("\n"
	     "Each has the commands text, image, clear, status, reset, decode and emulate, and\n"
	     "its own. 'signctl PROTOCOL --help' lists them, and\n"
	     "'signctl PROTOCOL COMMAND --help' gives the options of one. Put -- before an\n"
	     "argument that starts with a dash.");
	print_options(NULL, NULL);
	print_option("version", NULL, false, "print the version");

	puts("\n"
	     "Exit status:\n"
	     "0 for success, 1 for a failure of the sign, port or data, 2 for bad usage.\n"
	     "\n"
	     "Examples:");
	for (size_t i = 0; i < protocol_count; i++)
		print_examples(protocols[i], "", 1);
	return EXIT_SUCCESS;
}

int print_protocol_help(const struct protocol *protocol)
{
	printf("Usage: signctl %s COMMAND [OPTION]... [ARGUMENT]...\n", protocol->name);
	print_sentence(protocol->help);

	puts("\nCommands:");
	for (const struct command *command = protocol->commands; command->name; command++) {
		char term[TERM_SIZE];

		snprintf(term, sizeof(term), "%s%s%s", command->name, command->arguments ? " " : "",
			 command->arguments ? command->arguments : "");
		print_entry(term, command->help);
	}
	print_options(protocol, NULL);

	puts("\nExamples:");
	print_examples(protocol, "", INT_MAX);
	return EXIT_SUCCESS;
}

int print_command_help(const struct protocol *protocol, const struct command *command)
{
	char words[TERM_SIZE];

	snprintf(words, sizeof(words), "signctl %s %s", protocol->name, command->name);
	printf("Usage: %s [OPTION]...%s%s\n", words, command->arguments ? " " : "",
	       command->arguments ? command->arguments : "");
	print_sentence(command->help);
	print_options(protocol, command);

	puts("\nExamples:");
	if (!print_examples(protocol, words, INT_MAX))
		print_examples(protocol, "", INT_MAX);
	return EXIT_SUCCESS;
}
