// SPDX-License-Identifier: MIT
/* From a user's text and its format to a message. */
#include <ctype.h>
#include <string.h>

#include "core/fail.h"
#include "core/unicode.h"
#include "nxtp/language.h"

#define MAX_WAIT	99
#define MAX_LOOPS	99

static void add_shown(struct sign_nxtp_builder *builder, enum sign_nxtp_command command, char font,
		      const struct sign_nxtp_message *text)
{
	sign_nxtp_add_command(builder, command, 0);
	if (font)
		sign_nxtp_add_font(builder, font);
	sign_nxtp_add_bytes(builder, text->bytes, text->len);
}

void sign_nxtp_add_formatted(struct sign_nxtp_builder *builder,
			     const struct sign_nxtp_message *text,
			     const struct sign_nxtp_format *format)
{
	char font = (char)format->value[SIGN_NXTP_FORMAT_FONT];
	int retention = format->value[SIGN_NXTP_FORMAT_RETENTION];
	int scroll = format->value[SIGN_NXTP_FORMAT_SCROLL];
	int on = format->value[SIGN_NXTP_FORMAT_BLINK_ON];
	int off = format->value[SIGN_NXTP_FORMAT_BLINK_OFF];

	if (scroll) {
		sign_nxtp_add_command(builder, SIGN_NXTP_PACE, (scroll - 1) % NXTP_MAX_PACE + 1);
		sign_nxtp_add_command(builder, SIGN_NXTP_SCANS, scroll > NXTP_MAX_PACE ? 2 : 1);
		add_shown(builder, SIGN_NXTP_STREAM, font, text);
	} else if (!retention || sign_nxtp_width(builder->firmware, text, font) > SIGN_NXTP_WIDTH) {
		add_shown(builder, SIGN_NXTP_SHOW, font, text);
	} else if (on && off) {
		int blinks = (retention + on + off - 1) / (on + off);

		sign_nxtp_add_command(builder, SIGN_NXTP_LOOP,
				      blinks < MAX_LOOPS ? blinks : MAX_LOOPS);
		add_shown(builder, SIGN_NXTP_SHOW, font, text);
		sign_nxtp_add_command(builder, SIGN_NXTP_WAIT, on);
		sign_nxtp_add_command(builder, SIGN_NXTP_SHOW, 0);
		sign_nxtp_add_command(builder, SIGN_NXTP_WAIT, off);
		sign_nxtp_add_command(builder, SIGN_NXTP_END, 0);
	} else {
		add_shown(builder, SIGN_NXTP_SHOW, font, text);
		for (; retention > 0; retention -= MAX_WAIT)
			sign_nxtp_add_command(builder, SIGN_NXTP_WAIT,
					      retention < MAX_WAIT ? retention : MAX_WAIT);
		sign_nxtp_add_command(builder, SIGN_NXTP_SHOW, 0);
	}
}

int sign_nxtp_compose(enum sign_nxtp_firmware firmware, const char *text, size_t len,
		      unsigned int flags, const struct sign_nxtp_format *format,
		      struct sign_nxtp_message *message, struct sign_error *error)
{
	static const struct sign_nxtp_format unformatted;
	struct sign_nxtp_builder body, program;

	format = format ? format : &unformatted;
	for (int i = 0; i < SIGN_NXTP_FORMATS; i++)
		if (format->value[i] && sign_nxtp_check_format(i, format->value[i], -EINVAL, error))
			return -EINVAL;

	sign_nxtp_begin(&body, firmware);
	body.font = (char)format->value[SIGN_NXTP_FORMAT_FONT];
	sign_nxtp_add_text(&body, text, len, flags);
	if (body.error.code || body.message.len > SIGN_NXTP_MAX_MESSAGE)
		return sign_nxtp_finish(&body, message, error);

	/* The document does not promise that plain text may hold a graphic. */
	if (firmware == SIGN_NXTP_FIRMWARE_J1587 && body.message.len &&
	    !memchr(body.message.bytes, '~', body.message.len))
		return sign_nxtp_finish(&body, message, error);

	sign_nxtp_begin(&program, firmware);
	sign_nxtp_add_formatted(&program, &body.message, format);
	return sign_nxtp_finish(&program, message, error);
}

#define WORD_SIZE	sizeof(" platform ")

/* The short ASCII word before @end, in small letters between spaces. Returns its length, or 0. */
static size_t word_before(const char *text, size_t end, char word[WORD_SIZE])
{
	size_t start = end, len;

	while (start && isalpha((uint8_t)text[start - 1]))
		start--;
	len = end - start;
	if (len > WORD_SIZE - sizeof("  ") || (start && !strchr(" .(\"/-", text[start - 1])))
		return 0;

	word[0] = ' ';
	for (size_t i = 0; i < len; i++)
		word[1 + i] = (char)tolower((uint8_t)text[start + i]);
	memcpy(word + 1 + len, " ", sizeof(" "));
	return len;
}

/* An initial has a name to follow, and the letter of a gate is none. */
static bool is_initial(const char *text, size_t len, size_t letter)
{
	static const char lettered[] = " bay car door exit gate line lot platform route stand stop"
				       " terminal track zone ";
	char word[WORD_SIZE];

	if (letter && word_before(text, letter - 1, word) && strstr(lettered, word))
		return false;
	while (++letter + 1 < len)
		if (!strchr(" .", text[letter]) && !strchr(" .", text[letter + 1]))
			return true;
	return false;
}

/* A sentence that runs on does less harm than one that is cut, so a doubt counts as yes. */
static bool ends_in_abbreviation(const char *text, size_t len, size_t end)
{
	static const char usual[] = " approx apr apt arr assn aug av ave ca capt cir co col corp dec dep"
				    " dept esq est etc expy ext feb fri fwy gen gov hon hosp hwy inc"
				    " inst intl jan jul jun mar mem min mon natl nov oct pkwy plat prof"
				    " rev rte sat sec sen sep sept sta ste sun tel ter terr thu tpke"
				    " tue univ wed ";
	char word[WORD_SIZE];
	size_t letters = text[end - 1] == '.' ? word_before(text, end - 1, word) : 0;

	if (letters <= 1)
		return letters && is_initial(text, len, end - 2);
	if (!strcmp(word, " no "))
		return end + 1 < len && isdigit((uint8_t)text[end + 1]);
	return !strpbrk(word, "aeiouy") || strstr(usual, word);
}

static bool ends_sentence(const char *text, size_t end)
{
	while (end > 1 && strchr("\"')", text[end - 1]))
		end--;
	return text[end - 1] && strchr(".!?", text[end - 1]);
}

/* A mark stays with its letter. */
static size_t next_character(const char *text, size_t len, size_t at)
{
	uint32_t code;
	size_t step = sign_utf8_decode(text + at, len - at, &code);

	at += step ? step : 1;
	while (at < len && (step = sign_utf8_decode(text + at, len - at, &code)) &&
	       sign_unicode_is_mark(code))
		at += step;
	return at;
}

int sign_nxtp_compose_sentence(enum sign_nxtp_firmware firmware, const char *text, size_t len,
			       unsigned int flags, const struct sign_nxtp_format *format,
			       struct sign_nxtp_message *message, struct sign_error *error)
{
	size_t word_end = 0;
	size_t end = 0;
	int ret;

	while (end < len) {
		size_t next = next_character(text, len, end);

		if (end && sign_nxtp_compose(firmware, text, next, flags, format, message,
					     NULL) == -EMSGSIZE) {
			end = word_end ? word_end : end;
			break;
		}
		end = next;
		if (end < len && text[end] == ' ' && text[end - 1] != ' ' &&
		    !ends_in_abbreviation(text, len, end))
			word_end = end;
		if (word_end == end && ends_sentence(text, end))
			break;
	}

	ret = sign_nxtp_compose(firmware, text, end, flags, format, message, error);
	while (end < len && text[end] == ' ')
		end++;
	return ret ? ret : (int)end;
}
