! Transforms points by BeTA2007, writes and reads a rain file, and reads a piece of the city map.
! It leaves example.reg and example.mzk in the current folder.
!
!     gfortran $(pkg-config --variable=fortran_source hochwert) example.f90 $(pkg-config --libs hochwert)
program example
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: error_unit
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  use hochwert
  implicit none

  type(hw_error) :: error

  call transform_points()
  call write_rain("example.reg")
  call read_rain("example.reg")
  call write_map("example.mzk")
  call read_map("example.mzk")

contains

  subroutine check(code)
    integer(c_int), intent(in) :: code

    if (code < HW_OK) then
      write (error_unit, "(a)") hw_string(error%message)
      error stop 1
    end if
  end subroutine

  subroutine transform_points()
    type(c_ptr) :: beta
    ! The second point is off the grid.
    real(c_double) :: east(2) = [2490000, 2400000], north(2) = [5652000, 5652000]
    integer(c_int) :: code, status(2)
    integer :: i

    call check(hw_transformer_create(hw_c_string("DE_DHDN_3GK2"), hw_c_string("ETRS89_UTM32"), &
                                     beta, error))
    code = hw_transform_arrays(beta, HW_FORWARD, east, north, status=status, error=error)
    if (code /= HW_ERROR_POINT) call check(code)
    call hw_transformer_free(beta)

    do i = 1, size(east)
      if (status(i) == HW_POINT_OK) then
        print "(f0.4, 1x, f0.4)", east(i), north(i)
      else
        print "(2a)", "no result: ", hw_string(hw_point_status_text(status(i)))
      end if
    end do
  end subroutine

  subroutine write_rain(path)
    character(*), intent(in) :: path
    real(c_double), parameter :: depths(3) = [0.4_c_double, 2.5_c_double, 1.2_c_double]
    type(hw_reg_header) :: header
    type(c_ptr) :: writer

    call hw_set_string(header%station, "NORD")
    header%interval = 60
    header%start = hw_reg_time(year=2004, month=2, day=25, hour=14)
    call check(hw_reg_writer_new(0, writer, error))
    call check(hw_reg_writer_add(writer, header, depths, size(depths, kind=c_size_t), error))
    call check(hw_reg_writer_save(writer, hw_c_string(path), error))
    call hw_reg_writer_free(writer)
  end subroutine

  subroutine read_rain(path)
    character(*), intent(in) :: path
    real(c_double), allocatable :: depths(:)
    type(hw_reg_header) :: header
    type(c_ptr) :: file
    integer(c_size_t) :: station

    call check(hw_reg_open(hw_c_string(path), 0, file, error))
    do station = 0, hw_reg_station_count(file) - 1
      call check(hw_reg_get_header(file, station, header, error))
      allocate (depths(header%value_count))
      call check(hw_reg_get_values(file, station, 0_c_size_t, header%value_count, depths, error))
      print "(a, ': ', f0.1, ' mm, ', i0, ' of ', i0, ' values missing')", &
        hw_string(header%station), sum(depths, mask=.not. ieee_is_nan(depths)), &
        count(ieee_is_nan(depths)), size(depths)
      deallocate (depths)
    end do
    call hw_reg_close(file)
  end subroutine

  ! A house front of two points.
  subroutine write_map(path)
    character(*), intent(in) :: path
    character(kind=c_char) :: line(HW_MZK_LINE_SIZE)
    type(hw_mzk_record) :: record
    integer :: unit, i

    record = hw_mzk_record(layer=11, geometry_type=1, northing_mm=341008000, z_mm=14250, &
                           year=1998, month=7, day=14, processing_state=2, display_mark=-1)
    call hw_set_string(record%location, "0123400015")
    call hw_set_string(record%code, "72")
    call hw_set_string(record%origin, "4")
    call hw_set_string(record%position_quality, "0")
    open (newunit=unit, file=path, action="write", status="replace")
    do i = 1, 2
      record%number = i
      record%line_flag = i
      record%easting_mm = 5000 * i
      call check(hw_mzk_format_record(record, HW_MZK_WINDOWS_1252, line, &
                                      size(line, kind=c_size_t), error))
      write (unit, "(a)") hw_string(line)
    end do
    close (unit)
  end subroutine

  subroutine read_map(path)
    character(*), intent(in) :: path
    real(c_double), pointer :: vertices(:, :)
    type(hw_mzk_feature) :: feature
    type(c_ptr) :: reader
    integer(c_int) :: code

    call check(hw_mzk_open(hw_c_string(path), reader, error))
    do
      code = hw_mzk_next_feature(reader, feature, error)
      call check(code)
      if (code == HW_END) exit
      call c_f_pointer(feature%vertices, vertices, [3_c_size_t, feature%vertex_count])
      print "(a, ':', *(1x, f0.3))", hw_string(feature%label), vertices
    end do
    call hw_mzk_close(reader)
  end subroutine

end program
