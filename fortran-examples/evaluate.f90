! Builds a curve from knots and coefficients, evaluates it, and handles an error.
program evaluate
  use shinai
  implicit none
  ! x**3 on [0, 2], with a knot at 1
  double precision, parameter :: knot_vector(9) = [0, 0, 0, 0, 1, 2, 2, 2, 2], coefficients(5) = [0, 0, 0, 4, 8]
  double precision :: y(2)
  type(shinai_curve) :: curve
  character(len=200) :: message
  integer :: stat

  curve = shinai_curve_from_bspline(knot_vector, coefficients, SHINAI_EXTRAPOLATE_ERROR)
  if (curve%degree() /= 3) error stop 'the sizes should make it a cubic'

  y = curve%eval([0.5d0, 1.5d0])
  print *, 'f(0.5), f(1.5) =', y
  if (any(abs(y - [0.125d0, 3.375d0]) > 1d-14)) error stop 'wrong values'
  if (abs(curve%eval(1.5d0, derivative=1) - 6.75d0) > 1d-13) error stop 'wrong slope'

  ! Without stat, this error would stop the program.
  y(1) = curve%eval(3d0, stat=stat, errmsg=message)
  if (stat /= SHINAI_ERROR_OUT_OF_DOMAIN) error stop '3 is outside'
  print *, trim(message)
end program evaluate
