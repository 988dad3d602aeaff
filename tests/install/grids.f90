! Grids and operations through the Fortran module.
program grids
  use hochwert
  implicit none

  ! Gauss-Krueger strip 2, in the test data of BeTA2007.
  real(c_double), parameter :: known(2) = [279488.0076_c_double, 5654871.7129_c_double]
  real(c_double) :: shift(3), east(1), north(1)
  type(hw_grid_node), allocatable :: nodes(:, :)
  type(hw_grid_header) :: header
  type(hw_grid_subgrid) :: parts(1)
  type(hw_operation) :: operation
  type(hw_error) :: error
  type(c_ptr) :: beta, copy, transformer
  integer(c_size_t) :: row

  call check(hw_grid_open(hw_c_string("BETA2007.gsb"), beta, error))
  if (len(hw_string(hw_grid_warning(beta, 0_c_size_t))) /= 0) error stop "warning"
  call check(hw_grid_get_header(beta, header, error))
  if (header%format /= HW_GRID_NTV2_BINARY .or. header%kind /= HW_GRID_HORIZONTAL) error stop "kind"
  if (hw_string(header%target_system) /= "ETRS89") error stop "system"
  call check(hw_grid_get_subgrid(beta, 0_c_size_t, parts(1), error))
  if (parts(1)%columns /= 62 .or. parts(1)%rows /= 84) error stop "size"

  ! The example of the specification.
  call check(hw_grid_shift_at(beta, 7.483333333333_c_double, 53.5_c_double, shift, error))
  if (any(abs(shift(:2) - [-2.9783_c_double, -5.5399_c_double]) > 1e-4)) error stop "shift"
  if (hw_grid_shift_at(beta, 0.0_c_double, 0.0_c_double, shift) /= HW_ERROR_POINT) error stop "outside"

  allocate (nodes(parts(1)%columns, parts(1)%rows))
  do row = 1, parts(1)%rows
    call check(hw_grid_read_row(beta, 0_c_size_t, row - 1, nodes(:, row), parts(1)%columns, error))
  end do
  call check(hw_grid_create(header, parts, nodes, size(nodes, kind=c_size_t), copy, error))
  call check(hw_grid_write(copy, hw_c_string("copy.gsb"), HW_GRID_NTV2_BINARY, error))
  call hw_grid_free(copy)
  call hw_grid_free(beta)

  call check(hw_transformer_create_with(hw_c_string("EPSG:31466"), hw_c_string("EPSG:25832"), &
    -1.0_c_double, grid=hw_c_string("copy.gsb"), transformer=transformer, error=error))
  east = 2490000
  north = 5652000
  call check(hw_transform_arrays(transformer, HW_FORWARD, east, north, error=error))
  if (any(abs([east, north] - known) > 1e-4)) error stop "the copy"
  call hw_transformer_free(transformer)

  call check(hw_transformer_create_with(hw_c_string("EPSG:31466"), hw_c_string("EPSG:25832"), &
    1.0_c_double, transformer=transformer, error=error))
  call check(hw_transformer_operation(transformer, operation=operation, error=error))
  if (hw_string(operation%name) /= "DHDN to ETRS89 (8)") error stop "name"
  if (operation%codes(1) /= 15948 .or. abs(operation%accuracy - 0.9_c_double) > 1e-9) error stop "code"
  if (hw_transformer_list_operation(transformer, 99_c_size_t, operation) /= HW_END) error stop "list"
  call hw_transformer_free(transformer)
  print "(a)", "done"

contains

  subroutine check(status)
    integer(c_int), intent(in) :: status

    if (status /= HW_OK) error stop hw_string(error%message)
  end subroutine
end program
