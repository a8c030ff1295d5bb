! Every method that makes a curve, each kind of option, and the faults that the module finds itself.
module watchers
  use shinai
  implicit none
  integer :: calls = 0
contains
  ! It calls a method from within one.
  subroutine cancel_at_once(done, cancel)
    double precision, intent(in) :: done
    logical, intent(inout) :: cancel
    type(shinai_curve) :: inner
    inner = shinai_fit([0d0, 1d0, 2d0], [0d0, 1d0, 2d0], degree=1)
    calls = calls + inner%dim()
    cancel = done >= 0
  end subroutine cancel_at_once

  subroutine root_of_x(x, values, failed)
    double precision, intent(in) :: x
    double precision, intent(out) :: values(:)
    logical, intent(inout) :: failed
    values = [0d0, sqrt(x)]
    failed = x > 4 .or. size(values) /= 2
  end subroutine root_of_x
end module watchers

program methods
  use shinai
  use watchers
  implicit none
  integer, parameter :: n = 41
  double precision, parameter :: pi = acos(-1d0), tight = 1d-10
  double precision :: x(n), y(n), sigma(n), circle(2, n)
  character(len=200) :: message = ''
  integer :: stat, i

  x = [(2 * pi * i / (n - 1), i=0, n - 1)]
  y = sin(x) + 0.05d0 * cos(1d3 * x**2)
  sigma = 0.04d0
  circle(1, :) = cos(x)
  circle(2, :) = sin(x)
  circle(:, n) = circle(:, 1)
  call interpolation()
  call other_interpolation()
  call smoothing()
  call fitting()
  call faults()

contains

  include 'checks.inc'

  subroutine interpolation()
    type :: reading
      double precision :: time, value
      integer :: flag
    end type reading
    type(reading) :: readings(n)
    type(shinai_curve) :: curve
    curve = shinai_interpolate(x(::4), x(::4)**3)
    call expect_near([curve%eval(1d0)], [1d0], tight, 'strided x')
    readings%time = x
    readings%value = y
    curve = shinai_interpolate(readings%time, readings%value)
    call expect_near(curve%eval(x), y, tight, 'components of an array')
    curve = shinai_interpolate(x(:9), circle(2:1:-1, :9), start_type=SHINAI_END_CLAMPED, start_derivatives=[5d0, 6d0])
    call expect_near([curve%point(0d0), curve%point(0d0, 1)], dble([0, 1, 5, 6]), tight, 'a section of points')
    curve = shinai_interpolate(x, y, 5, end_type=SHINAI_END_CLAMPED, end_derivatives=[5d0, 6d0])
    call expect_near([curve%eval(x(n), 1), curve%eval(x(n), 2)], dble([5, 6]), 1d-8, 'end derivatives')
    curve = shinai_interpolate(x(:5), y(:5), knots=[0.3d0])
    call expect_near(curve%knots(), [0.3d0], 0d0, 'given knots')
    curve = shinai_interpolate_periodic(x(:n - 1), y(:n - 1), 2 * pi)
    call expect_near(curve%eval(x(:3) + 2 * pi), y(:3), tight, 'periodic')
    curve = shinai_interpolate_periodic(y=circle, parameterization=SHINAI_PARAMETERS_UNIFORM)
    call expect_near(curve%parameters(), x / (2 * pi), tight, 'parameters')
    curve = shinai_interpolate_hermite([0d0, 2d0], dble([0, 0, 8, 12]), [2, 2])
    call expect_near([curve%eval(1d0)], [1d0], tight, 'hermite')
  end subroutine interpolation

  subroutine other_interpolation()
    type(shinai_curve) :: curve, spline
    curve = shinai_interpolate_tension(x, y, 2d0, start_slope=3d0)
    call expect_near([curve%eval(0d0, 1)], [3d0], tight, 'tension')
    spline = curve%to_bspline(1d-6, degree=5, max_knots=1000)
    call expect(all([curve%degree(), spline%degree()] == [-1, 5]), 'to_bspline takes a degree')
    call expect_near(spline%eval(x / 2), curve%eval(x / 2), 1d-6, 'to_bspline')
    curve = shinai_interpolate_tension(x(:3), y(:3), 0d0, tensions=[1d0, 2d0])
    call expect_near(curve%tensions(), [1d0, 2d0], tight, 'tensions')
    curve = shinai_interpolate_lspline(x(::4), sin(x(::4)), [(0d0, 1d0), (0d0, -1d0)])
    call expect_near([curve%eval(1d0)], [sin(1d0)], tight, 'lspline')
    curve = shinai_interpolate_lspline_varying([1d0, 4d0], [0d0, 2d0], 1, root_of_x, accuracy=tight)
    call expect_near([curve%eval(2d0)], [1d0], 2 * tight, 'varying')
    curve = shinai_interpolate_lspline_varying([1d0, 5d0], [0d0, 2d0], 1, root_of_x, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_VALUE, 'failed at x = 5')
    curve = shinai_interpolate_trigonometric([0d0, 1d0], [0d0, 1d0, sin(1d0), cos(1d0)], 1, 1d0, counts=[2, 2])
    call expect_near([curve%eval(0.5d0)], [sin(0.5d0)], tight, 'trigonometric')
    curve = shinai_interpolate_nonlinear(x(::10), sin(x(::10)) / 4, accuracy=1d-4, end_slope=0.25d0)
    call expect_near([curve%eval(pi / 2), curve%eval(2 * pi, 1)], [0.25d0, 0.25d0], 1d-8, 'nonlinear')
    curve = shinai_interpolate_nonlinear_plane(circle(:, ::10), periodic=.true., accuracy=1d-4)
    call expect_near([curve%point(curve%parameters()), curve%point(1.25d0)], [circle(:, ::10), 0d0, 1d0], 1d-6, &
                     'nonlinear_plane')
  end subroutine other_interpolation

  subroutine smoothing()
    type(shinai_curve) :: curve
    type(shinai_report) :: found(7)
    curve = shinai_smooth(x, y, 40d0, sigma, start_value=0d0)
    found(1) = curve%report()
    call expect_near([curve%eval(0d0)], [0d0], tight, 'start_value')
    curve = shinai_smooth_to_mean_deviation(x, y, 0.05d0)
    found(2) = curve%report()
    curve = shinai_smooth_to_tolerance(x, y, 0.1d0, periodic=.true.)
    found(3) = curve%report()
    call expect(curve%extrapolation() == SHINAI_EXTRAPOLATE_WRAP, 'a logical option')
    curve = shinai_smooth_auto(x, y, degree=5)
    call expect(curve%degree() == 5, 'the degree of a smoothing')
    curve = shinai_smooth_with_lambda(x, y, 3d0)
    found(4) = curve%report()
    curve = shinai_smooth_with_p(x, circle, 0.5d0, end_slope=[0d0, 1d0])
    found(5) = curve%report()
    call expect_near([curve%smoothed_values()], [curve%point(x)], tight, 'smoothed_values')
    curve = shinai_smooth_with_degrees_of_freedom(x, y, 6d0)
    found(6) = curve%report()
    curve = shinai_smooth_auto(x, y)
    found(7) = curve%report()
    call expect_near([found(1)%residual_sum, found(2)%residual_sum, found(3)%largest_deviation, found(4)%p, &
                      found(5)%lambda, found(6)%degrees_of_freedom], [40d0, n * 0.05d0**2, 0.1d0, 0.25d0, 1d0, 6d0], &
                     1d-3, 'the targets of smoothing')
    call expect_near([sum(curve%standard_errors()**2)], [found(7)%noise**2 * found(7)%degrees_of_freedom], 1d-8, &
                     'standard_errors')
    curve = shinai_smooth([0d0, 0d0, 1d0], [0d0, 1d0, 0d0], 0.1d0)
    call expect(curve%status() == SHINAI_TARGET_NOT_REACHED, 'a positive status stops nothing, and is kept')
  end subroutine smoothing

  subroutine fitting()
    type(shinai_curve) :: fits(6)
    double precision, allocatable :: knots(:), sums(:), variances(:), aics(:)
    type(shinai_report) :: report
    fits(1) = shinai_fit(x, y, sigma)
    fits(2) = shinai_fit_with_knots(x, y, [2d0, 4d0], start_tangent=1d0)
    fits(3) = shinai_fit_free_knots(x, y, 2, degree=4)
    fits(4) = shinai_fit_by_insertion(x, y, sigma, phi=[0.5d0, 0.9d0])
    fits(5) = shinai_fit_to_tolerance(x, y, 0.08d0, free_ends=.true.)
    fits(6) = shinai_fit_dierckx(x, y, 40d0, sigma)
    do i = 1, size(fits)
      call expect_near(fits(i)%eval(x), sin(x), 0.15d0, 'a fit follows the sine')
    end do
    call expect_near([fits(2)%knots(), fits(2)%eval(0d0, 1)], [2d0, 4d0, 1d0], tight, 'fit_with_knots')
    call expect(fits(3)%coefficient_count() == 7, 'fit_free_knots')
    call fits(4)%steps(knots, sums, variances, aics)
    report = fits(4)%report()
    i = size(knots)
    call expect_near([knots(1), sums(i), variances(i), aics(i)], &
                     [0d0, report%residual_sum, report%variance, report%aic], 1d-8, 'steps')
    fits(1) = shinai_fit_to_tolerance(x, abs(x - x(11)), 1d-6, corners=[11])
    call expect_near(fits(1)%knots(), spread(x(11), 1, 3), 0d0, 'corners count from 1')
    fits(1) = shinai_fit(x, y, sigma, progress=cancel_at_once, stat=stat, errmsg=message)
    call expect_stat(SHINAI_CANCELLED, 'cancel')
    call expect(all([calls, fits(1)%dim()] == 1), 'a cancelled search gives its best')
  end subroutine fitting

  subroutine faults()
    type(shinai_curve) :: curve
    curve = shinai_interpolate(x, y, stat=stat, errmsg=message)
    call expect(stat == 0 .and. message == '', 'success leaves errmsg alone')
    curve = shinai_interpolate(x(2:), y, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'x has shape (40), but the other arguments call for (41)')
    call expect(curve%is_empty(), 'an error gives an empty curve')
    curve = shinai_interpolate(x(:0), y, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'x has shape (0)')
    curve = shinai_interpolate(x(:0), y(:0), stat=stat)
    call expect(stat < 0, 'no points')
    curve = shinai_interpolate(x, transpose(circle), stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'y has shape (41, 2), but the other arguments call for (2, 41)')
    curve = shinai_smooth_auto(x, y, sigma(:3), stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'sigma has shape (3)')
    curve = shinai_smooth_auto(x, circle, start_slope=1d0, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'start_slope has shape (1)')
    curve = shinai_interpolate_hermite(x(:2), y(:3), [2, 2], stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'y has shape (3)')
    curve = shinai_fit_free_knots(x, y, -2, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_VALUE, 'knot_count = -2 is negative')
    curve = shinai_fit_to_tolerance(x, y, 1d0, corners=[3, 42], stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_VALUE, 'corners(2) = 42')
    curve = shinai_interpolate_nonlinear(x, circle, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'dim = 2')
    curve = shinai_interpolate([0d0, 1d0, 1d0], [0d0, 1d0, 2d0], 1, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_TIED_SITES, 'x(3) = 1 repeats x(2)')
  end subroutine faults

end program methods
