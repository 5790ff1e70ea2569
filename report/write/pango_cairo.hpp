// The functions of Pango and Cairo, which comes with it.
#pragma once

#include <cairo-pdf.h>
#include <pango/pangocairo.h>

#include "platform/late_library.hpp"

namespace guldin {

struct PangoCairo : LateLibrary {
  PangoCairo() : LateLibrary(kPangoCairo) {}

  GULDIN_LOAD(cairo_pdf_surface_create_for_stream);
  GULDIN_LOAD(cairo_pdf_surface_set_metadata);
  GULDIN_LOAD(cairo_pdf_surface_add_outline);
  GULDIN_LOAD(cairo_image_surface_create);
  GULDIN_LOAD(cairo_surface_write_to_png_stream);
  GULDIN_LOAD(cairo_surface_finish);
  GULDIN_LOAD(cairo_surface_status);
  GULDIN_LOAD(cairo_surface_destroy);
  GULDIN_LOAD(cairo_create);
  GULDIN_LOAD(cairo_destroy);
  GULDIN_LOAD(cairo_status);
  GULDIN_LOAD(cairo_status_to_string);
  GULDIN_LOAD(cairo_show_page);
  GULDIN_LOAD(cairo_save);
  GULDIN_LOAD(cairo_restore);
  GULDIN_LOAD(cairo_translate);
  GULDIN_LOAD(cairo_scale);
  GULDIN_LOAD(cairo_rotate);
  GULDIN_LOAD(cairo_set_source_rgb);
  GULDIN_LOAD(cairo_set_fill_rule);
  GULDIN_LOAD(cairo_set_line_join);
  GULDIN_LOAD(cairo_set_line_width);
  GULDIN_LOAD(cairo_set_dash);
  GULDIN_LOAD(cairo_new_path);
  GULDIN_LOAD(cairo_move_to);
  GULDIN_LOAD(cairo_line_to);
  GULDIN_LOAD(cairo_curve_to);
  GULDIN_LOAD(cairo_close_path);
  GULDIN_LOAD(cairo_rectangle);
  GULDIN_LOAD(cairo_fill);
  GULDIN_LOAD(cairo_fill_preserve);
  GULDIN_LOAD(cairo_stroke);
  GULDIN_LOAD(cairo_tag_begin);
  GULDIN_LOAD(cairo_tag_end);
  GULDIN_LOAD(cairo_image_surface_create_from_png_stream);
  GULDIN_LOAD(cairo_image_surface_get_width);
  GULDIN_LOAD(cairo_image_surface_get_height);
  GULDIN_LOAD(cairo_set_source_surface);
  GULDIN_LOAD(cairo_paint);
  GULDIN_LOAD(cairo_font_options_create);
  GULDIN_LOAD(cairo_font_options_destroy);
  GULDIN_LOAD(cairo_font_options_set_antialias);
  GULDIN_LOAD(cairo_font_options_set_hint_metrics);
  GULDIN_LOAD(cairo_font_options_set_hint_style);
  GULDIN_LOAD(pango_cairo_font_map_get_default);
  GULDIN_LOAD(pango_cairo_context_set_font_options);
  GULDIN_LOAD(pango_cairo_show_layout_line);
  GULDIN_LOAD(pango_font_map_create_context);
  GULDIN_LOAD(pango_context_set_language);
  GULDIN_LOAD(pango_context_set_round_glyph_positions);
  GULDIN_LOAD(pango_language_from_string);
  GULDIN_LOAD(pango_font_description_from_string);
  GULDIN_LOAD(pango_font_description_set_absolute_size);
  GULDIN_LOAD(pango_font_description_free);
  GULDIN_LOAD(pango_attr_list_new);
  GULDIN_LOAD(pango_attr_list_insert);
  GULDIN_LOAD(pango_attr_list_unref);
  GULDIN_LOAD(pango_attr_font_features_new);
  GULDIN_LOAD(pango_layout_new);
  GULDIN_LOAD(pango_layout_set_attributes);
  GULDIN_LOAD(pango_layout_set_auto_dir);
  GULDIN_LOAD(pango_layout_set_font_description);
  GULDIN_LOAD(pango_layout_set_text);
  GULDIN_LOAD(pango_layout_set_width);
  GULDIN_LOAD(pango_layout_set_wrap);
  GULDIN_LOAD(pango_layout_get_size);
  GULDIN_LOAD(pango_layout_get_line_count);
  GULDIN_LOAD(pango_layout_get_line_readonly);
  GULDIN_LOAD(g_object_unref);
};

}  // namespace guldin
