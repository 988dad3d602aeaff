! Hochwert's transformer, grids, rain files (REG/MD) and Vienna's city map (MZK), for Fortran 2018.
!
! Compile this file with your program, and link with -lhochwert. The names are those of hochwert.h,
! which describes them. Beyond that:
!
! - A handle is a type(c_ptr). An optional argument that is left out is C's NULL.
! - Indexes count from 0, as in C.
! - Pass every text through hw_c_string, and read every text through hw_string.
module hochwert
  use, intrinsic :: iso_c_binding
  implicit none
  private :: string_of_array, string_of_pointer

  ! Statuses of calls
  integer(c_int), parameter :: HW_OK = 0
  integer(c_int), parameter :: HW_END = 1
  integer(c_int), parameter :: HW_ERROR_ARGUMENT = -1
  integer(c_int), parameter :: HW_ERROR_DEFINITION = -2
  integer(c_int), parameter :: HW_ERROR_GRID = -3
  integer(c_int), parameter :: HW_ERROR_IO = -4
  integer(c_int), parameter :: HW_ERROR_FORMAT = -5
  integer(c_int), parameter :: HW_ERROR_POINT = -6
  integer(c_int), parameter :: HW_ERROR_INTERNAL = -7

  ! Severities of findings
  integer(c_int), parameter :: HW_SEVERITY_WARNING = 1
  integer(c_int), parameter :: HW_SEVERITY_ERROR = 2

  ! Directions, and statuses of points
  integer(c_int), parameter :: HW_FORWARD = 1
  integer(c_int), parameter :: HW_INVERSE = -1
  integer(c_int), parameter :: HW_POINT_OK = 0
  integer(c_int), parameter :: HW_POINT_NOT_FINITE = 1
  integer(c_int), parameter :: HW_POINT_OUT_OF_RANGE = 2
  integer(c_int), parameter :: HW_POINT_OUTSIDE_DOMAIN = 3
  integer(c_int), parameter :: HW_POINT_OUTSIDE_MAP = 4
  integer(c_int), parameter :: HW_POINT_NO_CONVERGENCE = 5
  integer(c_int), parameter :: HW_POINT_OUTSIDE_GRID = 6
  integer(c_int), parameter :: HW_POINT_UNREADABLE_GRID = 7
  integer(c_int), parameter :: HW_POINT_NO_OPERATION = 8

  ! Grids
  integer(c_int), parameter :: HW_GRID_NTV2_BINARY = 1
  integer(c_int), parameter :: HW_GRID_NTV2_TEXT = 2
  integer(c_int), parameter :: HW_GRID_NTV1 = 3
  integer(c_int), parameter :: HW_GRID_CTABLE2 = 4
  integer(c_int), parameter :: HW_GRID_GTX = 5
  integer(c_int), parameter :: HW_GRID_GEOTIFF = 6
  integer(c_int), parameter :: HW_GRID_HORIZONTAL = 1
  integer(c_int), parameter :: HW_GRID_VERTICAL = 2

  ! Rain files
  integer(c_int), parameter :: HW_REG_ABSENT_DAYS_MISSING = 1
  integer(c_int), parameter :: HW_REG_ABSENT_DAYS_DRY = 4
  integer(c_int), parameter :: HW_REG_RAIN = 0
  integer(c_int), parameter :: HW_REG_DISCHARGE = 1
  integer(c_int), parameter :: HW_REG_WATER_LEVEL = 2
  integer(c_int), parameter :: HW_REG_NO_POSITION = 0
  integer(c_int), parameter :: HW_REG_GAUSS_KRUEGER = 1
  integer(c_int), parameter :: HW_REG_GEOGRAPHIC = 2
  integer(c_int), parameter :: HW_REG_AUTOMATIC_POWER = 99
  integer(c_int), parameter :: HW_REG_MAX_DAY_VALUES = 1440
  integer(c_int), parameter :: HW_REG_ROUND = 2

  ! The city map
  integer(c_int), parameter :: HW_MZK_LINE = 1
  integer(c_int), parameter :: HW_MZK_POINT = 2
  integer(c_int), parameter :: HW_MZK_SYMBOL = 3
  integer(c_int), parameter :: HW_MZK_CIRCLE = 4
  integer(c_int), parameter :: HW_MZK_TEXT = 5
  integer(c_int), parameter :: HW_MZK_CLOSE_OPENINGS = 1
  integer(c_int), parameter :: HW_MZK_ADRIATIC_HEIGHTS = 2
  integer(c_int), parameter :: HW_MZK_WINDOWS_1252 = 0
  integer(c_int), parameter :: HW_MZK_UTF8 = 1
  integer(c_int), parameter :: HW_MZK_LINE_SIZE = 512

  type, bind(c) :: hw_error
    integer(c_int) :: code = 0
    character(kind=c_char) :: message(1024) = c_null_char
  end type

  type, bind(c) :: hw_diagnostic
    integer(c_size_t) :: line = 0
    integer(c_size_t) :: column = 0
    integer(c_int) :: severity = 0
    character(kind=c_char) :: section(28) = c_null_char
    character(kind=c_char) :: message(512) = c_null_char
  end type

  type, bind(c) :: hw_operation
    real(c_double) :: accuracy = 0
    real(c_double) :: bounds(4) = 0
    integer(c_int) :: codes(6) = 0
    integer(c_int) :: changes_heights = 0
    integer(c_int) :: is_in_use = 0
    character(kind=c_char) :: name(512) = c_null_char
    character(kind=c_char) :: area(128) = c_null_char
    character(kind=c_char) :: missing_grid(256) = c_null_char
  end type

  type, bind(c) :: hw_grid_header
    integer(c_int) :: format = 0
    integer(c_int) :: kind = 0
    integer(c_size_t) :: subgrid_count = 0
    character(kind=c_char) :: version(32) = c_null_char
    character(kind=c_char) :: source_system(32) = c_null_char
    character(kind=c_char) :: target_system(32) = c_null_char
    real(c_double) :: source_axes(2) = 0
    real(c_double) :: target_axes(2) = 0
  end type

  type, bind(c) :: hw_grid_subgrid
    character(kind=c_char) :: name(96) = c_null_char
    character(kind=c_char) :: created(32) = c_null_char
    character(kind=c_char) :: updated(32) = c_null_char
    integer(c_ptrdiff_t) :: parent = -1
    real(c_double) :: west = 0
    real(c_double) :: south = 0
    real(c_double) :: east = 0
    real(c_double) :: north = 0
    integer(c_size_t) :: columns = 0
    integer(c_size_t) :: rows = 0
  end type

  type, bind(c) :: hw_grid_node
    real(c_double) :: shift(3) = 0
    real(c_double) :: accuracy(2) = 0
  end type

  type, bind(c) :: hw_reg_time
    integer(c_int) :: year = 0
    integer(c_int) :: month = 0
    integer(c_int) :: day = 0
    integer(c_int) :: hour = 0
    integer(c_int) :: minute = 0
    integer(c_int) :: second = 0
  end type

  type, bind(c) :: hw_reg_header
    real(c_double) :: x = 0
    real(c_double) :: y = 0
    real(c_double) :: height = 0
    integer(c_size_t) :: value_count = 0
    integer(c_size_t) :: absent_days = 0
    type(hw_reg_time) :: start
    type(hw_reg_time) :: declared_first
    type(hw_reg_time) :: declared_last
    integer(c_int) :: kind = 0
    integer(c_int) :: interval = 0
    integer(c_int) :: power_of_ten = HW_REG_AUTOMATIC_POWER
    integer(c_int) :: position_system = 0
    integer(c_int) :: has_height = 0
    integer(c_int) :: is_smusi = 0
    integer(c_int) :: comment_count = 0
    character(kind=c_char) :: station(28) = c_null_char
    character(kind=c_char) :: name(128) = c_null_char
    character(kind=c_char) :: unit(64) = c_null_char
    character(kind=c_char) :: comments(256, 9) = c_null_char
  end type

  type, bind(c) :: hw_reg_record
    real(c_double) :: values(12) = 0
    type(hw_reg_time) :: time
    integer(c_int) :: interval_count = 0
    integer(c_int) :: value_count = 0
    integer(c_int) :: kind = 0
    character(kind=c_char) :: station(28) = c_null_char
  end type

  type, bind(c) :: hw_mzk_code
    real(c_double) :: text_mm_1000 = 0
    real(c_double) :: text_mm_2000 = 0
    character(kind=c_char) :: status(16) = c_null_char
    character(kind=c_char) :: label(128) = c_null_char
    character(kind=c_char) :: note(128) = c_null_char
  end type

  type, bind(c) :: hw_mzk_layer
    integer(c_int) :: aerial = 0
    character(kind=c_char) :: side(16) = c_null_char
    character(kind=c_char) :: label(128) = c_null_char
  end type

  type, bind(c) :: hw_mzk_flag
    character(kind=c_char) :: label(160) = c_null_char
  end type

  type, bind(c) :: hw_mzk_record
    integer(c_size_t) :: line = 0
    integer(c_int) :: layer = 0
    integer(c_int) :: number = 0
    integer(c_int) :: geometry_type = 0
    integer(c_int) :: line_flag = 0
    integer(c_int) :: point_mark = 0
    integer(c_int) :: segment_mark = 0
    integer(c_int) :: point_number = 0
    integer(c_int) :: easting_mm = 0
    integer(c_int) :: northing_mm = 0
    integer(c_int) :: height_quality = 0
    integer(c_int) :: z_mm = 0
    integer(c_int) :: year = 0
    integer(c_int) :: month = 0
    integer(c_int) :: day = 0
    integer(c_int) :: processing_state = 0
    integer(c_int) :: display_mark = 0
    integer(c_int) :: reference = 0
    integer(c_int) :: angle_tenths = 0
    integer(c_int) :: length = 0
    integer(c_int) :: minus_first = 0
    character(kind=c_char) :: location(48) = c_null_char
    character(kind=c_char) :: code(16) = c_null_char
    character(kind=c_char) :: origin(8) = c_null_char
    character(kind=c_char) :: position_quality(8) = c_null_char
    character(kind=c_char) :: text(168) = c_null_char
    character(kind=c_char) :: filler(48) = c_null_char
  end type

  type, bind(c) :: hw_mzk_feature
    integer(c_int) :: kind = 0
    integer(c_int) :: has_heights = 0
    integer(c_size_t) :: vertex_count = 0
    type(c_ptr) :: vertices = c_null_ptr
    integer(c_size_t) :: support_count = 0
    type(c_ptr) :: support = c_null_ptr
    real(c_double) :: radius = 0
    real(c_double) :: angle = 0
    real(c_double) :: text_height = 0
    character(kind=c_char) :: label(128) = c_null_char
    character(kind=c_char) :: text(168) = c_null_char
    character(kind=c_char) :: parent_text(88) = c_null_char
    type(hw_mzk_record) :: record
  end type

  ! The transformer
  interface
    type(c_ptr) function hw_version() bind(c)
      import
    end function

    integer(c_int) function hw_transformer_create(source, target, transformer, error) bind(c)
      import
      character(kind=c_char), intent(in) :: source(*), target(*)
      type(c_ptr), intent(out) :: transformer
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_transformer_create_with(source, target, accuracy, operation, &
        grid, transformer, error) bind(c)
      import
      character(kind=c_char), intent(in) :: source(*), target(*)
      real(c_double), value :: accuracy
      character(kind=c_char), intent(in), optional :: operation(*), grid(*)
      type(c_ptr), intent(out) :: transformer
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_transformer_create_with_options(source, target, options, &
        transformer, error) bind(c)
      import
      character(kind=c_char), intent(in) :: source(*), target(*)
      character(kind=c_char), intent(in), optional :: options(*)
      type(c_ptr), intent(out) :: transformer
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_transformer_operation(transformer, point, operation, error) bind(c)
      import
      type(c_ptr), value :: transformer
      real(c_double), intent(in), optional :: point(3)
      type(hw_operation), intent(out) :: operation
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_transformer_list_operation(transformer, index, operation, &
        error) bind(c)
      import
      type(c_ptr), value :: transformer
      integer(c_size_t), value :: index
      type(hw_operation), intent(inout) :: operation
      type(hw_error), intent(inout), optional :: error
    end function

    subroutine hw_transformer_free(transformer) bind(c)
      import
      type(c_ptr), value :: transformer
    end subroutine

    type(c_ptr) function hw_transformer_warning(transformer, index) bind(c)
      import
      type(c_ptr), value :: transformer
      integer(c_size_t), value :: index
    end function

    integer(c_int) function hw_transformer_set_threads(transformer, threads, error) bind(c)
      import
      type(c_ptr), value :: transformer
      integer(c_int), value :: threads
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_transform(transformer, direction, count, x, x_stride, y, y_stride, &
        z, z_stride, status, error) bind(c)
      import
      type(c_ptr), value :: transformer
      integer(c_int), value :: direction
      integer(c_size_t), value :: count
      real(c_double), intent(inout) :: x(*), y(*)
      integer(c_ptrdiff_t), value :: x_stride, y_stride, z_stride
      real(c_double), intent(inout), optional :: z(*)
      integer(c_int), intent(out), optional :: status(*)
      type(hw_error), intent(inout), optional :: error
    end function

    type(c_ptr) function hw_point_status_text(status) bind(c)
      import
      integer(c_int), value :: status
    end function
  end interface

  ! Grids
  interface
    integer(c_int) function hw_grid_open(name, grid, error) bind(c)
      import
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), intent(out) :: grid
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_grid_create(header, subgrids, nodes, node_count, grid, &
        error) bind(c)
      import
      type(hw_grid_header), intent(in) :: header
      type(hw_grid_subgrid), intent(in) :: subgrids(*)
      type(hw_grid_node), intent(in) :: nodes(*)
      integer(c_size_t), value :: node_count
      type(c_ptr), intent(out) :: grid
      type(hw_error), intent(inout), optional :: error
    end function

    subroutine hw_grid_free(grid) bind(c)
      import
      type(c_ptr), value :: grid
    end subroutine

    type(c_ptr) function hw_grid_warning(grid, index) bind(c)
      import
      type(c_ptr), value :: grid
      integer(c_size_t), value :: index
    end function

    integer(c_int) function hw_grid_get_header(grid, header, error) bind(c)
      import
      type(c_ptr), value :: grid
      type(hw_grid_header), intent(out) :: header
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_grid_get_subgrid(grid, index, subgrid, error) bind(c)
      import
      type(c_ptr), value :: grid
      integer(c_size_t), value :: index
      type(hw_grid_subgrid), intent(out) :: subgrid
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_grid_read_row(grid, subgrid, row, nodes, capacity, error) bind(c)
      import
      type(c_ptr), value :: grid
      integer(c_size_t), value :: subgrid, row, capacity
      type(hw_grid_node), intent(inout) :: nodes(*)
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_grid_shift_at(grid, longitude, latitude, shift, error) bind(c)
      import
      type(c_ptr), value :: grid
      real(c_double), value :: longitude, latitude
      real(c_double), intent(out) :: shift(3)
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_grid_write(grid, path, format, error) bind(c)
      import
      type(c_ptr), value :: grid
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int), value :: format
      type(hw_error), intent(inout), optional :: error
    end function
  end interface

  ! Rain files
  interface
    integer(c_int) function hw_reg_open(path, flags, file, error) bind(c)
      import
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int), value :: flags
      type(c_ptr), intent(out) :: file
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_reg_open_memory(bytes, size, flags, file, error) bind(c)
      import
      character(kind=c_char), intent(in) :: bytes(*)
      integer(c_size_t), value :: size
      integer(c_int), value :: flags
      type(c_ptr), intent(out) :: file
      type(hw_error), intent(inout), optional :: error
    end function

    subroutine hw_reg_close(file) bind(c)
      import
      type(c_ptr), value :: file
    end subroutine

    integer(c_size_t) function hw_reg_station_count(file) bind(c)
      import
      type(c_ptr), value :: file
    end function

    integer(c_int) function hw_reg_get_header(file, station, header, error) bind(c)
      import
      type(c_ptr), value :: file
      integer(c_size_t), value :: station
      type(hw_reg_header), intent(out) :: header
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_reg_get_values(file, station, first, count, values, error) bind(c)
      import
      type(c_ptr), value :: file
      integer(c_size_t), value :: station, first, count
      real(c_double), intent(out) :: values(*)
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_size_t) function hw_reg_diagnostic_count(file) bind(c)
      import
      type(c_ptr), value :: file
    end function

    integer(c_int) function hw_reg_get_diagnostic(file, index, diagnostic, error) bind(c)
      import
      type(c_ptr), value :: file
      integer(c_size_t), value :: index
      type(hw_diagnostic), intent(out) :: diagnostic
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_reg_check(path, diagnostics, capacity, error_count, warning_count, &
        error) bind(c)
      import
      character(kind=c_char), intent(in) :: path(*)
      type(hw_diagnostic), intent(inout) :: diagnostics(*)
      integer(c_size_t), value :: capacity
      integer(c_size_t), intent(out) :: error_count, warning_count
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_reg_check_memory(bytes, size, diagnostics, capacity, error_count, &
        warning_count, error) bind(c)
      import
      character(kind=c_char), intent(in) :: bytes(*)
      integer(c_size_t), value :: size, capacity
      type(hw_diagnostic), intent(inout) :: diagnostics(*)
      integer(c_size_t), intent(out) :: error_count, warning_count
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_reg_time_at(header, index, time, error) bind(c)
      import
      type(hw_reg_header), intent(in) :: header
      integer(c_size_t), value :: index
      type(hw_reg_time), intent(out) :: time
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_reg_position(header, crs, coordinates, warning, error) bind(c)
      import
      type(hw_reg_header), intent(in) :: header
      character(kind=c_char), intent(in) :: crs(*)
      real(c_double), intent(out) :: coordinates(3)
      type(hw_diagnostic), intent(out), optional :: warning
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_reg_reader_open(path, flags, reader, error) bind(c)
      import
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int), value :: flags
      type(c_ptr), intent(out) :: reader
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_reg_reader_open_memory(bytes, size, flags, reader, error) bind(c)
      import
      character(kind=c_char), intent(in) :: bytes(*)
      integer(c_size_t), value :: size
      integer(c_int), value :: flags
      type(c_ptr), intent(out) :: reader
      type(hw_error), intent(inout), optional :: error
    end function

    subroutine hw_reg_reader_close(reader) bind(c)
      import
      type(c_ptr), value :: reader
    end subroutine

    integer(c_int) function hw_reg_reader_next_station(reader, header, error) bind(c)
      import
      type(c_ptr), value :: reader
      type(hw_reg_header), intent(out) :: header
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_reg_reader_next_day(reader, start, values, capacity, error) bind(c)
      import
      type(c_ptr), value :: reader
      type(hw_reg_time), intent(out) :: start
      real(c_double), intent(out) :: values(*)
      integer(c_size_t), value :: capacity
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_reg_reader_next_diagnostic(reader, diagnostic, error) bind(c)
      import
      type(c_ptr), value :: reader
      type(hw_diagnostic), intent(out) :: diagnostic
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_reg_parse_record(line, interval, power_of_ten, record, error) bind(c)
      import
      character(kind=c_char), intent(in) :: line(*)
      integer(c_int), value :: interval, power_of_ten
      type(hw_reg_record), intent(out) :: record
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_reg_writer_new(flags, writer, error) bind(c)
      import
      integer(c_int), value :: flags
      type(c_ptr), intent(out) :: writer
      type(hw_error), intent(inout), optional :: error
    end function

    subroutine hw_reg_writer_free(writer) bind(c)
      import
      type(c_ptr), value :: writer
    end subroutine

    integer(c_int) function hw_reg_writer_add(writer, header, values, count, error) bind(c)
      import
      type(c_ptr), value :: writer
      type(hw_reg_header), intent(in) :: header
      real(c_double), intent(in) :: values(*)
      integer(c_size_t), value :: count
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_reg_writer_bytes(writer, bytes, size, error) bind(c)
      import
      type(c_ptr), value :: writer
      type(c_ptr), intent(out) :: bytes
      integer(c_size_t), intent(out) :: size
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_reg_writer_save(writer, path, error) bind(c)
      import
      type(c_ptr), value :: writer
      character(kind=c_char), intent(in) :: path(*)
      type(hw_error), intent(inout), optional :: error
    end function
  end interface

  ! The city map
  interface
    integer(c_int) function hw_mzk_find_code(layer, code, meaning, error) bind(c)
      import
      integer(c_int), value :: layer
      character(kind=c_char), intent(in) :: code(*)
      type(hw_mzk_code), intent(out) :: meaning
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_mzk_find_layer(layer, meaning, error) bind(c)
      import
      integer(c_int), value :: layer
      type(hw_mzk_layer), intent(out) :: meaning
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_mzk_find_flag(field, value, meaning, error) bind(c)
      import
      integer(c_int), value :: field, value
      type(hw_mzk_flag), intent(out) :: meaning
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_mzk_open(path, reader, error) bind(c)
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: reader
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_mzk_open_memory(bytes, length, reader, error) bind(c)
      import
      character(kind=c_char), intent(in) :: bytes(*)
      integer(c_size_t), value :: length
      type(c_ptr), intent(out) :: reader
      type(hw_error), intent(inout), optional :: error
    end function

    subroutine hw_mzk_close(reader) bind(c)
      import
      type(c_ptr), value :: reader
    end subroutine

    integer(c_int) function hw_mzk_set_crs(reader, crs, grid, error) bind(c)
      import
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: crs(*)
      character(kind=c_char), intent(in), optional :: grid(*)
      type(hw_error), intent(inout), optional :: error
    end function

    type(c_ptr) function hw_mzk_datum_shift(reader) bind(c)
      import
      type(c_ptr), value :: reader
    end function

    integer(c_int) function hw_mzk_set_options(reader, options, error) bind(c)
      import
      type(c_ptr), value :: reader
      integer(c_int), value :: options
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_mzk_set_tolerance(reader, metres, error) bind(c)
      import
      type(c_ptr), value :: reader
      real(c_double), value :: metres
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_mzk_next_record(reader, record, error) bind(c)
      import
      type(c_ptr), value :: reader
      type(hw_mzk_record), intent(out) :: record
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_mzk_next_feature(reader, feature, error) bind(c)
      import
      type(c_ptr), value :: reader
      type(hw_mzk_feature), intent(out) :: feature
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_mzk_next_diagnostic(reader, diagnostic, error) bind(c)
      import
      type(c_ptr), value :: reader
      type(hw_diagnostic), intent(out) :: diagnostic
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_mzk_parse_record(line, length, record, error) bind(c)
      import
      character(kind=c_char), intent(in) :: line(*)
      integer(c_size_t), value :: length
      type(hw_mzk_record), intent(out) :: record
      type(hw_error), intent(inout), optional :: error
    end function

    integer(c_int) function hw_mzk_format_record(record, encoding, buffer, size, error) bind(c)
      import
      type(hw_mzk_record), intent(in) :: record
      integer(c_int), value :: encoding
      character(kind=c_char), intent(out) :: buffer(*)
      integer(c_size_t), value :: size
      type(hw_error), intent(inout), optional :: error
    end function
  end interface

  ! The text in a component of a type, or behind a pointer that a function returned.
  interface hw_string
    module procedure string_of_array, string_of_pointer
  end interface

contains

  ! Transforms whole arrays in place: hw_transform without counts and strides.
  integer(c_int) function hw_transform_arrays(transformer, direction, x, y, z, status, error) &
      result(code)
    type(c_ptr), intent(in) :: transformer
    integer(c_int), intent(in) :: direction
    real(c_double), intent(inout) :: x(:), y(:)
    real(c_double), intent(inout), optional :: z(:)
    integer(c_int), intent(out), optional :: status(:)
    type(hw_error), intent(inout), optional :: error
    integer(c_ptrdiff_t), parameter :: stride = 1
    integer(c_size_t) :: count
    logical :: sizes_agree

    count = size(x, kind=c_size_t)
    sizes_agree = size(y, kind=c_size_t) == count
    if (present(z)) sizes_agree = sizes_agree .and. size(z, kind=c_size_t) == count
    if (present(status)) sizes_agree = sizes_agree .and. size(status, kind=c_size_t) == count
    if (sizes_agree) then
      code = hw_transform(transformer, direction, count, x, stride, y, stride, z, stride, &
                          status, error)
    else
      code = HW_ERROR_ARGUMENT
      if (present(error)) then
        error%code = code
        call hw_set_string(error%message, "the arrays differ in size")
      end if
    end if
  end function

  ! A text as an argument: without trailing blanks, and terminated.
  pure function hw_c_string(text) result(terminated)
    character(*), intent(in) :: text
    character(len_trim(text) + 1, kind=c_char) :: terminated

    terminated = trim(text) // c_null_char
  end function

  ! Stores a text in a component of a type. Components are wider than the fields of the formats, so
  ! a text that is cut here is still refused for its length when it is written.
  pure subroutine hw_set_string(component, text)
    character(kind=c_char), intent(out) :: component(:)
    character(*), intent(in) :: text
    integer :: length

    length = min(len_trim(text), size(component) - 1)
    component = c_null_char
    component(:length) = transfer(text, component, length)
  end subroutine

  pure function string_of_array(characters) result(text)
    character(kind=c_char), intent(in) :: characters(:)
    character(:), allocatable :: text
    integer :: length

    length = findloc(characters == c_null_char, .true., dim=1) - 1
    if (length < 0) length = size(characters)
    allocate (character(length) :: text)
    if (length > 0) text = transfer(characters(:length), text)
  end function

  ! NULL gives an empty text.
  function string_of_pointer(address) result(text)
    type(c_ptr), intent(in) :: address
    character(:), allocatable :: text
    character(kind=c_char), pointer :: characters(:)
    interface
      integer(c_size_t) function strlen(string) bind(c)
        import
        type(c_ptr), value :: string
      end function
    end interface

    text = ""
    if (c_associated(address)) then
      call c_f_pointer(address, characters, [strlen(address)])
      text = string_of_array(characters)
    end if
  end function

end module
