! Fits samples of a spline with one knot: on that knot, with it free, with the fewest, and to a tolerance.
program fit_knots
  use shinai_c
  implicit none
  integer(c_size_t), parameter :: n = 60, one = 1
  real(c_double) :: x(n), y(n), sigma(n)
  type(shinai_fit_options) :: options
  type(c_ptr) :: curve
  integer :: i

  x = [(i / 59d0, i = 0, 59)]
  y = 40 * x**3 - 110 * max(x - 0.3d0, 0d0)**3
  sigma = 1d-4

  call check('given knot', shinai_fit_with_knots(n, one, x, y, sigma, 3, one, [0.3d0], options, curve))
  call check('free knot', shinai_fit_free_knots(n, one, x, y, sigma, 3, one, options, curve))
  call check('fewest knots', shinai_fit(n, one, x, y, sigma, 3, options, curve))
  call check('tolerance', shinai_fit_to_tolerance(n, one, x, y, 3, 1d-3, options, curve))

contains

  subroutine check(name, status)
    character(*), intent(in) :: name
    integer(c_int32_t), intent(in) :: status
    type(shinai_report) :: report

    if (status /= SHINAI_OK) error stop shinai_message()
    if (shinai_curve_report(curve, report) /= SHINAI_OK) error stop shinai_message()
    print *, name, ':', report%coefficients, 'coefficients, within', report%largest_deviation
    if (report%coefficients /= 5 .or. report%largest_deviation > 1d-3) error stop 'the knot is missed'
    call shinai_curve_free(curve)
  end subroutine check
end program fit_knots
