// SPDX-License-Identifier: MIT
/* Setting a row in any script: FriBidi orders it, and HarfBuzz shapes what needs shaping. */
#include <string.h>

#include <fribidi.h>
#include <hb-ot.h>

#include "face.h"

#define FIRST_LAM_ALEF	0xfef5
#define LAST_LAM_ALEF	0xfefc

/* @order has the index of each character from the left. The rest are in the order of reading. */
struct line {
	const struct face *face;
	const uint32_t *codes;
	int count;
	bool has_rules;
	struct pen *pen;
	struct sign_error *error;
	FriBidiCharType types[MAX_CHARACTERS];
	FriBidiBracketType brackets[MAX_CHARACTERS];
	FriBidiLevel levels[MAX_CHARACTERS];
	FriBidiStrIndex order[MAX_CHARACTERS];
	hb_script_t scripts[MAX_CHARACTERS];
};

static bool put_in_order(struct line *line)
{
	FriBidiParType direction = FRIBIDI_PAR_ON;

	for (int i = 0; i < line->count; i++)
		line->order[i] = i;
	fribidi_get_bidi_types(line->codes, line->count, line->types);
	fribidi_get_bracket_types(line->codes, line->count, line->types, line->brackets);
	return fribidi_get_par_embedding_levels_ex(line->types, line->brackets, line->count,
						   &direction, line->levels) &&
	       fribidi_reorder_line(0, line->types, line->count, 0, direction, line->levels, NULL,
				    line->order);
}

/*
 * A font with no rules of its own has Arabic's joined forms as characters. HarfBuzz can find them
 * too, but version 6 then makes a ligature of every lam.
 */
static void join_arabic(const struct line *line, uint32_t *codes)
{
	FriBidiFlags flags = FRIBIDI_FLAG_SHAPE_ARAB_PRES | FRIBIDI_FLAG_SHAPE_ARAB_LIGA;
	FriBidiArabicProp joins[MAX_CHARACTERS];
	uint32_t forms[MAX_CHARACTERS];

	for (uint32_t code = FIRST_LAM_ALEF; code <= LAST_LAM_ALEF; code++)
		if (!sign_face_glyph(line->face, code))
			flags = FRIBIDI_FLAG_SHAPE_ARAB_PRES;
	memcpy(forms, codes, line->count * sizeof(*codes));
	fribidi_get_joining_types(codes, line->count, joins);
	fribidi_join_arabic(line->types, line->count, line->levels, joins);
	fribidi_shape_arabic(flags, line->levels, line->count, joins, forms);
	for (int i = 0; i < line->count; i++)
		if (forms[i] == FRIBIDI_CHAR_FILL || sign_face_glyph(line->face, forms[i]))
			codes[i] = forms[i];
}

/* Spaces, digits and accents belong to the script before them, or else to the first. */
static void find_scripts(struct line *line)
{
	hb_script_t script = HB_SCRIPT_COMMON;

	for (int i = 0; i < line->count; i++) {
		hb_script_t own = hb_unicode_script(hb_unicode_funcs_get_default(), line->codes[i]);

		if (own != HB_SCRIPT_COMMON && own != HB_SCRIPT_INHERITED) {
			for (int j = 0; script == HB_SCRIPT_COMMON && j < i; j++)
				line->scripts[j] = own;
			script = own;
		}
		line->scripts[i] = script;
	}
}

/* From left to right, letters change or move only for a mark, in Mongolian, or as Korean jamo. */
static bool needs_shaping(const struct line *line, int at)
{
	uint32_t code = line->codes[at];

	switch (hb_unicode_general_category(hb_unicode_funcs_get_default(), code)) {
	case HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK:
	case HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK:
	case HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK:
		return true;
	default:
		return FRIBIDI_LEVEL_IS_RTL(line->levels[at]) || (code >= 0x1100 && code <= 0x11ff) ||
		       line->scripts[at] == HB_SCRIPT_MONGOLIAN ||
		       line->scripts[at] == HB_SCRIPT_PHAGS_PA;
	}
}

static int cannot_draw(const struct line *line, uint32_t code)
{
	return sign_fail(line->error, -EILSEQ, "font %s: cannot draw U+%04X; try another font",
			 line->face->name, code);
}

static void move_on(struct pen *pen, uint32_t code, long advance)
{
	pen->advance += PIXELS(advance);
	/* A space has no ink, but one that ends the row still counts. */
	if (code == ' ' && pen->advance > pen->extent.right)
		pen->extent.right = pen->advance;
}

/* One glyph a character, kerned by whole pixels, is the most legible at a sign's sizes. */
static int write_plain(const struct line *line, int start, int len)
{
	FT_Face ft = line->face->ft;
	struct pen *pen = line->pen;

	for (const uint32_t *code = line->codes + start; len--; code++) {
		FT_UInt glyph = sign_face_glyph(line->face, *code);
		FT_Vector kerning;

		if (sign_unicode_steers(*code))
			continue;
		if (pen->previous &&
		    !FT_Get_Kerning(ft, pen->previous, glyph, FT_KERNING_DEFAULT, &kerning))
			pen->advance += PIXELS(kerning.x);
		if (!sign_face_stamp(line->face, glyph, pen, 0, 0))
			return cannot_draw(line, *code);
		move_on(pen, *code, ft->glyph->advance.x);
		pen->previous = glyph;
	}
	return 0;
}

/* Whether @glyph is that of a mark with no width of its own, among the characters before @end. */
static bool is_overstruck(const struct line *line, const hb_glyph_info_t *glyph, int end)
{
	for (int i = (int)glyph->cluster + 1; i < end; i++)
		if (line->types[i] == FRIBIDI_TYPE_NSM &&
		    sign_face_glyph(line->face, line->codes[i]) == glyph->codepoint)
			return true;
	return false;
}

static int write_shaped(const struct line *line, int start, int len)
{
	bool backwards = FRIBIDI_LEVEL_IS_RTL(line->levels[start]);
	hb_feature_t off = { .end = HB_FEATURE_GLOBAL_END };
	hb_buffer_t *buffer = hb_buffer_create();
	const hb_glyph_position_t *place;
	const hb_glyph_info_t *glyph;
	unsigned int count;
	int err = 0;

	hb_buffer_add_codepoints(buffer, line->codes, line->count, start, len);
	hb_buffer_set_direction(buffer, backwards ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
	hb_buffer_set_script(buffer, line->scripts[start]);
	hb_buffer_set_flags(buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
	/* An accent must not bring "fi" with it, and join_arabic() has made its own ligatures. */
	off.tag = hb_tag_from_string(line->has_rules ? "liga" : "rlig", -1);
	hb_shape(line->face->shaper, buffer, &off, backwards && line->has_rules ? 0 : 1);
	if (!hb_buffer_allocation_successful(buffer))
		err = sign_fail(line->error, -ENOMEM, "out of memory");

	glyph = hb_buffer_get_glyph_infos(buffer, &count);
	place = hb_buffer_get_glyph_positions(buffer, NULL);
	for (; !err && count--; glyph++, place++) {
		uint32_t code = line->codes[glyph->cluster];
		int right = PIXELS(place->x_offset);
		int advance = place->x_advance;

		/* HarfBuzz leaves Indic marks as they are, and a bitmap font gives each a cell. */
		if (!line->has_rules && !backwards && is_overstruck(line, glyph, start + len)) {
			right -= PIXELS(advance);
			advance = 0;
		}
		if (!glyph->codepoint ||
		    !sign_face_stamp(line->face, glyph->codepoint, line->pen, right,
				     PIXELS(place->y_offset)))
			err = cannot_draw(line, code);
		move_on(line->pen, code, advance);
	}
	line->pen->previous = 0;
	hb_buffer_destroy(buffer);
	return err;
}

/* Writes the run of one direction and script that is @at places from the left, and passes it. */
static int write_run(const struct line *line, int *at)
{
	int first = line->order[*at], len = 0;
	int step = FRIBIDI_LEVEL_IS_RTL(line->levels[first]) ? -1 : 1;
	bool shaped = false;

	for (int i = first; *at < line->count && line->order[*at] == i; i += step, len++, ++*at) {
		if (line->levels[i] != line->levels[first] || line->scripts[i] != line->scripts[first])
			break;
		shaped |= needs_shaping(line, i);
	}
	return shaped ? write_shaped(line, step > 0 ? first : first - len + 1, len) :
			write_plain(line, first, len);
}

int sign_face_write(const struct face *face, uint32_t *codes, int count, struct pen *pen,
		    struct sign_error *error)
{
	struct line line = { .face = face, .codes = codes, .count = count, .pen = pen, .error = error };
	int err = 0;

	if (!count)
		return 0;
	if (!put_in_order(&line))
		return sign_fail(error, -ENOMEM, "out of memory");
	find_scripts(&line);
	line.has_rules = hb_ot_layout_has_substitution(hb_font_get_face(face->shaper));
	if (!line.has_rules)
		join_arabic(&line, codes);
	for (int at = 0; !err && at < count;)
		err = write_run(&line, &at);
	return err;
}
