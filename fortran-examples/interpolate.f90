! Interpolates a table with natural ends, Hermite data, and a closed curve through four points.
program interpolate
  use shinai
  implicit none
  double precision, parameter :: x(5) = [0, 1, 2, 3, 4], y(5) = [0, 1, 0, 1, 0]
  double precision, parameter :: square(2, 4) = reshape([1, 0, 0, 1, -1, 0, 0, -1], [2, 4])
  double precision :: point(2)
  type(shinai_curve) :: curve

  curve = shinai_interpolate(x, y, start_type=SHINAI_END_NATURAL, end_type=SHINAI_END_NATURAL)
  print *, 'natural cubic at 6:', curve%eval(6d0)
  if (abs(curve%eval(6d0) + 24d0 / 7) > 1d-14) error stop 'it should continue as a line'

  ! The value and the slope of x**3 at 0 and at 1.
  curve = shinai_interpolate_hermite([0d0, 1d0], [0d0, 0d0, 1d0, 3d0], counts=[2, 2])
  if (abs(curve%eval(0.5d0) - 0.125d0) > 1d-15) error stop 'it should be x**3'

  ! Without x, the curve is parametric on [0, 1].
  curve = shinai_interpolate_periodic(y=square)
  point = curve%point(0.125d0)
  print *, 'closed curve at 1/8:', point
  if (any(abs(point - 11d0 / 16) > 1d-14)) error stop 'wrong point'
end program interpolate
