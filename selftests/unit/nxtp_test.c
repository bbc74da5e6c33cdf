// SPDX-License-Identifier: MIT
/* The ^ language: building, checking and playing. */
#include "nxtp/language.h"
#include "unit.h"

#define J1708	SIGN_NXTP_FIRMWARE_J1708
#define J1587	SIGN_NXTP_FIRMWARE_J1587

static struct sign_nxtp_message message;
static struct sign_nxtp_player player;
static struct sign_error error;

static int parse(enum sign_nxtp_firmware firmware, const char *source)
{
	return sign_nxtp_parse(firmware, source, strlen(source), 0, &message, &error);
}

static int compose(enum sign_nxtp_firmware firmware, const char *text,
		   const struct sign_nxtp_format *format)
{
	return sign_nxtp_compose(firmware, text, strlen(text), 0, format, &message, &error);
}

static void assert_message(const uint8_t *bytes, size_t len)
{
	assert_int_equal(message.len, len);
	assert_memory_equal(message.bytes, bytes, len);
}

static void start(enum sign_nxtp_firmware firmware, const char *source)
{
	assert_int_equal(parse(firmware, source), 0);
	sign_nxtp_player_init(&player, firmware);
	assert_int_equal(sign_nxtp_player_start(&player, &message, 0, &error), 0);
}

/* Returns how often @counted happened. */
static int play_until(int64_t now_ms, enum sign_nxtp_event counted)
{
	enum sign_nxtp_event event;
	int count = 0;

	while ((event = sign_nxtp_play(&player, now_ms)))
		count += event == counted;
	return count;
}

TEST(test_the_builder_has_every_command)
{
	static const int values[NXTP_COMMANDS] = {
		[SIGN_NXTP_LOOP] = 99, [SIGN_NXTP_PACE] = 20, [SIGN_NXTP_SCANS] = 6, [SIGN_NXTP_WAIT] = 1,
		[SIGN_NXTP_DIMMING] = 255, [SIGN_NXTP_BRIGHTNESS] = 31, [SIGN_NXTP_PATTERN] = 17,
	};
	struct sign_nxtp_builder builder;

	sign_nxtp_begin(&builder, J1708);
	for (int command = 0; command < NXTP_COMMANDS; command++) {
		if (command == SIGN_NXTP_END_FOR_EVER)
			sign_nxtp_add_command(&builder, SIGN_NXTP_LOOP, 1);
		sign_nxtp_add_command(&builder, command, values[command]);
		for (const char *font = SIGN_NXTP_FONTS; command == SIGN_NXTP_STREAM && *font; font++)
			sign_nxtp_add_font(&builder, *font);
	}
	assert_int_equal(sign_nxtp_finish(&builder, &message, &error), 0);
	assert_message(BYTES("^II^IA^IB^S~B~b~C~c~D~d^L99^E^L1^F^R^P20^=6^W1^XS^XF^XD255^XB31^Y17"));
}

TEST(test_text_cannot_extend_a_number)
{
	struct sign_nxtp_builder builder;

	sign_nxtp_begin(&builder, J1587);
	sign_nxtp_add_command(&builder, SIGN_NXTP_WAIT, 1);
	sign_nxtp_add_text(&builder, "5", 1, 0);
	assert_fails(sign_nxtp_finish(&builder, &message, &error), error, -EINVAL, "must follow");
}

TEST(test_errors_give_the_position)
{
	static const char *const cases[][2] = {
		{ "HELLO", "position 1: a program starts" },
		{ "^IIA^Q", "position 5: unknown command" },
		{ "^II“A”^IX", "position 7: unknown command" },
		{ "^II~G{7F 7F}^W", "position 13: ^W needs a number, 1 to 99" },
		{ "^W100", "position 1: ^W needs" },
		{ "^W005", "position 1: ^W needs" },
		{ "^P21", "^P needs a number, 1 to 20" },
		{ "^=7", "^= needs a number, 1 to 6" },
		{ "^Y18", "^Y needs a number, 0 to 17" },
		{ "^XD0", "^XD needs a number, 1 to 255" },
		{ "^W5 ", "position 4: text must follow" },
		{ "^IIA~", "position 5: ~ must be followed" },
		{ "^II~Q", "position 4: ~ must be followed" },
		{ "^L2^L2^E^E", "position 4: loops do not nest" },
		{ "^IIA^E", "position 5: ^E has no ^L" },
		{ "^IIA^L2^W1", "position 5: this ^L has no" },
		{ "^II~G{80}", "position 7: ~G{ needs columns" },
		{ "^II~G{01", "position 9: ~G{ needs columns" },
		{ "^II~G\xff", "FF would restart" },
		{ "", "empty" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_fails(parse(J1587, cases[i][0]), error, -EBADMSG, cases[i][1]);
	assert_fails(parse(J1587, "^IIcafé"), error, -EILSEQ, "character 7 is 'é'");
}

TEST(test_each_firmware_has_its_own_columns)
{
	assert_int_equal(parse(J1708, "^II~G{01 7F 00}A"), 0);
	assert_message(BYTES("^II~G\x81\xff\x80" "A"));
	assert_int_equal(parse(J1587, "^II~G{01,7f00}A"), 0);
	assert_message(BYTES("^II~G\x80\xfe\0A"));
}

TEST(test_limits)
{
	char text[SIGN_NXTP_MAX_MESSAGE + 2] = "";

	memset(text, 'x', 81);
	assert_int_equal(compose(J1708, text, NULL), 0);
	text[81] = 'x';
	assert_fails(compose(J1708, text, NULL), error, -EMSGSIZE, "85 bytes; this sign holds 84");
	memset(text, 'x', 156);
	assert_int_equal(compose(J1587, text, NULL), 0);
	text[156] = 'x';
	assert_fails(compose(J1587, text, NULL), error, -EMSGSIZE, "157 characters; this sign holds 156");
	memset(text, 'x', 180);
	memcpy(text, (const char[]){ '^', 'S' }, 2);
	assert_int_equal(parse(J1587, text), 0);
	text[180] = 'x';
	assert_fails(parse(J1587, text), error, -EMSGSIZE, "181 bytes");
}

TEST(test_a_format_becomes_a_program_where_there_is_no_plain_text)
{
	assert_int_equal(compose(J1708, "A", &(struct sign_nxtp_format){ { 'B', 0, 29 } }), 0);
	assert_message(BYTES("^P9^=2^S~BA"));
	assert_int_equal(compose(J1708, "A", &(struct sign_nxtp_format){ { 0, 200 } }), 0);
	assert_message(BYTES("^IIA^W99^W99^W2^II"));
	assert_int_equal(compose(J1708, "A", &(struct sign_nxtp_format){ { 0, 30, 0, 4, 6 } }), 0);
	assert_message(BYTES("^L3^IIA^W4^II^W6^E"));
	assert_int_equal(compose(J1587, "A", &(struct sign_nxtp_format){ { 0, 30 } }), 0);
	assert_message(BYTES("A"));
	assert_fails(compose(J1587, "A", &(struct sign_nxtp_format){ { 0, 255 } }), error, -EINVAL,
		     "retention is 255");
}

/* Whatever the text, the message is one picture: that of its characters, one after another. */
TEST(test_text_stays_text)
{
	for (int round = 0; round < 2000; round++) {
		struct sign_nxtp_format format = { { SIGN_NXTP_FONTS[random_below(6)] } };
		enum sign_nxtp_firmware firmware = round % 2;
		struct nxtp_scanner scanner = { .firmware = firmware, .message = &message };
		uint8_t wanted[SIGN_NXTP_MAX_COLUMNS], got[SIGN_NXTP_MAX_COLUMNS];
		char text[8] = "", font = (char)format.value[0];
		int width = 0;

		for (unsigned int i = 0, len = random_between(1, 7); i < len; i++) {
			text[i] = "^^~~GIRBW1{ "[random_below(12)];
			width += sign_nxtp_set_character(font, text[i], wanted + width);
		}
		assert_int_equal(compose(firmware, text, &format), 0);
		if (!nxtp_is_plain(&message)) {
			assert_memory_equal(message.bytes, "^II", 3);
			scanner.offset = 3;
		}
		assert_int_equal(sign_nxtp_set_text(&scanner, &font, got), width);
		assert_memory_equal(got, wanted, width);
		assert_int_equal(scanner.offset, message.len);
	}
}

TEST(test_long_text_is_split_at_sentences_then_words)
{
	char text[400] = "Mind the gap.  Is it \"3.5 m?\" ", *rest = text;
	static const int lengths[] = { 13, 14, 154, 19, 156, 4 };

	for (int i = 0; i < 35; i++)
		memcpy(strchr(text, '\0'), "word ", sizeof("word "));
	memset(strchr(text, '\0'), 'x', 160);

	for (size_t i = 0; i < ARRAY_SIZE(lengths); i++) {
		int taken = sign_nxtp_compose_sentence(J1587, rest, strlen(rest), 0, NULL, &message,
						       &error);

		assert_message((uint8_t *)rest, lengths[i]);
		rest += taken;
	}
	assert_string_equal(rest, "");
}

TEST(test_the_fonts_have_their_stated_widths)
{
	static const int widths[] = { 8, 9, 5, 6, 6, 7 };

	assert_int_equal(compose(J1587, "TT", NULL), 0);
	for (size_t i = 0; i < ARRAY_SIZE(widths); i++)
		assert_int_equal(sign_nxtp_width(J1587, &message, SIGN_NXTP_FONTS[i]), 2 * widths[i]);
}

TEST(test_compact_letters_keep_their_stems)
{
	uint8_t columns[NXTP_WIDEST_CHARACTER];

	for (const char *letter = "1ITl"; *letter; letter++) {
		sign_nxtp_set_character('C', *letter, columns);
		assert_true(__builtin_popcount(columns[1]) > 5 || __builtin_popcount(columns[2]) > 5);
	}
}

TEST(test_a_stream_takes_its_stated_time)
{
	/* 108 columns, at each firmware's default and at 120 frames a second over 4. */
	static const struct {
		enum sign_nxtp_firmware firmware;
		const char *source;
		int ms;
	} cases[] = { { J1708, "^SAB", 2400 }, { J1587, "^SAB", 3085 }, { J1587, "^P19^=4^SAB", 3600 } };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start(cases[i].firmware, cases[i].source);
		assert_int_equal(play_until(cases[i].ms - 2, SIGN_NXTP_MOVED), 108);
		assert_true(player.running);
		assert_int_equal(play_until(cases[i].ms, SIGN_NXTP_FINISHED), 1);
		assert_memory_equal(player.leds, (uint8_t[SIGN_NXTP_WIDTH]){ 0 }, SIGN_NXTP_WIDTH);
	}
}

TEST(test_every_way_in_ends_centred)
{
	static const char *const sources[] = { "^Y17^II~G{13 64}", "^Y17^IA~G{13 64}",
					       "^Y17^IB~G{13 64}" };
	const uint8_t wanted[SIGN_NXTP_WIDTH] = { [47] = 0x13, [48] = 0x64 };

	for (size_t i = 0; i < ARRAY_SIZE(sources); i++) {
		start(J1708, sources[i]);
		play_until(1000, SIGN_NXTP_SHOWN);
		assert_memory_equal(player.leds, wanted, sizeof(wanted));
	}
	start(J1708, "^IA~G{40 40}");
	play_until(0, SIGN_NXTP_MOVED);
	assert_int_equal(player.leds[47], 0x01);
}

TEST(test_loops)
{
	start(J1587, "^L3^IIA^W10^E^IIB");
	assert_int_equal(play_until(2990, SIGN_NXTP_SHOWN), 3);
	assert_int_equal(play_until(3100, SIGN_NXTP_SHOWN), 1);
	assert_false(player.running);

	start(J1587, "^XS^XB40^XD7^L1^F");
	assert_int_equal(play_until(60000, SIGN_NXTP_ENDLESS), 1);
	assert_true(player.running && player.aux_sinking);
	sign_nxtp_player_reset(&player);
	assert_false(player.running || player.aux_sinking);
	assert_int_equal(player.brightness, 31);
	assert_int_equal(player.dimming, 7);

	start(J1708, "^IIA^W10^R");
	assert_int_equal(play_until(9900, SIGN_NXTP_SHOWN), 10);
}

TEST(test_patterns)
{
	static const int lit[18] = { 0, 96, 96, 96, 96, 96, 96, 96, 168, 168, 168, 168, 336, 336, 336,
				     336, -1, 672 };

	for (int pattern = 0; pattern < 18; pattern++) {
		char source[16];
		int count = 0;

		sprintf(source, "^Y%d", pattern);
		start(J1587, source);
		assert_int_equal(play_until(0, SIGN_NXTP_SHOWN), 1);
		for (int x = 0; x < SIGN_NXTP_WIDTH; x++)
			count += __builtin_popcount(player.leds[x]);
		assert_true(lit[pattern] < 0 ? count > 0 : count == lit[pattern]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_the_builder_has_every_command),
		cmocka_unit_test(test_text_cannot_extend_a_number),
		cmocka_unit_test(test_errors_give_the_position),
		cmocka_unit_test(test_each_firmware_has_its_own_columns),
		cmocka_unit_test(test_limits),
		cmocka_unit_test(test_a_format_becomes_a_program_where_there_is_no_plain_text),
		cmocka_unit_test(test_text_stays_text),
		cmocka_unit_test(test_long_text_is_split_at_sentences_then_words),
		cmocka_unit_test(test_the_fonts_have_their_stated_widths),
		cmocka_unit_test(test_compact_letters_keep_their_stems),
		cmocka_unit_test(test_a_stream_takes_its_stated_time),
		cmocka_unit_test(test_every_way_in_ends_centred),
		cmocka_unit_test(test_loops),
		cmocka_unit_test(test_patterns),
	};

	return cmocka_run_group_tests_name("nxtp", tests, NULL, NULL);
}
