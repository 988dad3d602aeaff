"""The structs of hochwert.h, under their C names. A test holds them against the header."""

from ctypes import POINTER, Structure, c_char, c_double, c_int, c_size_t, c_ssize_t, c_void_p


class hw_error(Structure):
    _fields_ = (
        ("code", c_int),
        ("message", c_char * 1024),
    )


class hw_diagnostic(Structure):
    _fields_ = (
        ("line", c_size_t),
        ("column", c_size_t),
        ("severity", c_int),
        ("section", c_char * 28),
        ("message", c_char * 512),
    )


class hw_operation(Structure):
    _fields_ = (
        ("accuracy", c_double),
        ("bounds", c_double * 4),
        ("codes", c_int * 6),
        ("changes_heights", c_int),
        ("is_in_use", c_int),
        ("name", c_char * 512),
        ("area", c_char * 128),
        ("missing_grid", c_char * 256),
    )


class hw_packet(Structure):
    _fields_ = (
        ("direction", c_int),
        ("dimensions", c_int),
        ("count", c_size_t),
        ("known_warnings", c_size_t),
        ("transformer", c_void_p),
    )


class hw_grid_subgrid(Structure):
    _fields_ = (
        ("name", c_char * 96),
        ("created", c_char * 32),
        ("updated", c_char * 32),
        ("parent", c_ssize_t),
        ("west", c_double),
        ("south", c_double),
        ("east", c_double),
        ("north", c_double),
        ("columns", c_size_t),
        ("rows", c_size_t),
    )


class hw_mzk_layer(Structure):
    _fields_ = (
        ("aerial", c_int),
        ("side", c_char * 16),
        ("label", c_char * 128),
    )


class hw_mzk_record(Structure):
    _fields_ = (
        ("line", c_size_t),
        ("layer", c_int),
        ("number", c_int),
        ("geometry_type", c_int),
        ("line_flag", c_int),
        ("point_mark", c_int),
        ("segment_mark", c_int),
        ("point_number", c_int),
        ("easting_mm", c_int),
        ("northing_mm", c_int),
        ("height_quality", c_int),
        ("z_mm", c_int),
        ("year", c_int),
        ("month", c_int),
        ("day", c_int),
        ("processing_state", c_int),
        ("display_mark", c_int),
        ("reference", c_int),
        ("angle_tenths", c_int),
        ("length", c_int),
        ("minus_first", c_int),
        ("location", c_char * 48),
        ("code", c_char * 16),
        ("origin", c_char * 8),
        ("position_quality", c_char * 8),
        ("text", c_char * 168),
        ("filler", c_char * 48),
    )


class hw_mzk_feature(Structure):
    _fields_ = (
        ("kind", c_int),
        ("has_heights", c_int),
        ("vertex_count", c_size_t),
        ("vertices", POINTER(c_double)),
        ("support_count", c_size_t),
        ("support", POINTER(c_double)),
        ("radius", c_double),
        ("angle", c_double),
        ("text_height", c_double),
        ("label", c_char * 128),
        ("text", c_char * 168),
        ("parent_text", c_char * 88),
        ("record", hw_mzk_record),
    )


class hw_reg_time(Structure):
    _fields_ = (
        ("year", c_int),
        ("month", c_int),
        ("day", c_int),
        ("hour", c_int),
        ("minute", c_int),
        ("second", c_int),
    )


class hw_reg_header(Structure):
    _fields_ = (
        ("x", c_double),
        ("y", c_double),
        ("height", c_double),
        ("value_count", c_size_t),
        ("absent_days", c_size_t),
        ("start", hw_reg_time),
        ("declared_first", hw_reg_time),
        ("declared_last", hw_reg_time),
        ("kind", c_int),
        ("interval", c_int),
        ("power_of_ten", c_int),
        ("position_system", c_int),
        ("has_height", c_int),
        ("is_smusi", c_int),
        ("comment_count", c_int),
        ("station", c_char * 28),
        ("name", c_char * 128),
        ("unit", c_char * 64),
        ("comments", c_char * 256 * 9),
    )
