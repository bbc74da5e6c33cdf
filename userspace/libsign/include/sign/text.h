/* SPDX-License-Identifier: MIT */
/*
 * How every call in the library reads a user's text.
 *
 * Text is UTF-8, composed or decomposed. Where the sign lacks them, typographic
 * quotes, dashes and no-break spaces get their plain forms. A control code, or
 * any other character that the sign lacks, is -EILSEQ with a message that names
 * it. Nothing in a text ever acts as a command.
 */
#ifndef SIGN_TEXT_H
#define SIGN_TEXT_H

/**
 * enum sign_text_flag - values for the @flags of a call that takes text
 * @SIGN_TEXT_TRANSLITERATE: spell a character that the sign lacks with ones
 *	that it has, as "e" for "é" and "ss" for "ß", or else as "?"
 * @SIGN_TEXT_DRAW: send such a character as a graphic, if the built-in font has
 *	it and a graphic may stand there. %SIGN_TEXT_TRANSLITERATE comes first.
 * @SIGN_TEXT_SHAPE: for sign_font_spell() before a shaper: keep the joiners,
 *	direction marks and combining marks that the lookup takes
 */
enum sign_text_flag {
	SIGN_TEXT_TRANSLITERATE = 1 << 0,
	SIGN_TEXT_DRAW = 1 << 1,
	SIGN_TEXT_SHAPE = 1 << 2,
};

#endif /* SIGN_TEXT_H */
