! Every procedure for surfaces, on z = x**2 y over a grid that is not square.
program surfaces
  use shinai
  implicit none
  integer, parameter :: nx = 9, ny = 7
  double precision, parameter :: tight = 1d-9
  double precision :: x(nx), y(ny), xs(nx, ny), ys(nx, ny), z(nx, ny)
  character(len=200) :: message = ''
  integer :: stat, i

  x = [(i / 4d0, i=0, nx - 1)]
  y = [(i / 2d0, i=0, ny - 1)]
  xs = spread(x, 2, ny)
  ys = spread(y, 1, nx)
  z = xs**2 * ys
  call queries()
  call several_coordinates()
  call grid_options()
  call fits()

contains

  include 'checks.inc'

  subroutine queries()
    type(shinai_surface) :: surface, other
    type(shinai_curve) :: curve
    type(shinai_report) :: report
    surface = shinai_surface_interpolate(x, y, z, y_degree=1, y_extrapolation=SHINAI_EXTRAPOLATE_HOLD)
    report = surface%report()
    call expect(all([surface%dim(), surface%degree(SHINAI_AXIS_Y), surface%basis_count(SHINAI_AXIS_X), &
                     surface%coefficient_count(), surface%parameter_count(), report%coefficients, surface%status(), &
                     surface%extrapolation(SHINAI_AXIS_Y)] == [1, 1, nx, 63, 63, 63, 0, SHINAI_EXTRAPOLATE_HOLD]), 'sizes')
    call expect(.not. surface%is_curved(), 'is_curved')
    call expect_near([surface%domain(), surface%knots(SHINAI_AXIS_Y)], [0d0, 2d0, 0d0, 3d0, y(2:ny - 1)], 0d0, 'knots')
    call expect_near([surface%eval(2d0, 3d0, dx=1), surface%eval(x(:ny), y)], [12d0, x(:ny)**2 * y], tight, 'eval')
    call expect_near([surface%eval_grid(x, y, dy=1)], [xs**2], tight, 'eval_grid')
    call expect_near([surface%integral(0d0, 1d0, 0d0, 3d0)], [1.5d0], tight, 'integral')
    curve = surface%section(SHINAI_AXIS_X, 2d0)
    call expect_near(curve%eval(y), 4 * y, tight, 'section')
    other = surface%copy(x_extrapolation=SHINAI_EXTRAPOLATE_HOLD)
    call expect_near([other%eval(9d0, 9d0)], [12d0], tight, 'copy')
    other = shinai_surface_from_bspline(surface%knot_vector(SHINAI_AXIS_X), surface%knot_vector(SHINAI_AXIS_Y), &
                                        surface%coefficients())
    call expect_near([other%eval_grid(x, y)], [z], tight, 'from_bspline')
    other = shinai_surface_from_lines(surface%domain(), surface%coefficients(), surface%knot_lines(SHINAI_AXIS_X), &
                                      surface%knot_lines(SHINAI_AXIS_Y))
    call expect_near([other%eval_grid(x, y)], [z], tight, 'from_lines')
    other = shinai_surface_from_lines(dble([0, 1, 0, 1]), reshape(dble([1, 2, 3, 4]), [2, 2]))
    call expect_near([other%eval(1d0, 0d0)], [2d0], tight, 'coefficients run along x first')
    xs(:, 1) = surface%eval(x, y, stat=stat, errmsg=message)
    xs(:, 1) = x
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'x has 9 values, but y has 7')
    other = shinai_surface_interpolate(x, y, transpose(z), stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'z has shape (7, 9), but the other arguments call for (9, 7)')
  end subroutine queries

  subroutine several_coordinates()
    type(shinai_surface) :: surface
    double precision :: net(3, nx, ny), value
    net(1, :, :) = xs
    net(2, :, :) = ys
    net(3, :, :) = z
    surface = shinai_surface_interpolate(x, y, net(1::2, :, :))
    call expect_near([surface%point(2d0, 1d0), surface%point([1d0], [3d0])], dble([2, 4, 1, 3]), tight, 'point')
    call expect_near([surface%point_grid(x, y)], [net(1::2, :, :)], tight, 'point_grid')
    call expect_near(surface%integrals(0d0, 1d0, 0d0, 3d0), [1.5d0, 1.5d0], tight, 'integrals')
    value = surface%eval(0d0, 0d0, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'use point')
    surface = shinai_surface_fit_dierckx(x, y, net, 1d0, 1d0, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'dim = 3')
  end subroutine several_coordinates

  subroutine grid_options()
    use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_quiet_nan
    type(shinai_surface) :: surface
    double precision :: spoilt(nx, ny), factors(nx, ny)
    spoilt = z
    spoilt(4, 2) = 1d3
    factors = merge(1d9, 1d0, spoilt > 999)
    surface = shinai_surface_fit_with_knots(x, y, spoilt, 1d0, [1d0], y(:0), mask=spoilt > 999)
    call expect_near([surface%eval_grid(x, y)], [z], 1d-6, 'mask')
    surface = shinai_surface_fit_with_knots(x, y, spoilt, 1d0, [1d0], y(:0), cell_sigma=factors, x_sigma=x + 1)
    call expect_near([surface%eval_grid(x, y)], [z], 1d-6, 'cell_sigma')
    surface = shinai_surface_interpolate(x, y, z, x_end_type=SHINAI_END_CLAMPED, x_end_derivatives=y + 1)
    call expect_near([surface%eval_grid([2d0], y, dx=1)], y + 1, tight, 'edge derivatives')
    surface = shinai_surface_interpolate(x, y, z, 5, x_end_type=SHINAI_END_CLAMPED, x_end_derivatives=y, &
                                         stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'call for (7, 2)')
    spoilt(4, 2) = ieee_value(0d0, ieee_quiet_nan)
    surface = shinai_surface_interpolate(x, y, spoilt, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_NOT_FINITE, 'x(4)')
  end subroutine grid_options

  subroutine fits()
    type(shinai_surface) :: made(14)
    type(shinai_curve) :: line
    double precision, allocatable :: knots(:), sums(:), variances(:), aics(:)
    integer, allocatable :: axes(:)
    line = shinai_interpolate([0d0, 3d0], [0.9d0, 1.1d0], 1)
    made(1) = shinai_surface_fit(x, y, z, 1d-3)
    made(2) = shinai_surface_fit_with_knots(x, y, z, 1d-3, [1d0], [1d0, 2d0])
    made(3) = shinai_surface_fit_by_insertion(x, y, z, 1d-3, span_score=SHINAI_SCORE_SQUARES)
    made(4) = shinai_surface_fit_free_knots(x, y, z, 1d-3, 1, 2)
    made(5) = shinai_surface_fit_with_lines(x, y, z, 1d-3, x_lines=line, y_knots=[1d0, 2d0])
    made(6) = shinai_surface_fit_curved(x, y, z, 1d-3)
    made(7) = shinai_surface_fit_scattered([xs], [ys], [z])
    made(8) = shinai_surface_fit_scattered_with_knots([xs], [ys], [z], [1d0], [1d0, 2d0], mask=[z > 11])
    made(9) = shinai_surface_fit_scattered_by_insertion([xs], [ys], [z], [z + 1])
    made(10) = shinai_surface_fit_scattered_free_knots([xs], [ys], [z], 1, 2)
    made(11) = shinai_surface_fit_scattered_with_lines([xs], [ys], [z], line, y_knots=[1d0, 2d0])
    made(12) = shinai_surface_fit_scattered_curved([xs], [ys], [z])
    made(13) = shinai_surface_fit_dierckx(x, y, z, 1d-3, 63d0)
    made(14) = shinai_surface_fit_scattered_dierckx([xs], [ys], [z], 1d-6, y_max_knots=9)
    do i = 1, size(made)
      call expect_near([made(i)%eval_grid(x, y)], [z], 0.01d0, 'a fit follows the data')
      if (all(i /= [2, 4, 5, 8, 10, 11])) cycle
      call expect(all([made(i)%basis_count(SHINAI_AXIS_X), made(i)%basis_count(SHINAI_AXIS_Y)] == [5, 6]), 'its knots')
    end do
    call expect(made(5)%is_curved(), 'a curved line')
    made(1) = shinai_surface_fit_with_knots(x, y, z, 1d-3, [1d0], [1d0, 2d0], x_periodic=.true., y_period=4d0)
    call expect_near([made(1)%domain(), made(1)%eval(2.5d0, -3d0)], [0d0, 2d0, 0d0, 4d0, made(1)%eval(0.5d0, 1d0)], &
                     tight, 'a periodic fit')
    made(1) = shinai_surface_fit_sphere([xs], [ys], [cos(xs)], 1d-4)
    call expect_near([made(1)%eval_grid(x, y)], [cos(xs)], 0.01d0, 'a fit on the sphere')
    made(1) = shinai_surface_fit_by_insertion(x, y, abs(ys - 1.5d0), 1d-3, 1, span_score=SHINAI_SCORE_SQUARES)
    call made(1)%steps(axes, knots, sums, variances, aics)
    i = size(axes)
    call expect(axes(i) == SHINAI_AXIS_Y .and. sums(i) < 1d-6 .and. variances(1) < sums(1) .and. size(aics) == i, 'steps')
    call expect_near(knots(i:), [1.5d0], tight, 'the last step finds the crease')
  end subroutine fits

end program surfaces
