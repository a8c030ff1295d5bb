! Interpolates a table with natural ends, Hermite data, and a closed curve through four points.
program interpolate
  use shinai_c
  implicit none
  integer(c_size_t), parameter :: one = 1, two = 2
  real(c_double), parameter :: x(5) = [0, 1, 2, 3, 4], y(5) = [0, 1, 0, 1, 0]
  real(c_double), parameter :: square(2, 4) = reshape([1, 0, 0, 1, -1, 0, 0, -1], [2, 4])
  type(shinai_interpolate_options) :: natural
  type(c_ptr) :: curve
  real(c_double) :: value(2)

  natural%start_type = SHINAI_END_NATURAL
  natural%end_type = SHINAI_END_NATURAL
  call check(shinai_interpolate(5_c_size_t, one, x, y, 3, natural, curve))
  call check(shinai_curve_eval(curve, one, [6d0], 0, value))
  print *, 'natural cubic at 6:', value(1)
  if (abs(value(1) + 24d0/7) > 1d-14) error stop 'it should continue as a line'
  call shinai_curve_free(curve)

  ! The value and the slope of x**3 at 0 and at 1.
  call check(shinai_interpolate_hermite(two, one, x, [0d0, 0d0, 1d0, 3d0], [two, two], 3, out=curve))
  call check(shinai_curve_eval(curve, one, [0.5d0], 0, value))
  if (abs(value(1) - 0.125d0) > 1d-15) error stop 'it should be x**3'
  call shinai_curve_free(curve)

  ! Without x, the curve is parametric on [0, 1].
  call check(shinai_interpolate_periodic(4_c_size_t, two, y=square, period=1d0, degree=3, out=curve))
  call check(shinai_curve_eval(curve, one, [0.125d0], 0, value))
  print *, 'closed curve at 1/8:', value
  if (any(abs(value - 11d0/16) > 1d-14)) error stop 'wrong point'
  call shinai_curve_free(curve)

contains

  subroutine check(status)
    integer(c_int32_t), intent(in) :: status
    if (status /= SHINAI_OK) error stop shinai_message()
  end subroutine check

end program interpolate
