! Interpolates under tension, with trigonometric pieces and with a general operator.
program tension
  use shinai
  implicit none
  double precision, parameter :: x(7) = [0, 1, 2, 3, 4, 5, 6]
  double precision, parameter :: y(7) = [0d0, 1.9d0, 2.7d0, 2.6d0, 1.6d0, 0.8d0, 1.2d0]
  double precision, parameter :: rising(7) = [0d0, 0d0, 0.1d0, 4d0, 4.9d0, 5d0, 5d0], at_rest(3) = 0
  type(shinai_curve) :: curve
  integer :: i

  curve = shinai_interpolate_tension(x, y, tension=1d0)
  call expect('under tension', curve, 0.5d0, 1.039299731642d0, 1d-12)
  call expect('as a B-spline', curve%to_bspline(1d-8), 0.5d0, 1.039299731642d0, 1d-8)

  curve = shinai_interpolate_tension(x, rising, tension=0d0, keep=SHINAI_KEEP_MONOTONICITY)
  if (curve%status() /= SHINAI_OK) error stop 'the shape is not kept'
  if (any(curve%eval([(i / 100d0, i=0, 600)], derivative=1) < -1d-14)) error stop 'it should never fall'

  curve = shinai_interpolate_trigonometric(x / 4, y, order=3, frequency=1d0, &
                                           start_derivatives=at_rest, end_derivatives=at_rest)
  call expect('trigonometric', curve, 0.125d0, 0.310301249619d0, 1d-12)

  ! L = D (D + 1/2)
  curve = shinai_interpolate_lspline(x, 1 - exp(-x / 2), roots=[(0d0, 0d0), (-0.5d0, 0d0)])
  call expect('L-spline', curve, 0.5d0, 1 - exp(-0.25d0), 1d-14)

contains

  subroutine expect(name, spline, site, expected, tolerance)
    character(*), intent(in) :: name
    type(shinai_curve), intent(in) :: spline
    double precision, intent(in) :: site, expected, tolerance

    if (spline%status() /= SHINAI_OK) error stop 'the spline falls short'
    print *, name, spline%eval(site)
    if (abs(spline%eval(site) - expected) > tolerance) error stop 'wrong value'
  end subroutine expect

end program tension
