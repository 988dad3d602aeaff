! The procedures that the Fortran module adds to the C interface.
program helpers
  use hochwert
  implicit none

  real(c_double), parameter :: start(3) = [2490000, 5652000, 7]
  real(c_double), parameter :: known(3) = [279488.0076_c_double, 5654871.7129_c_double, 7.0_c_double]
  character(40) :: padded = "DE_DHDN_3GK2"
  character(kind=c_char) :: component(4)
  real(c_double) :: points(3, 5)
  type(hw_error) :: error
  type(c_ptr) :: beta

  if (hw_transformer_create(hw_c_string(padded), hw_c_string("EPSG:25832"), beta) /= HW_OK) &
    error stop "create"

  points = spread(start, 2, 5)
  if (hw_transform_arrays(beta, HW_FORWARD, points(1, :), points(2, :), points(3, :)) /= HW_OK) &
    error stop "rows"
  if (any(abs(points - spread(known, 2, 5)) > 1e-4)) error stop "values of rows"

  if (hw_transform_arrays(beta, HW_INVERSE, points(1, 5:1:-2), points(2, 5:1:-2)) /= HW_OK) &
    error stop "sections"
  if (any(abs(points(:, 3) - start) > 1e-4) .or. any(abs(points(:, 2) - known) > 1e-4)) &
    error stop "values of sections"

  if (hw_transform_arrays(beta, HW_FORWARD, points(1, :), points(2, :4), error=error) &
      /= HW_ERROR_ARGUMENT) error stop "sizes"
  if (hw_string(error%message) /= "the arrays differ in size") error stop "message"

  if (len(hw_string(hw_transformer_warning(beta, 0_c_size_t))) /= 0) error stop "NULL"
  call hw_transformer_free(beta)

  call hw_set_string(component, "")
  if (len(hw_string(component)) /= 0) error stop "empty text"
  call hw_set_string(component, "abcdef")
  if (hw_string(component) /= "abc") error stop "long text"
  print "(a)", "done"
end program
