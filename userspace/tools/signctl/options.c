// SPDX-License-Identifier: MIT
/* The options and arguments after PROTOCOL COMMAND. */
#include <fnmatch.h>
#include <getopt.h>
#include <limits.h>
#include <string.h>
#include <strings.h>

#include "core.h"

#define MIN_BAUD	50
#define MAX_BAUD	4000000
#define MAX_SIDE	4096

/* What getopt_long() returns for a long option: one of these plus its index. */
#define FIRST_SHARED	0x100
#define FIRST_OWN	0x200

static int take_port(const char *text, struct options *options)
{
	options->port = text;
	return *text ? 0 : bad_usage("--port is empty; give a device");
}

static int take_baud(const char *text, struct options *options)
{
	return parse_number("--baud", text, MIN_BAUD, MAX_BAUD, &options->baud);
}

static int take_address(const char *text, struct options *options)
{
	return parse_number("--address", text, options->protocol->min_address,
			    options->protocol->max_address, &options->address);
}

/* Returns 0 unless @text starts with a number that fits. */
static int take_side(const char **text)
{
	size_t digits = strspn(*text, "0123456789");
	long side = digits ? strtol(*text, NULL, 10) : 0;

	*text += digits;
	return side <= MAX_SIDE ? (int)side : 0;
}

static int take_size(const char *text, struct options *options)
{
	const char *next = text;

	options->width = take_side(&next);
	options->height = 0;
	if (*next == 'x' || *next == 'X') {
		next++;
		options->height = take_side(&next);
	}
	if (*next || !options->width || !options->height)
		return bad_usage("--size is '%s'; it must be WIDTHxHEIGHT, each 1 to %d, as in 112x16",
				 text, MAX_SIDE);
	return 0;
}

static int take_timeout(const char *text, struct options *options)
{
	return parse_seconds("--timeout", text, &options->timeout_ms);
}

static int take_preview(const char *text, struct options *options)
{
	options->preview_file = text;
	return !text || *text ? 0 : bad_usage("--preview= needs the name of a PNG file");
}

static int take_pixels(const char *text, struct options *options)
{
	options->pixel_font = text;
	return !text || *text ? 0 : bad_usage("--pixels= needs the name of a font file");
}

static int take_pixel_height(const char *text, struct options *options)
{
	return parse_number("--pixel-height", text, 1, MAX_SIDE, &options->pixel_height);
}

static int take_rotate(const char *text, struct options *options)
{
	static const char *const turns[] = { "0", "90", "180", "270", NULL };
	int quarters = 0;
	int status = parse_choice("--rotate", text, turns, &quarters);

	options->rotate = 90UL * quarters;
	return status;
}

static int take_count(const char *text, struct options *options)
{
	return parse_number("--count", text, 1, INT_MAX, &options->count);
}

const struct shared_option shared_options[] = {
	{ "port", "DEVICE", false, OPT_PORT, take_port, "the port that the sign is on" },
	{ "baud", "RATE", false, OPT_PORT, take_baud, "the speed of a serial port" },
	{ "address", "N", false, OPT_ADDRESS, take_address, "the sign, in decimal or 0x hex" },
	{ "size", "WxH", false, OPT_SIZE, take_size, "the sign's width and height" },
	{ "timeout", "SECONDS", false, OPT_TIMEOUT, take_timeout,
	  "how long to wait for the port and the sign, or in emulate for the next message" },
	{ "dry-run", NULL, false, OPT_DRY_RUN, NULL, "print the frames, and open no port" },
	{ "preview", "FILE.png", true, OPT_PREVIEW, take_preview,
	  "draw the result here or in a file, and open no port" },
	{ "transliterate", NULL, false, OPT_TRANSLITERATE, NULL,
	  "spell characters that the sign lacks, and do not draw them" },
	{ "pixels", "FONT", true, OPT_PIXELS, take_pixels,
	  "send text as a picture, in the built-in font or a font file" },
	{ "pixel-height", "N", false, OPT_PIXELS, take_pixel_height,
	  "the height of such text; by default, what fits" },
	{ "invert", NULL, false, OPT_INVERT, NULL, "swap lit and dark dots" },
	{ "scale", NULL, false, OPT_SCALE, NULL, "fit the picture to the sign, in its proportions" },
	{ "rotate", "DEGREES", false, OPT_ROTATE, take_rotate,
	  "turn a picture or --pixels clockwise by 90, 180 or 270" },
	{ "follow", NULL, false, OPT_FOLLOW, NULL, "show each line of standard input as it comes" },
	{ "count", "N", false, OPT_COUNT, take_count, "exit after showing N messages" },
	{ "stats", NULL, false, OPT_STATS, NULL, "after sending, print a J1708 device's counters" },
	{ 0 },
};

void list_name(char list[NAME_LIST_SIZE], const char *name)
{
	size_t len = strlen(list);

	snprintf(list + len, NAME_LIST_SIZE - len, "%s%s", len ? ", " : "", name);
}

int parse_choice(const char *what, const char *text, const char *const *names, int *value)
{
	char list[NAME_LIST_SIZE] = "";

	for (int i = 0; names[i]; i++) {
		if (!strcasecmp(text, names[i])) {
			*value = i;
			return 0;
		}
		list_name(list, names[i]);
	}
	return bad_usage("%s is '%s'; it must be one of %s", what, text, list);
}

static const char *own_name(const struct options *options, int index)
{
	static char name[64];

	snprintf(name, sizeof(name), "--%s", options->protocol->options[index].name);
	return name;
}

int own_number(const struct options *options, int index, unsigned long min, unsigned long max,
	       unsigned long *value)
{
	const char *text = options->own[index];

	return text ? parse_number(own_name(options, index), text, min, max, value) : 0;
}

int own_value(const struct options *options, int index, int min, int max, int *value)
{
	unsigned long number = 0;
	int status = own_number(options, index, min, max, &number);

	if (options->own[index])
		*value = literal(number);
	return status;
}

/* Lists the options that @command takes, or those that it does not. Returns the end. */
static struct option *list_options(struct option *list, const struct protocol *protocol,
				   const struct command *command, bool taken)
{
	const struct own_option *own = protocol->options;

	for (int i = 0; shared_options[i].name; i++) {
		const struct shared_option *shared = &shared_options[i];
		int has_arg = shared->optional ? optional_argument : !!shared->value;

		if (!!(command->accepts & shared->flag) == taken)
			*list++ = (struct option){ shared->name, has_arg, NULL, FIRST_SHARED + i };
	}
	for (int i = 0; own && own[i].name; i++)
		if (!!(command->own & OWN(i)) == taken)
			*list++ = (struct option){ own[i].name, !!own[i].value, NULL, FIRST_OWN + i };
	return list;
}

static int take_option(int found, struct options *options)
{
	const struct shared_option *shared;

	if (found >= FIRST_OWN) {
		options->own[found - FIRST_OWN] = optarg ? optarg : "";
		return 0;
	}

	shared = &shared_options[found - FIRST_SHARED];
	options->given |= shared->flag;
	return shared->take ? shared->take(optarg, options) : 0;
}

/* Whether @word, which follows --preview or --pixels, was meant as its value. */
static bool is_stray_value(unsigned int flag, const char *word)
{
	static const char images[] = "*.@(png|jpg|jpeg|gif|bmp|pbm|svg|pdf)";
	static const char fonts[] = "@(3x5|5x7|*.@(ttf|ttc|otf|otb|bdf|pcf|pfb|fon|fnt|woff|woff2)?(.gz))";

	if (*word == '-' && word[1])
		return false;
	return !fnmatch("?(.|..|~)/[!/ ]*", word, FNM_EXTMATCH) ||
	       !fnmatch(flag == OPT_PREVIEW ? images : fonts, word, FNM_EXTMATCH | FNM_CASEFOLD);
}

/* A command that takes one file may have it there, and so may a section of Mobitec's. */
static int check_stray(const struct options *options, const char *name, const char *word)
{
	const struct command *command = options->command;

	if (!word || strstr(word, ",image,") ||
	    (command->max_arguments == options->argc && command->arguments &&
	     !strcmp(command->arguments, "FILE")))
		return 0;
	return bad_usage("--%s takes its value after an equals sign, as in --%s=%s; if '%s' is meant for the sign, put -- before it",
			 name, name, word, word);
}

static int refuse_option(int found, const char *typed, const struct command *command)
{
	if (found == ':')
		return bad_usage("%s needs a value", typed);
	if (optopt >= FIRST_SHARED)
		return bad_usage("%.*s takes no value", (int)strcspn(typed, "="), typed);
	if (optopt)
		return bad_usage("options start with --; put -- before an argument that starts with a dash");
	return bad_usage("%s has no option '%s'", command->name, typed);
}

static int check_arguments(const struct command *command, const struct options *options)
{
	if (options->given & OPT_FOLLOW)
		return options->argc > 1 || (options->argc && strcmp(options->argv[0], "-") != 0) ?
		       bad_usage("--follow reads standard input, so give no text") : 0;
	if (options->argc < command->min_arguments)
		return bad_usage("%s needs %s", command->name, command->arguments);
	if (command->max_arguments == ANY_NUMBER || options->argc <= command->max_arguments)
		return 0;
	if (!command->max_arguments)
		return bad_usage("%s takes no arguments, and got '%s'", command->name,
				 options->argv[0]);
	return bad_usage("%s takes %s, and '%s' is one too many; quote it if an argument has spaces",
			 command->name, command->arguments, options->argv[command->max_arguments]);
}

int parse_options(const struct protocol *protocol, const struct command *command, int argc,
		  char **argv, struct options *options, bool *help)
{
	struct option list[1 + ARRAY_SIZE(shared_options) + MAX_OWN_OPTIONS] = {
		{ "help", no_argument, NULL, 'h' },
	};
	struct option *refused = list_options(list + 1, protocol, command, true);
	const char *stray = NULL, *stray_name = NULL;
	int index = 0;
	int found;

	*options = (struct options){
		.protocol = protocol,
		.command = command,
		.baud = protocol->baud,
		.address = protocol->address,
		.width = protocol->width,
		.height = protocol->height,
	};

	list_options(refused, protocol, command, false);
	while ((found = getopt_long(argc, argv, ":h", list, &index)) != -1) {
		/* Not "-hello", which is text. */
		*help = found == 'h' && (!strcmp(argv[optind - 1], "-h") ||
					 !strncmp(argv[optind - 1], "--h", strlen("--h")));
		if (*help)
			return 0;
		if (found == 'h')
			optopt = found;
		if (found < FIRST_SHARED)
			return refuse_option(found, argv[optind - 1], command);
		if (&list[index] >= refused)
			return bad_usage("%s does not take --%s", command->name, list[index].name);
		if (take_option(found, options))
			return EXIT_USAGE;
		if (list[index].has_arg == optional_argument && !optarg && optind < argc &&
		    is_stray_value(shared_options[found - FIRST_SHARED].flag, argv[optind])) {
			stray = argv[optind];
			stray_name = list[index].name;
		}
	}

	options->argc = argc - optind;
	options->argv = argv + optind;
	options->text_flags = options->given & OPT_TRANSLITERATE ? SIGN_TEXT_TRANSLITERATE :
								   SIGN_TEXT_DRAW;
	if ((options->given & OPT_STATS) && !uses_port(options))
		return bad_usage("--stats needs a port, and --dry-run and --preview open none");
	return check_stray(options, stray_name, stray) ?: check_arguments(command, options);
}
