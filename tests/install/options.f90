! The options of a transformer. pyproj 3.7.2 gives the point in ETRF2000.
program options
  use hochwert
  implicit none
  real(c_double) :: east(1) = 10, north(1) = 50
  character(40) :: text
  type(c_ptr) :: way
  type(hw_error) :: error

  write (text, *) "epoch=", 2026.5
  if (hw_transformer_create_with_options(hw_c_string("EPSG:9989"), hw_c_string("EPSG:25832"), &
    hw_c_string(text // "; country=DE"), way, error) /= HW_OK) error stop hw_string(error%message)
  if (hw_transform_arrays(way, HW_FORWARD, east, north) /= HW_OK) error stop "the point"
  call hw_transformer_free(way)
  print "(f0.4, 1x, f0.4)", east, north
end program
