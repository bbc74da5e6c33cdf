// SPDX-License-Identifier: MIT
/* The table of j1708diag watch on a terminal. */
#include <curses.h>
#include <langinfo.h>
#include <locale.h>
#include <string.h>
#include <unistd.h>

#include "j1708diag/watch.h"

/* The summary and the titles stay above the rows that scroll, and the keys below. */
#define HEAD_LINES	2
#define FOOT_LINES	1

/* ncurses has one screen, so this has one too. @top is the first row shown, of @rows. */
static struct {
	SCREEN *terminal;
	FILE *keyboard;
	bool is_utf8;
	int top;
	int rows;
} screen;

int screen_open(void)
{
	setlocale(LC_CTYPE, "");
	screen.is_utf8 = !strcmp(nl_langinfo(CODESET), "UTF-8");
	/* Standard input may be the log. */
	screen.keyboard = isatty(STDIN_FILENO) ? fdopen(dup(STDIN_FILENO), "r") : fopen("/dev/tty", "re");
	screen.terminal = screen.keyboard ? newterm(NULL, stdout, screen.keyboard) : NULL;
	if (!screen.terminal || !tigetstr("cup")) {
		screen_close();
		return -1;
	}

	cbreak();
	noecho();
	curs_set(0);
	keypad(stdscr, TRUE);
	nodelay(stdscr, TRUE);
	return fileno(screen.keyboard);
}

void screen_close(void)
{
	/* A serial console has no second screen, and its prompt comes where the keys are. */
	if (screen.terminal && tigetstr("cup")) {
		move(LINES - 1, 0);
		clrtoeol();
		refresh();
	}
	if (screen.terminal) {
		endwin();
		delscreen(screen.terminal);
	}
	if (screen.keyboard)
		fclose(screen.keyboard);
	screen.terminal = NULL;
	screen.keyboard = NULL;
}

static int page_rows(void)
{
	return LINES > HEAD_LINES + FOOT_LINES ? LINES - HEAD_LINES - FOOT_LINES : 1;
}

/* Each character is one column wide. A line that is too long ends in '>'. */
static void draw_line(int line, attr_t style, const char *text)
{
	int column = 0;

	if (move(line, 0) == ERR)
		return;
	attrset(style);
	for (; *text && column < COLS; column++) {
		int len = 1;

		while ((text[len] & 0xc0) == 0x80)
			len++;
		if (column == COLS - 1 && text[len])
			addch('>');
		else if (len > 1 && !screen.is_utf8)
			addch(ACS_DEGREE);
		else
			addnstr(text, len);
		text += len;
	}
	if (style & A_REVERSE && column < COLS)
		hline(' ' | style, COLS - column);
}

static void draw_row(enum row_kind kind, const char *text)
{
	int place = screen.rows - screen.top;

	if (kind <= ROW_TITLES) {
		draw_line(kind, kind == ROW_TITLES ? A_REVERSE : A_BOLD, text);
		return;
	}
	if (place >= 0 && place < page_rows())
		draw_line(HEAD_LINES + place, kind == ROW_ECU ? A_BOLD : A_NORMAL, text);
	screen.rows++;
}

/* It counts them too. */
static void draw_rows(const struct table *table)
{
	erase();
	screen.rows = 0;
	table_rows(table, COLS, draw_row);
}

void screen_draw(const struct table *table, bool can_replay)
{
	int wanted_top = screen.top, len;
	char keys[128];

	draw_rows(table);
	if (screen.top > screen.rows - page_rows())
		screen.top = screen.rows - page_rows();
	if (screen.top < 0)
		screen.top = 0;
	if (screen.top != wanted_top)
		draw_rows(table);

	len = snprintf(keys, sizeof(keys), "q quits%s", can_replay ? "   r replays" : "");
	if (screen.rows > page_rows())
		snprintf(keys + len, sizeof(keys) - len, "   arrows scroll, %d-%d of %d",
			 screen.top + 1, screen.top + page_rows(), screen.rows);
	draw_line(LINES - 1, A_REVERSE, keys);
	refresh();
}

static int rows_scrolled(int key)
{
	switch (key) {
	case KEY_UP:
	case 'k':
		return -1;
	case KEY_DOWN:
	case 'j':
		return 1;
	case KEY_PPAGE:
		return -page_rows();
	case KEY_NPAGE:
	case ' ':
		return page_rows();
	case KEY_HOME:
		return -screen.top;
	case KEY_END:
		return screen.rows - screen.top;
	default:
		return 0;
	}
}

enum key_action screen_keys(void)
{
	int key;

	while ((key = getch()) != ERR) {
		if (key == 'q' || key == 'Q')
			return KEY_ACTION_QUIT;
		if (key == 'r' || key == 'R')
			return KEY_ACTION_REPLAY;
		screen.top += rows_scrolled(key);
	}
	return KEY_ACTION_NONE;
}
