! Fits samples of a spline with one knot: on that knot, with it free, with the fewest, and to a tolerance.
program fit_knots
  use shinai
  implicit none
  integer, parameter :: n = 60
  double precision :: x(n), y(n), sigma(n)
  integer :: i

  x = [(i / 59d0, i=0, 59)]
  y = 40 * x**3 - 110 * max(x - 0.3d0, 0d0)**3
  sigma = 1d-4

  call check('given knot', shinai_fit_with_knots(x, y, [0.3d0], sigma))
  call check('free knot', shinai_fit_free_knots(x, y, 1, sigma))
  call check('fewest knots', shinai_fit(x, y, sigma))
  call check('tolerance', shinai_fit_to_tolerance(x, y, 1d-3))

contains

  subroutine check(name, curve)
    character(*), intent(in) :: name
    type(shinai_curve), intent(in) :: curve
    type(shinai_report) :: report

    if (curve%status() /= SHINAI_OK) error stop 'the fit falls short'
    report = curve%report()
    print *, name, ':', report%coefficients, 'coefficients, within', report%largest_deviation
    if (report%coefficients /= 5 .or. report%largest_deviation > 1d-3) error stop 'the knot is missed'
  end subroutine check
end program fit_knots
