! Approximations, the options of the fit to a tolerance, and lofts.
module shapes
  implicit none
  double precision :: radius = 1, height = 0
contains
  subroutine circle(x, values, failed)
    double precision, intent(in) :: x
    double precision, intent(out) :: values(:)
    logical, intent(inout) :: failed
    values = [radius * cos(x), radius * sin(x), height]
    failed = x > 7
  end subroutine circle
end module shapes

program cad
  use shinai
  use shapes
  implicit none
  double precision, parameter :: pi = acos(-1d0), bend(2, 3) = reshape([0, 0, 4, 0, 4, 4], [2, 3])
  type(shinai_curve) :: sections(2), curve, nothing
  type(shinai_surface) :: cone
  integer :: i, stat
  character(len=200) :: message

  do i = 1, 2
    radius = 3 - i
    height = 4 * (i - 1)
    sections(i) = shinai_curve_approximate(3, circle, 0d0, 2 * pi, 1d-4, periodic=.true.)
  end do
  call expect_near([sections(1)%length()], [4 * pi], 1d-3, 'approximate')
  curve = shinai_curve_approximate(3, circle, 0d0, 8d0, 1d-4, stat=stat, errmsg=message)
  call expect_stat(SHINAI_ERROR_BAD_VALUE, 'f failed at x = 7')

  curve = shinai_curve_refit(sections(2), 1d-2, degree=2, start_value=[1d0, 0d0, 4d0])
  call expect(curve%degree() == 2, 'the degree of a refit')
  call expect_near([curve%length()], [2 * pi], 0.1d0, 'refit')
  curve = shinai_curve_refit(nothing, 1d-2, stat=stat, errmsg=message)
  call expect_stat(SHINAI_ERROR_NULL_POINTER, 'curve')

  curve = shinai_fit_to_tolerance(y=bend, tolerance=1d-2, follow_polygon=.true.)
  call expect_near([curve%length()], [8d0], 0.05d0, 'follow_polygon')
  curve = shinai_fit_to_tolerance(y=bend, tolerance=1d-2, corner_angle=1d0)
  call expect_near(curve%knots(), [0.5d0, 0.5d0, 0.5d0], 1d-9, 'corner_angle')

  cone = shinai_surface_loft(sections, 1d-3, u_periodic=.true.)
  call expect_near(cone%point(0d0, 0.5d0), [1.5d0, 0d0, 2d0], 1d-2, 'loft')
  cone = shinai_surface_loft([sections(1), nothing], 1d-3, stat=stat, errmsg=message)
  call expect_stat(SHINAI_ERROR_NULL_POINTER, 'sections(2)')

contains
  include 'checks.inc'
end program cad
