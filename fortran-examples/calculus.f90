! Integrates a curve, and lists its roots, extrema and Bezier segments, through the raw C bindings.
program calculus
  use shinai_c
  implicit none
  integer(c_size_t), parameter :: first = 0, room = 4
  ! f(x) = (x - 1)**2 (x - 4)
  real(c_double), parameter :: x(6) = [0, 1, 2, 3, 4, 5], y(6) = [-4, 0, -2, -4, 0, 16]
  real(c_double) :: places(room), integral(1), points(4, room)
  integer(c_int32_t) :: kinds(room)
  integer(c_size_t) :: count
  type(c_ptr) :: curve

  if (shinai_interpolate(6_c_size_t, 1_c_size_t, x, y, 3, out=curve) /= 0) error stop shinai_message()

  if (shinai_curve_integral(curve, 1d0, 4d0, integral) /= 0) error stop shinai_message()
  if (abs(integral(1) + 6.75d0) > 1d-13) error stop 'wrong integral'

  if (shinai_curve_roots(curve, first, 0d0, room, places, count) /= 0) error stop shinai_message()
  print *, 'roots:', places(:count)
  if (count /= 2 .or. any(abs(places(:2) - [1, 4]) > 1d-7)) error stop 'wrong roots'

  if (shinai_curve_extrema(curve, first, room, places, kinds=kinds, count=count) /= 0) error stop shinai_message()
  if (count /= 2 .or. any(kinds(:2) /= [SHINAI_MAXIMUM, SHINAI_MINIMUM])) error stop 'wrong extrema'

  if (shinai_curve_bezier(curve, room, points=points, count=count) /= 0) error stop shinai_message()
  if (count /= 3 .or. abs(points(4, 3) - 16) > 1d-13) error stop 'wrong segments'
  call shinai_curve_free(curve)
end program calculus
