! Messages give the caller's own subscripts and the true cause, and an empty answer is explained.
program messages
  use, intrinsic :: ieee_arithmetic
  use shinai
  implicit none
  double precision :: x(40), y(4, 40), u(12), v(10), z(12, 10), net(3, 12, 10), spare(40) = 0, nan
  type(shinai_curve) :: curve
  type(shinai_surface) :: surface
  character(len=300) :: message = ''
  integer :: stat, i

  nan = ieee_value(nan, ieee_quiet_nan)
  x = [(i, i=1, 40)]
  y = reshape([(sin(0.1d0 * i), i=1, 160)], shape(y))
  u = x(:12)
  v = x(:10)
  z = 1
  net = 1
  call points()
  call grids()
  call wrong_way_round()
  call assumed_size(spare, y, z)
  call empty_answers()

contains

  include 'checks.inc'

  subroutine points()
    double precision :: bad(4, 40), terms(2, 4, 3)
    double precision, allocatable :: places(:)
    bad = y
    bad(2, 5) = nan
    curve = shinai_interpolate(x, bad, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_NOT_FINITE, 'y(2, 5) = NaN')
    curve = shinai_fit(y=bad(:3, :), stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_NOT_FINITE, 'y(2, 5) = NaN')
    curve = shinai_smooth_auto(x, bad(2, :), stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_NOT_FINITE, 'y(5) = NaN')
    curve = shinai_interpolate_tension(x, bad(2:2, :), 1d0, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_NOT_FINITE, 'y(1, 5) = NaN')
    curve = shinai_interpolate_lspline(x, y, [(0d0, 0d0), cmplx(0d0, nan, kind(nan))], stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_NOT_FINITE, 'roots(2)')
    surface = shinai_surface_fit_scattered(x, y(1, :), bad, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_NOT_FINITE, 'z(2, 5) = NaN')
    terms = 0
    terms(1, 3, 2) = nan
    curve = shinai_curve_from_power_form(x(:4), terms, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_NOT_FINITE, 'coefficients(1, 3, 2) = NaN')
    curve = shinai_interpolate(x, y)
    call curve%closest(bad, places, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_NOT_FINITE, 'points(2, 5) = NaN')
  end subroutine points

  subroutine grids()
    double precision :: bad(12, 10), bad_net(3, 12, 10)
    bad = z
    bad(3, 7) = nan
    surface = shinai_surface_interpolate(u, v, bad, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_NOT_FINITE, 'z(3, 7) = NaN is not finite, in cell (3, 7) at x(3) = 3, y(7) = 7')
    surface = shinai_surface_fit_dierckx(u, v, bad, 1d0, 1d0, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_NOT_FINITE, 'z(3, 7) = NaN')
    surface = shinai_surface_fit(u, v, z, 1d0, cell_sigma=bad, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_NOT_FINITE, 'cell_sigma(3, 7) = NaN')
    bad_net = net
    bad_net(2, 11, 4) = nan
    surface = shinai_surface_fit(u, v, bad_net, 1d0, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_NOT_FINITE, 'z(2, 11, 4) = NaN')
    surface = shinai_surface_from_bspline(x(:16), x(:14), bad_net, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_NOT_FINITE, 'coefficients(2, 11, 4) = NaN')
  end subroutine grids

  subroutine wrong_way_round()
    curve = shinai_fit(x, transpose(y), stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'y has shape (40, 4), but the other arguments call for (4, 40)')
    curve = shinai_smooth_auto(y=transpose(y), sigma=x, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'y has shape (40, 4), but')
    curve = shinai_interpolate(y=transpose(y(:2, :)), stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_TOO_FEW_POINTS, 'y has shape (40, 2), and the coordinates come first')
    surface = shinai_surface_fit_scattered(x, x, transpose(y), stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'z has shape (40, 4), but')
    surface = shinai_surface_fit(u, v, reshape(net, [12, 10, 3]), 1d0, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'z has shape (12, 10, 3), but the other arguments call for (3, 12, 10)')
    curve = shinai_fit(x, reshape(y, [4, 5, 8]), stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'y has shape (4, 5, 8), but must be')
    curve = shinai_fit(x(2:), y, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'x has shape (39)')
  end subroutine wrong_way_round

  subroutine assumed_size(list, columns, grid)
    double precision, intent(inout) :: list(*)
    double precision, intent(in) :: columns(4, *), grid(12, *)
    curve = shinai_interpolate(x, list, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'y is an assumed-size array')
    curve = shinai_fit(y=columns, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'such as y(:, 1:n)')
    surface = shinai_surface_interpolate(u, v, grid, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'z is an assumed-size array')
    surface = shinai_surface_from_bspline(x(:16), x(:14), grid, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'coefficients is an assumed-size array')
    curve = shinai_interpolate(x, list(1:40))
    call expect_near(curve%eval(x), list(1:40), 1d-12, 'a section has a shape')
    call curve%eval_into(x, list, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'y is an assumed-size array')
  end subroutine assumed_size

  subroutine empty_answers()
    curve = shinai_fit(x, y(1, :))
    call expect(size(curve%standard_errors()) == 0, 'without stat, nothing stops')
    i = size(curve%standard_errors(stat, message))
    call expect_stat(SHINAI_ERROR_UNSUPPORTED, 'the curve has no standard_errors')
    i = size(curve%parameters(stat, message))
    call expect_stat(SHINAI_ERROR_UNSUPPORTED, 'made without x')
    curve = shinai_smooth_auto(x, y(1, :))
    i = size(curve%standard_errors(stat, message))
    call expect(stat == 0 .and. i == 40, 'a smoothing has standard errors')
    curve = shinai_interpolate_tension(x, y, 1d0)
    i = curve%degree(stat, message)
    call expect_stat(SHINAI_ERROR_UNSUPPORTED, 'not polynomials')
    surface = shinai_surface_interpolate(u, v, z)
    i = surface%basis_count(2, stat, message)
    call expect_stat(SHINAI_ERROR_BAD_VALUE, 'axis = 2 is neither SHINAI_AXIS_X')
    i = surface%degree(-1, stat, message)
    call expect_stat(SHINAI_ERROR_BAD_VALUE, 'SHINAI_AXIS_')
    i = surface%basis_count(SHINAI_AXIS_Y, stat, message)
    call expect(stat == 0 .and. i == 10, 'a true axis')
  end subroutine empty_answers

end program messages
