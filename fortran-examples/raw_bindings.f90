! Calls the C functions themselves, through the module `shinai_c`. Most programs want `shinai`, as in evaluate.f90.
program raw_bindings
  use shinai_c
  implicit none
  ! x**3 on [0, 2], with a knot at 1
  real(c_double), parameter :: knot_vector(9) = [0, 0, 0, 0, 1, 2, 2, 2, 2], coefficients(5) = [0, 0, 0, 4, 8]
  real(c_double) :: y(2)
  type(c_ptr) :: curve
  type(shinai_report) :: report

  if (shinai_curve_from_bspline(5_c_size_t, 1_c_size_t, knot_vector, coefficients, 3, &
                                SHINAI_EXTRAPOLATE_ERROR, curve) /= SHINAI_OK) error stop shinai_message()
  if (shinai_curve_eval(curve, 2_c_size_t, [0.5d0, 1.5d0], 0, y) /= SHINAI_OK) error stop shinai_message()
  print *, 'f(0.5), f(1.5) =', y
  if (any(abs(y - [0.125d0, 3.375d0]) > 1d-14)) error stop 'wrong values'

  if (shinai_curve_report(curve, report) /= SHINAI_OK) error stop shinai_message()
  if (report%size /= c_sizeof(report) .or. report%coefficients /= 5) error stop 'wrong report'

  if (shinai_curve_eval(curve, 1_c_size_t, [3d0], 0, y) /= SHINAI_ERROR_OUT_OF_DOMAIN) error stop '3 is outside'
  print *, shinai_message()
  call shinai_curve_free(curve)
end program raw_bindings
